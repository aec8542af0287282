import type { Clock, Variables } from '#dfi';
import type { CampaignDetails, NameFormat, PublicCampaign, PublicList } from '#donors';
import type { DonorSource } from './fields';
import type { Size, Span } from './geometry';
import type { Manifest, PropsOf, Turn } from './manifest';
import type { Words } from './words';

export interface ListRequest {
  source: DonorSource;
  sort: 'source' | 'surname';
  nameFormat: NameFormat;
}

/** The last good value from an outside source, and when it was last confirmed. */
export interface Fetched<Value> {
  value: Value;
  time: number;
}

/** Its title and summary are plain text, and either may be empty. */
export interface FeedItem {
  id: string;
  title: string;
  summary: string;
  time?: number;
  /** The address of its picture, as the feed writes it. */
  picture?: string;
}

export interface Forecast {
  /** It is made up, and stands for any day. */
  sample: boolean;
  /** The place's distance from UTC, in milliseconds. */
  utcOffset: number;
  units: 'celsius' | 'fahrenheit';
  /** A code is the WMO's for a kind of weather. */
  now: { temperature: number; code: number | null; night: boolean };
  days: { date: string; code: number | null; high: number | null; low: number | null }[];
}

export interface ForecastRequest extends Pick<Forecast, 'units'> {
  latitude: number;
  longitude: number;
  /** A file or address in place of the weather service's. */
  src: string;
}

/** What the server does for one widget. Donors come only as their public projection. */
export interface ProviderServices {
  /** The list with only the fields that the canvas names; the last good one while its source fails; else empty. */
  list(request: ListRequest): Promise<PublicList>;
  /** Its figures, and of its latest gifts what their donors have allowed. */
  campaign(id: string): Promise<PublicCampaign | undefined>;
  /** Its words, its pictures and what it has achieved. */
  campaignDetails(id: string): CampaignDetails | undefined;
  /** Empty unless the campaign is public. */
  pledgePage(id: string): string;
  /** Empty while the canvas has no page on the web, and another text whenever staff change which it has. */
  webVersion(): string;
  /** The address of a donor's page on the web, or with no name the canvas's. It may last only minutes. Empty if there is none. */
  webPage(name: string): Promise<string>;
  /** Where a screen finds an app that the canvas names. Throws while it cannot be shown. */
  app(src: string): Promise<string>;
  /** Fetched again if the last try is `maxAgeMs` old. Without `maxAgeMs`, only what is cached. */
  feed(address: string, maxAgeMs?: number): Promise<Fetched<FeedItem[]> | undefined>;
  /** An item's picture as a small `data:` address, or undefined if it cannot be had. */
  feedPicture(feed: string, picture: string): Promise<string | undefined>;
  forecast(request: ForecastRequest, maxAgeMs?: number): Promise<Fetched<Forecast> | undefined>;
  /** A video's length, if it can be read. `maxAgeMs` is as for a feed, and matters only for one on the web. */
  videoSeconds(src: string, maxAgeMs?: number): Promise<number | undefined>;
  /** The widget's own JSON values, which outlast a restart. */
  loadState<Value>(key: string): Promise<Value | undefined>;
  saveState(key: string, value: unknown): Promise<void>;
  /** A short hash of the content. The server does other work meanwhile. */
  digest(content: string): Promise<string>;
}

export interface DataProviderContext<M extends Manifest = Manifest> {
  props: PropsOf<M>;
  locale: string;
  size: Size;
  /** The stretches of its width that bezels take, if its manifest has `avoidsBezels`. */
  bezels: readonly Span[];
  words: Words;
  clock: Clock;
  services: ProviderServices;
  /** When the canvas began, or undefined until a screen has asked for it. */
  start(): number | undefined;
  /** Hands data to this widget's model on every screen, now and whenever one connects. */
  publish(data: unknown): void;
}

/** Some of a list's public names. A remark, such as "and 3 anonymous donors", is nobody's name. */
export type NameChunk = readonly { name: string; remark?: boolean | undefined }[];

/** The half of a widget that runs on the server, once for all screens. */
export interface DataProvider {
  /** Reads its sources and publishes. Called at the start, and whenever a file of the canvas has changed. */
  refresh(): Promise<void>;
  /** The JSON text of a resource that a model fetches, or undefined if there is none with this key. */
  getResource?(key: string): string | undefined | Promise<string | undefined>;
  /** Whether its outputs can give a variable this value. Screens may load only pictures that the canvas can name. */
  canSupply?(key: string, value: string): boolean;
  /** The keys of the resources that never change. A screen caches them, to play on without the server. */
  cacheableKeys?(): string[];
  /** The keys that a screen would ask for first if it started now, which are sent with its page. */
  keysInView?(): string[];
  /** The sets of variables that its outputs can give, or at least those that differ in `keys`. A screen caches the pictures that they name. */
  variables?(keys: string[]): Iterable<Variables>;
  /** The names that its input `highlight` can go to. A chunk is the same object for as long as it is unchanged. */
  nameChunks?(): NameChunk[];
  /** How long it takes to show all that it has once; Infinity if it never moves on by itself. */
  lapSeconds?(): number;
  /** What it shows for a set time only, where its data settles that and its manifest's `turns` cannot. */
  turns?(): Turn[];
  stop?(): void;
}
