import { EventEmitter } from 'node:events';
import { describeProblem, hasErrors } from '#canvas';
import type { StoredCanvases } from '../canvases/canvas-store';
import type { Notices } from '../platform/database/change-feed';
import { Memory } from '../platform/database/key-value-store';
import { Refusal } from '../platform/http-error';
import { oneAtATime } from '../platform/serial-queue';
import type { Roster } from '../screens/screen-registry';
import { seed } from '../setup/samples/seed';
import { StoredHoldings, type Stores } from './canvas-resources';
import { Wall, type WallOptions } from './canvas-session';

/** The id under which a canvas file plays. */
const FILE = 'file';

interface ProgrammeOptions {
  canvases: StoredCanvases;
  stores: Stores;
  roster: Roster;
  notices: Notices;
  walls: WallOptions;
  /** The wall that plays a canvas file, which is then the default. */
  file: Wall | undefined;
}

interface ProgrammeEvents {
  /** A canvas has begun to play, or has a new version. */
  show: [id: string];
  data: [id: string, widget: string, data: unknown];
}

/** Plays the default canvas, and every other that a screen or a schedule names. */
export class Programme extends EventEmitter<ProgrammeEvents> {
  readonly walls = new Map<string, Wall>();
  /** The id of the default canvas. */
  usual = FILE;
  readonly #options: ProgrammeOptions;
  readonly #memory: Memory;
  readonly #stored = new Map<string, { holdings: StoredHoldings; json: string }>();
  readonly #inTurn = oneAtATime();

  constructor(options: ProgrammeOptions) {
    super();
    this.#options = options;
    this.#memory = new Memory(options.stores.database, 'programme');
    if (options.file) this.#add(FILE, options.file);
  }

  /** The default canvas, unless that is a file. */
  get playing(): string | null {
    return this.usual === FILE ? null : this.usual;
  }

  /** The first time, it stores the bundled canvases. */
  async start(): Promise<void> {
    const { canvases, stores, notices, file, walls } = this.#options;
    if (!file) await seed(this.#memory, canvases, stores);
    await notices.on(['canvases', 'screens'], () => this.#inTurn(() => this.#follow()));
    await notices.on(['starts'], () => Promise.all([...this.walls.values()].map((wall) => wall.followStart())));
    stores.lists.on('change', () => {
      for (const wall of this.walls.values()) wall.refresh().catch((error: Error) => walls.log.warnOnce(error.message));
    });
  }

  /** Publishes a draft, if it is still the one that the designer saw and has no errors. One that no screen names becomes the default. */
  async publish(id: string, revision: number, by: string | null): Promise<void> {
    const { canvases, stores, roster, notices } = this.#options;
    const draft = await canvases.draft(id);
    if (draft.revision !== revision)
      throw new Refusal(409, 'the canvas has just been changed in another window; look at it first');
    const problems = new StoredHoldings(stores, `canvas:${id}`).take(draft.content);
    if (hasErrors(problems)) {
      const errors = problems.filter(({ severity }) => severity === 'error');
      throw new Refusal(422, errors.map((error) => describeProblem(error, draft.content.canvas.name)).join('\n'));
    }
    await canvases.publish(id, draft.content, by);
    await (roster.canvases.has(id) ? notices.announce('canvases') : this.show(id));
  }

  /** Makes a published canvas the default, now or at the next start without a file. */
  async show(id: string): Promise<void> {
    const { canvases, stores, notices } = this.#options;
    await canvases.published(id);
    if (!this.walls.has(id)) await Wall.startAfresh(new Memory(stores.database, `canvas:${id}`));
    await this.#memory.set('playing', id);
    await notices.announce('canvases');
  }

  async delete(id: string): Promise<void> {
    if (id === (await this.#memory.get('playing')))
      throw new Refusal(409, 'it is the canvas that the screens are set to show; publish another first');
    if (this.#options.roster.canvases.has(id))
      throw new Refusal(409, 'a screen or a schedule plays it; change that under Screens first');
    await this.#options.canvases.delete(id);
  }

  stop(): Promise<unknown> {
    return this.#inTurn(() => Promise.all([...this.walls.values()].map((wall) => wall.stop())));
  }

  #add(id: string, wall: Wall): void {
    const { notices, walls } = this.#options;
    this.walls.set(id, wall);
    wall.on('start', () => notices.announce('starts').catch((error: Error) => walls.log.warnOnce(error.message)));
    wall.on('show', () => this.emit('show', id)).on('data', (widget, data) => this.emit('data', id, widget, data));
    this.emit('show', id);
  }

  async #follow(): Promise<void> {
    const { roster, file, walls } = this.#options;
    const usual = file ? FILE : ((await this.#memory.get<string>('playing')) as string);
    const wanted = new Set([usual, ...roster.canvases]);
    for (const id of wanted) {
      // A canvas that cannot be read must not keep the others from playing.
      const pass = (error: Error): void => {
        if (id === usual || !(error instanceof Refusal && error.status < 500)) throw error;
        walls.log.warn(`The canvas ${id} cannot be played: ${error.message}`);
      };
      if (id !== FILE) await this.#play(id).catch(pass);
    }
    this.usual = usual;
    for (const [id, wall] of this.walls) {
      if (wanted.has(id)) continue;
      this.walls.delete(id);
      this.#stored.delete(id);
      await wall.stop();
    }
  }

  async #play(id: string): Promise<void> {
    const { canvases, stores, walls } = this.#options;
    const content = await canvases.published(id);
    const [json, before] = [JSON.stringify(content), this.#stored.get(id)];
    if (before?.json === json) return;
    const holdings =
      before?.holdings ?? new StoredHoldings(stores, `canvas:${id}`, (message) => walls.log.warnOnce(message));
    const wall = this.walls.get(id) ?? new Wall(walls);
    for (const problem of holdings.take(content)) walls.log.warn(describeProblem(problem, content.canvas.name));
    await wall.play(content.canvas, holdings);
    this.#stored.set(id, { holdings, json });
    if (!this.walls.has(id)) this.#add(id, wall);
  }
}
