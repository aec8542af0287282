import { EventEmitter } from 'node:events';
import { describeProblem, suggest } from '#canvas';
import { fold } from '#donors';
import type { CanvasStore } from '../canvases/canvas-store';
import { widgetListsIn } from '../canvases/widget-lists';
import type { StoredLists } from '../donors/stored-lists';
import type { ChangeFeed } from '../platform/database/change-feed';
import type { Database } from '../platform/database/database';
import { KeyValueStore } from '../platform/database/key-value-store';
import { HttpError } from '../platform/http-error';
import type { Log } from '../platform/log';
import { serialQueue } from '../platform/serial-queue';
import type { CanvasResourceFactory, StoredCanvasResources } from './canvas-resources';
import type { CreateSession } from './canvas-session';
import { CanvasSession } from './canvas-session';

/** The id under which a canvas file plays. */
const FILE_CANVAS_ID = 'file';

/** The key of the default canvas's id in `playbackSettings`. */
export const DEFAULT_CANVAS_KEY = 'playing';

export const playbackSettings = (database: Database): KeyValueStore => new KeyValueStore(database, 'programme');

interface PlaybackManagerOptions {
  database: Database;
  changeFeed: ChangeFeed;
  canvases: CanvasStore;
  lists: StoredLists;
  resourceFactory: CanvasResourceFactory;
  createSession: CreateSession;
  /** The canvases that a screen, a schedule or the command `play` names. */
  assignedCanvasIds(): Set<string>;
  /** Those that are on the web. They play once they are published, whether or not a screen shows them. */
  webCanvasIds(): string[];
  /** The session that plays a canvas file, which is then the default. */
  file: CanvasSession | undefined;
  log: Log;
}

interface PlaybackEvents {
  /** A canvas has begun to play, or has a new version. */
  change: [id: string];
  data: [id: string, widget: string, data: unknown];
}

/** Plays the default canvas, and every other that a screen or a schedule names or that is on the web. */
export class PlaybackManager extends EventEmitter<PlaybackEvents> {
  readonly sessions = new Map<string, CanvasSession>();
  /** The id of the default canvas. */
  defaultCanvasId = FILE_CANVAS_ID;
  readonly #options: PlaybackManagerOptions;
  readonly #settings: KeyValueStore;
  readonly #stored = new Map<string, { resources: StoredCanvasResources; json: string }>();
  readonly #enqueue = serialQueue();

  constructor(options: PlaybackManagerOptions) {
    super();
    this.#options = options;
    this.#settings = playbackSettings(options.database);
    if (options.file) this.#add(FILE_CANVAS_ID, Object.assign(options.file, { id: FILE_CANVAS_ID }));
  }

  /** The default canvas, unless that is a file. */
  get storedDefaultId(): string | null {
    return this.defaultCanvasId === FILE_CANVAS_ID ? null : this.defaultCanvasId;
  }

  /** The stored lists that the playing canvases show. */
  get shownLists(): string[] {
    return [...this.sessions.values()]
      .flatMap(({ canvas }) => widgetListsIn(canvas))
      .flatMap(({ source }) => source.list ?? []);
  }

  /** The ids of the playing canvases, without those that play only for the web. */
  get onScreens(): string[] {
    const assigned = this.#options.assignedCanvasIds();
    return [...this.sessions.keys()].filter((id) => id === this.defaultCanvasId || assigned.has(id));
  }

  async start(): Promise<void> {
    const { changeFeed, lists, log } = this.#options;
    await changeFeed.on(['canvases', 'screens', 'web'], () => this.update());
    await changeFeed.on(['starts'], () =>
      Promise.all([...this.sessions.values()].map((session) => session.loadStart())),
    );
    const refreshAll = (): void => {
      for (const session of this.sessions.values())
        session.refresh().catch((error: Error) => log.warnOnce(error.message, error));
    };
    lists.on('change', refreshAll);
    await changeFeed.on(['web'], refreshAll);
  }

  /** Starts the canvases that are wanted now, and stops the others. */
  update(): Promise<void> {
    return this.#enqueue(() => this.#reconcile());
  }

  /** Finds a published canvas by its name or id, and returns the id. One that is not playing will begin from its start. */
  async prepare(name: string): Promise<string> {
    const { canvases, database } = this.#options;
    const fits = (one: { id: string; name: string }): boolean => one.id === name || fold(one.name) === fold(name);
    const playing = [...this.sessions].map(([id, { canvas }]) => ({ id, name: canvas.name }));
    // These need no database.
    const known = playing.find(fits);
    if (known) return known.id;
    const all = await canvases.summaries();
    const published = all.filter(({ status }) => status !== 'draft');
    const found = published.find(fits);
    if (!found) {
      const word = name.slice(0, 100);
      const names = new Set([...playing, ...published].map((one) => one.name));
      throw new HttpError(
        404,
        all.some(fits)
          ? `the canvas "${word}" has not been published`
          : `there is no canvas "${word}".${suggest(word, names)}`,
      );
    }
    await canvases.published(found.id);
    await CanvasSession.resetStart(new KeyValueStore(database, `canvas:${found.id}`));
    return found.id;
  }

