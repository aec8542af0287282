import type { Clock } from '#dfi';
import type { NameFormat, PublicList } from '#donors';
import type { DonorSource } from './fields';
import type { Size } from './geometry';
import type { Manifest, PropsOf } from './manifest';
import type { Words } from './words';

export interface ListRequest {
  source: DonorSource;
  sort: 'source' | 'surname';
  nameFormat: NameFormat;
}

/** What the server does for one widget. Donors come only as their public projection. */
export interface Services {
  /** The list with only the fields that the canvas names; the last good one while its source fails; else empty. */
  list(request: ListRequest): Promise<PublicList>;
  /** Where a screen finds an app that the canvas names. Throws while it cannot be shown. */
  app(src: string): Promise<string>;
  /** A short name for a content, the same whenever the content is. */
  digest(content: string): string;
}

export interface SupplierContext<M extends Manifest = Manifest> {
  props: PropsOf<M>;
  size: Size;
  words: Words;
  clock: Clock;
  services: Services;
  /** When the canvas began, or undefined until a screen has asked for it. */
  start(): number | undefined;
  /** Hands data to this widget's model on every screen, now and whenever one connects. */
  publish(data: unknown): void;
}

/** The half of a widget that runs on the server, once for all screens. */
export interface Supplier {
  /** Reads its sources and publishes. Called at the start, and whenever a file of the canvas has changed. */
  refresh(): Promise<void>;
  /** Answers a model's question with JSON text, or with undefined if there is no such thing. */
  answer?(question: string): string | undefined | Promise<string | undefined>;
  /** Whether its outputs can give a variable this value. Screens may load only pictures that the canvas can name. */
  supplies?(key: string, value: string): boolean;
  stop?(): void;
}
