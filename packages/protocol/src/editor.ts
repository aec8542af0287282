import { z } from 'zod';
import type { Canvas, Problem } from '#canvas';
import type { Variables } from '#dfi';
import type { Person } from './people';
import type { Trigger } from './trigger';

export const EDITOR_API = '/api/editor';
export const DRAFT_NAMESPACE = '/draft';

export const SHORTEST_PASSWORD = 10;
export const passwordSchema = z
  .string()
  .min(SHORTEST_PASSWORD, `needs at least ${SHORTEST_PASSWORD} characters`)
  .max(1_000);

/** Whether this browser may use the editor, and if not, what it must show. */
export interface Access extends Pick<Person, 'role' | 'branches'> {
  needs: 'nothing' | 'key' | 'login';
  /** Who is logged in. Null while there is no account. */
  account: string | null;
  /** The key that screens and controllers need to reach this server, if they need one. */
  key: string | null;
}

/** A stored canvas folder: the canvas, and for each path in the folder a file of the media store. */
export interface Content {
  canvas: Canvas;
  files: Record<string, string>;
}

export interface Draft {
  revision: number;
  content: Content;
}

export interface CanvasSummary {
  id: string;
  name: string;
  width: number;
  height: number;
  revision: number;
  savedAt: number;
  /** `changed` is published, with a draft that differs. */
  status: 'draft' | 'published' | 'changed';
  /** The revision that its thumbnail shows. */
  thumbnailRevision: number | null;
}

export interface Template {
  id: string;
  name: string;
  width: number;
  height: number;
}

export interface Home {
  canvases: CanvasSummary[];
  templates: Template[];
  /** The canvases that a screen or a schedule names. */
  assigned: string[];
  /** The default canvas. Null while the server plays a file. */
  playing: string | null;
  /** The canvas file that the server was started with. */
  file: string | null;
}

/** Why a version is in the history: it was published, lost a race with another window, or was about to be replaced. */
export type VersionKind = 'published' | 'conflict' | 'replaced';

export interface Version {
  number: number;
  kind: VersionKind;
  at: number;
  by: string | null;
  /** It is the published one. */
  live: boolean;
}

export interface Upload {
  /** Its name in the media store. */
  file: string;
  width?: number;
  height?: number;
}

/** What a designer may know of one donor source. */
export interface SourceReview {
  widget: string;
  /** The source, as JSON. */
  source: string;
  names: number;
  anonymous: number;
  /** What is wrong in it. */
  notes: string[];
}

/** What the server has found in the saved draft. */
export interface Review {
  revision: number;
  problems: Problem[];
  sources: SourceReview[];
  /** For each widget that holds donors, the variables of a few who are not anonymous. */
  samples: Record<string, Variables[]>;
  /** For each widget, its donors' letters beyond ASCII, each with a name that has it. */
  letters: Record<string, Record<string, string>>;
  /** What each widget's supplier last published. */
  data: Record<string, unknown>;
  /** Changes when the draft names other web addresses, which the server will then fetch. */
  webVersion: string;
}

export interface ServerToEditor {
  review(review: Review): void;
  data(widget: string, data: unknown): void;
  /** `writer` is the window that saved it, or null for a restored version. */
  saved(revision: number, writer: string | null, by: string | null): void;
  /** The other windows that have this canvas open, by account. */
  others(accounts: (string | null)[]): void;
}

export interface EditorToServer {
  /** A trigger that is being tried, whose value may name a picture or a feed. */
  trigger(trigger: Trigger): void;
}