  /**
   * Publishes a draft, if it is still the one that the designer saw and has no errors. With `show`, one that no screen
   * names becomes the default.
   */
  async publish(id: string, revision: number, by: string | null, show: boolean): Promise<void> {
    const { canvases, resourceFactory, assignedCanvasIds, changeFeed } = this.#options;
    const draft = await canvases.draft(id);
    if (draft.revision !== revision)
      throw new HttpError(409, 'the canvas has just been changed in another window; look at it first');
    const resources = resourceFactory.forStoredCanvas(`canvas:${id}`);
    resources.load(draft.content);
    const errors = resources.errorsIn(draft.content.canvas);
    if (errors.length > 0) {
      throw new HttpError(422, errors.map((error) => describeProblem(error, draft.content.canvas.name)).join('\n'));
    }
    await canvases.publish(id, draft.content, by);
    await (show && !assignedCanvasIds().has(id) ? this.setDefault(id) : changeFeed.announce('canvases'));
  }

  /** The stored canvases that the screens would play after this was done with one. */
  onScreensAfter(id: string, action: 'publish' | 'publishOnly' | 'setDefault'): string[] {
    const assigned = this.#options.assignedCanvasIds();
    const keepsDefault =
      this.storedDefaultId === null || action === 'publishOnly' || (action === 'publish' && assigned.has(id));
    return [keepsDefault ? this.defaultCanvasId : id, ...assigned];
  }

  /** Makes a published canvas the default, now or at the next start without a file. */
  async setDefault(id: string): Promise<void> {
    const { canvases, database, changeFeed } = this.#options;
    await canvases.published(id);
    if (!this.sessions.has(id)) await CanvasSession.resetStart(new KeyValueStore(database, `canvas:${id}`));
    await this.#settings.set(DEFAULT_CANVAS_KEY, id);
    await changeFeed.announce('canvases');
  }

  async delete(id: string): Promise<void> {
    if (id === (await this.#settings.get(DEFAULT_CANVAS_KEY)))
      throw new HttpError(409, 'it is the canvas that the screens are set to show; publish another first');
    if (this.#options.assignedCanvasIds().has(id))
      throw new HttpError(409, 'a screen or a schedule plays it; change that under Screens first');
    await this.#options.canvases.delete(id);
  }

  stop(): Promise<unknown> {
    return this.#enqueue(() => Promise.all([...this.sessions.values()].map((session) => session.stop())));
  }

  #add(id: string, session: CanvasSession): void {
    const { changeFeed, log } = this.#options;
    this.sessions.set(id, session);
    session.on('start', () =>
      changeFeed.announce('starts').catch((error: Error) => log.warnOnce(error.message, error)),
    );
    session
      .on('change', () => this.emit('change', id))
      .on('data', (widget, data) => this.emit('data', id, widget, data));
    this.emit('change', id);
  }

  async #reconcile(): Promise<void> {
    const { assignedCanvasIds, file, log } = this.#options;
    const defaultId = file ? FILE_CANVAS_ID : ((await this.#settings.get<string>(DEFAULT_CANVAS_KEY)) as string);
    const onScreens = new Set([defaultId, ...assignedCanvasIds()]);
    const wanted = new Set([...onScreens, ...this.#options.webCanvasIds()]);
    for (const id of wanted) {
      // A canvas that cannot be read must not keep the others from playing.
      const skipUnreadable = (error: Error): void => {
        if (id === defaultId || !(error instanceof HttpError && error.status < 500)) throw error;
        if (onScreens.has(id)) log.warn(`The canvas ${id} cannot be played: ${error.message}`, error);
      };
      if (id !== FILE_CANVAS_ID) await this.#play(id).catch(skipUnreadable);
    }
    this.defaultCanvasId = defaultId;
    for (const [id, session] of this.sessions) {
      if (wanted.has(id)) continue;
      this.sessions.delete(id);
      await session.stop();
      await this.#stored.get(id)?.resources.close();
      this.#stored.delete(id);
    }
  }

  async #play(id: string): Promise<void> {
    const { canvases, resourceFactory, createSession, log } = this.#options;
    const content = await canvases.published(id);
    const json = JSON.stringify(content);
    const before = this.#stored.get(id);
    if (before?.json === json) return;
    const resources =
      before?.resources ?? resourceFactory.forStoredCanvas(`canvas:${id}`, (message) => log.warnOnce(message));
    const session = this.sessions.get(id) ?? Object.assign(createSession(log), { id });
    resources.load(content);
    await session.play(content.canvas, resources);
    for (const problem of await resources.check(content.canvas))
      log.warn(describeProblem(problem, content.canvas.name));
    this.#stored.set(id, { resources, json });
    if (!this.sessions.has(id)) this.#add(id, session);
  }
}
