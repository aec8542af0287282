import { EventEmitter } from 'node:events';
import equal from 'fast-deep-equal';
import {
  bezelsAcross,
  type Canvas,
  fixedFilesIn,
  type NamedAddress,
  type Page,
  type Widget,
  widgetsIn,
  widgetsOn,
  withCheckedTranslations,
  withoutSources,
} from '#canvas';
import type { Clock } from '#dfi';
import type { CanvasPayload } from '#protocol';
import { type DataProvider, kindOf, type Poll, poll, wordsFor } from '#widgets';
import { DonorsUnavailableError } from '../donors/stored-lists';
import type { ConvertedVideos } from '../media/converted-videos';
import type { KeyValueStore } from '../platform/database/key-value-store';
import { type Folder, versionOf } from '../platform/folder';
import { digest } from '../platform/hash';
import type { Log } from '../platform/log';
import { memoize } from '../platform/memoize';
import { serialQueue } from '../platform/serial-queue';
import { isAllowedAddress } from './allowed-addresses';
import type { CanvasDonors } from './canvas-donors';
import type { CanvasResources } from './canvas-resources';
import { LastValues } from './last-values';
import type { WidgetServices } from './widget-services';

interface CanvasSessionOptions {
  clock: Clock;
  widgetServices: WidgetServices;
  webAddresses: {
    versionOf(session: CanvasSession): string;
    forCode(session: CanvasSession, name: string): Promise<string>;
  };
  videos: ConvertedVideos;
  /** Where a stored donor's photo lies. */
  photoFile(src: string): string | undefined;
  log: Log;
}

/** Makes a session that plays nothing yet, and reports its problems to `log`. */
export type CreateSession = (log: Log) => CanvasSession;

interface ProviderEntry {
  /** All that the data provider was made from. It is kept for as long as this stays the same. */
  basis: unknown;
  provider: DataProvider;
  data?: unknown;
}

const START_KEY = 'start';
const MAX_FIRST_RESOURCES_LENGTH = 400_000;

/** Each change to the donors plays the same canvas again. */
const filesNamedBy = memoize(fixedFilesIn);

/** When a canvas began. It holds across a restart for as long as the canvas is the same. */
interface Start {
  time: number;
  canvas: string;
}

interface CanvasSessionEvents {
  /** Another version of the canvas or of its files is playing. */
  change: [];
  /** The canvas's start has been stored. */
  start: [];
  data: [widget: string, data: unknown];
}

/** A canvas as the server plays it: its start, and the data providers that feed its widgets on every screen. */
export class CanvasSession extends EventEmitter<CanvasSessionEvents> {
  /** The id under which screens know its canvas. Empty for a draft. */
  id = '';
  readonly #options: CanvasSessionOptions;
  #playing: (CanvasResources & { canvas: Canvas }) | undefined;
  /** The canvas that data providers read for, which is ahead of the playing one while they prepare. */
  #next: (CanvasResources & { canvas: Canvas }) | undefined;
  #providers = new Map<string, ProviderEntry>();
  #start: number | undefined;
  #public: { of: Canvas; canvas: Canvas } | undefined;
  /** The version of each file that the canvas always shows. */
  media: CanvasPayload['media'] = {};
  /** Rises with every change of the canvas or its data. */
  revision = 0;
  #addressPoll: Poll | undefined;
  readonly #enqueue = serialQueue();
  #lastValues: LastValues | undefined;
  #isStopped = false;

  constructor(options: CanvasSessionOptions) {
    super();
    this.#options = options;
  }

  /** Has a canvas that is not playing begin from its first page the next time. */
  static async resetStart(store: KeyValueStore): Promise<void> {
    await store.delete(START_KEY);
  }

