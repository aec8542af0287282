import { z } from 'zod';
import type { Canvas } from '#canvas';
import type { Step } from '#dfi';
import type { ReportedState } from '#widgets';
import type { Raised } from './device';
import type { Trigger } from './trigger';

export const SCREEN_NAMESPACE = '/screen';
export const DEVICE_NAMESPACE = '/device';

const label = z.string().min(1).max(200);

/** What a screen says of itself as it connects. */
export const helloSchema = z.object({ id: label, group: label.optional() });
export type Hello = z.output<typeof helloSchema>;

/** All that a screen needs to play a canvas. */
export interface Show {
  canvas: Canvas;
  /** When the canvas began, by the server's clock. */
  start: number;
  /** What each widget's supplier last published. */
  data: Record<string, unknown>;
  /** Each trigger's last value, oldest first. */
  lastValues: Trigger[];
  /** Changes when a file that the canvas shows has changed. */
  mediaVersion: string;
}

export interface ScreenState {
  canvas: string;
  page: string;
  widgets: Record<string, ReportedState>;
}

export interface ServerToScreen {
  show(show: Show, now: number): void;
  data(widget: string, data: unknown): void;
  media(version: string): void;
  trigger(trigger: Trigger): void;
  /** Null until it has drawn its canvas. */
  state(answer: (state: ScreenState | null) => void): void;
  trace(answer: (steps: readonly Step[]) => void): void;
}

export interface ScreenToServer {
  time(answer: (now: number) => void): void;
  problem(widget: string, message: string): void;
  output(raised: Raised): void;
}

/** Where a screen asks a widget's supplier a question. */
export function questionPath(widget: string, question: string): string {
  return `/api/screen/data?${new URLSearchParams({ widget, question })}`;
}

/** Where a screen gets a file or address that its canvas names. */
export function mediaPath(src: string, version: string): string {
  return `/api/screen/media?${new URLSearchParams({ src, v: version })}`;
}