  get providers(): [widget: string, provider: DataProvider][] {
    return [...this.#providers].map(([id, { provider }]) => [id, provider]);
  }

  /** Of names that once showed, those that none of its files has as anonymous. */
  filterDisclosableNames(names: string[]): Promise<string[]> {
    return this.#current.donors.files.filterDisclosableNames(names);
  }

  get canvas(): Canvas {
    return this.#current.canvas;
  }

  get donors(): CanvasDonors {
    return this.#current.donors;
  }

  get lastValues(): LastValues {
    return this.#lastValues as LastValues;
  }

  /** The screens are sent the canvas again, without that trigger's values. */
  clearLastValue(name: string): void {
    if (this.lastValues.clear(name)) this.emit('change');
  }

  clearLastValuesNaming(isTheirs: (name: string) => boolean): void {
    if (this.#lastValues?.clearNaming(isTheirs)) this.emit('change');
  }

  /** The canvas's files, and the stored donors' photos. */
  get folder(): Folder {
    return {
      locate: (path) => {
        const file = this.#options.photoFile(path);
        return file ? { state: 'found', file } : this.#options.videos.playable(this.#current.folder.locate(path));
      },
    };
  }

  /** Plays a canvas, or reads the same one's files again. Returns whether the canvas itself has changed. */
  play(canvas: Canvas, resources: CanvasResources): Promise<boolean> {
    return this.#enqueue(() => this.#play(canvas, resources));
  }

  /** Reads the playing canvas's lists again. */
  refresh(): Promise<unknown> {
    return this.#enqueue(async () => this.#playing && this.#play(this.#playing.canvas, this.#playing));
  }

  lapSeconds(widget: string): number | null {
    const seconds = this.#providers.get(widget)?.provider.lapSeconds?.() ?? Infinity;
    return Number.isFinite(seconds) ? seconds : null;
  }

  async #play(canvas: Canvas, resources: CanvasResources): Promise<boolean> {
    const { donors, store } = resources;
    const changed = !equal(canvas, this.#playing?.canvas);
    this.#lastValues ??= await LastValues.open(store, this.#options.log);
    if (!this.#playing) {
      const start = await store.get<Start>(START_KEY);
      if (start?.canvas === digest(JSON.stringify(canvas))) this.#start = start.time;
      else if (start) await CanvasSession.resetStart(store);
    } else if (changed && this.#start !== undefined) this.#saveStart(canvas, 'set');

    this.#next = { ...resources, canvas };
    await donors.loadSources(canvas);
    this.#addressPoll?.stop();
    this.#addressPoll = donors.hasAddresses ? this.#watchAddresses(donors) : undefined;
    const entries = new Map(widgetsIn(canvas).flatMap((widget) => this.#providerFor(canvas, widget)));
    await this.#refreshProviders(entries);
    for (const [id, old] of this.#providers) if (entries.get(id) !== old) old.provider.stop?.();
    this.#providers = entries;
    this.#playing = this.#next;
    if (changed) this.#lastValues.setCanvas(canvas);
    const before = this.media;
    this.media = Object.fromEntries(
      filesNamedBy(canvas).flatMap((path) => {
        const located = this.folder.locate(path);
        return located.state === 'found' ? [[path, versionOf(located)]] : [];
      }),
    );
    for (const path of Object.keys(this.media)) this.#convertIfNeeded(path);
    this.revision++;
    if (changed || !equal(before, this.media)) this.emit('change');
    return changed;
  }

  /** Throws if a widget would be left without its stored donors. Screens then keep the version that they have. */
  async #refreshProviders(entries: Map<string, ProviderEntry>): Promise<void> {
    let unavailable: Error | undefined;
    const refreshing = [...entries].map(([id, entry]) =>
      entry.provider.refresh().catch((error: Error) => {
        if (!(error instanceof DonorsUnavailableError)) return this.#options.log.warn(`${id}: ${error.message}`, error);
        this.#options.log.warnOnce(`${id}: ${error.message}`);
        if (entry.data === undefined) unavailable = error;
      }),
    );
    await Promise.all(refreshing);
    if (!unavailable) return;
    for (const [id, entry] of entries) if (this.#providers.get(id) !== entry) entry.provider.stop?.();
    this.#next = this.#playing;
    if (!this.#playing) this.#addressPoll?.stop();
    throw unavailable;
  }

  /** Screens are given the copy once it is made. */
  #convertIfNeeded(path: string): void {
    const { videos, log } = this.#options;
    videos
      .convert(this.#current.folder.locate(path), () => log.info(`Converting "${path}" to H.264.`))
      .then((isMade) => (isMade && !this.#isStopped ? this.refresh() : undefined))
      .catch((error: Error) => log.warnOnce(`"${path}" cannot be converted: ${error.message}.`));
  }

  /** Another server may have begun the canvas a moment before, and its start then counts. */
  async #saveStart(canvas: Canvas, how: 'set' | 'add'): Promise<void> {
    const { store } = this.#current;
    try {
      await store[how](START_KEY, { time: this.#start, canvas: digest(JSON.stringify(canvas)) });
      await this.loadStart();
      this.emit('start');
    } catch (error) {
      this.#options.log.warnOnce(`The canvas's start cannot be stored: ${(error as Error).message}`, error);
    }
  }

  /** Takes the stored start, so that a screen that comes over from another server plays on where it was. */
  async loadStart(): Promise<void> {
    const time = (await this.#current.store.get<Start>(START_KEY))?.time ?? this.#start;
    if (time === this.#start) return;
    this.#start = time;
    this.emit('change');
  }

  /** What the data providers have published, by widget. */
  get data(): CanvasPayload['data'] {
    const published = [...this.#providers].filter(([, entry]) => entry.data !== undefined);
    return Object.fromEntries(published.map(([id, entry]) => [id, entry.data]));
  }

  /** The canvas starts when the first screen asks for it. */
  startAndGetPayload(): Omit<CanvasPayload, 'id'> {
    if (this.#start === undefined) {
      this.#start = this.#options.clock.now();
      this.#saveStart(this.canvas, 'add');
    }
    if (this.#public?.of !== this.canvas)
      this.#public = { of: this.canvas, canvas: withCheckedTranslations(withoutSources(this.canvas)) };
    return {
      canvas: this.#public.canvas,
      start: this.#start,
      data: this.data,
      lastValues: this.lastValues.all(),
      media: this.media,
    };
  }

  /** The resources that the widgets of the first page show at this moment, as widget, key and JSON. */
  async firstResources(): Promise<[widget: string, key: string, json: string][]> {
    const found: [string, string, string][] = [];
    let room = MAX_FIRST_RESOURCES_LENGTH;
    for (const { id } of widgetsOn(this.canvas, this.canvas.pages[0] as Page)) {
      for (const key of this.#providers.get(id)?.provider.keysInView?.() ?? []) {
        const json = await this.getResource(id, key);
        room -= json?.length ?? 0;
        if (room < 0) return found;
        if (json) found.push([id, key, json]);
      }
    }
    return found;
  }

  async getResource(widget: string, key: string): Promise<string | undefined> {
    try {
      return await this.#providers.get(widget)?.provider.getResource?.(key);
    } catch (error) {
      this.#options.log.warnOnce(`${widget}: ${(error as Error).message}`, error);
      return undefined;
    }
  }

  /** Whether the canvas can name an address of one of these kinds. */
  mayFetch(kinds: readonly NamedAddress['of'][], address: string, canvas = this.canvas): boolean {
    const providers = [...this.#providers.values()].map(({ provider }) => provider);
    const supplied = (key: string, value: string): boolean =>
      providers.some((provider) => provider.canSupply?.(key, value)) ||
      (this.#lastValues?.supplied(key, value) ?? false);
    return isAllowedAddress(canvas, kinds, address, supplied);
  }

  async stop(): Promise<void> {
    this.#isStopped = true;
    this.#addressPoll?.stop();
    this.#addressPoll = undefined;
    for (const { provider } of this.#providers.values()) provider.stop?.();
    await this.#lastValues?.save();
  }

  /** Each source is fetched only when its own time has come. */
  #watchAddresses(donors: CanvasDonors): Poll {
    const polling = poll(this.#options.clock, 1, async (maxAge) => {
      if (maxAge && (await donors.fetch(true)) && this.#addressPoll) await this.refresh();
    });
    polling.refresh();
    return polling;
  }

  get #current(): CanvasResources & { canvas: Canvas } {
    if (!this.#playing) throw new Error('no canvas is playing yet');
    return this.#playing;
  }

  #providerFor(canvas: Canvas, widget: Widget): [string, ProviderEntry][] {
    const { createDataProvider } = kindOf(widget.type);
    if (!createDataProvider) return [];
    const { id, type, props, width, height } = widget;
    const words = wordsFor(canvas.locale, canvas.words);
    const bezels = bezelsAcross(canvas, widget);
    const basis = [type, props, width, height, bezels, words, canvas.locale];
    const old = this.#providers.get(id);
    if (old && equal(old.basis, basis)) return [[id, old]];

    const entry: ProviderEntry = {
      basis,
      provider: createDataProvider({
        props,
        size: { width, height },
        bezels,
        locale: canvas.locale,
        words,
        clock: this.#options.clock,
        services: this.#options.widgetServices.forWidget(widget, {
          log: this.#options.log,
          mayFetch: (kind, address) => this.mayFetch([kind], address, this.#next?.canvas),
          resources: () => this.#next ?? this.#current,
          webVersion: () => this.#options.webAddresses.versionOf(this),
          webPage: (name) => this.#options.webAddresses.forCode(this, name),
        }),
        start: () => this.#start,
        publish: (data) => {
          entry.data = data;
          this.revision++;
          if (this.#providers.get(id) === entry) this.emit('data', id, data);
        },
      }),
    };
    return [[id, entry]];
  }
}
