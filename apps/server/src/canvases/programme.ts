import { existsSync, readFileSync } from 'node:fs';
import { describeProblem, hasErrors } from '#canvas';
import { onSampleLists, storeSampleDonors } from '../donors/samples';
import type { Log } from '../log';
import { oneAtATime } from '../one-at-a-time';
import { Refusal } from '../refusal';
import { Memory } from '../storage/memory';
import type { StoredCanvases } from './stored-canvases';
import { StoredHoldings, type Stores } from './stored-holdings';
import { FIRST_TEMPLATE, storeTemplate, templatePicture, templates } from './templates';
import type { Wall } from './wall';

interface ProgrammeOptions {
  canvases: StoredCanvases;
  stores: Stores;
  log: Log;
  /** Undefined while a canvas file has the wall. */
  wall: Wall | undefined;
}

/** Which stored canvas the screens show. */
export class Programme {
  readonly #options: ProgrammeOptions;
  readonly #memory: Memory;
  #playing: { id: string; holdings: StoredHoldings } | undefined;
  readonly #inTurn = oneAtATime();

  constructor(options: ProgrammeOptions) {
    this.#options = options;
    this.#memory = new Memory(options.stores.database, 'programme');
  }

  get playing(): string | null {
    return this.#playing?.id ?? null;
  }

  /** Plays what played last. The first time, it stores the bundled canvases. */
  async start(): Promise<void> {
    if (!(await this.#memory.get('seeded'))) await this.#seed();
    await this.show((await this.#memory.get<string>('playing')) as string);
  }

  /** Publishes a draft, if it is still the one that the designer saw and has no errors, and shows it. */
  async publish(id: string, revision: number, by: string | null): Promise<void> {
    const { canvases, stores } = this.#options;
    const draft = await canvases.draft(id);
    if (draft.revision !== revision)
      throw new Refusal(409, 'the canvas has just been changed in another window; look at it first');
    const problems = new StoredHoldings(stores, `canvas:${id}`).take(draft.content);
    if (hasErrors(problems)) {
      const errors = problems.filter(({ severity }) => severity === 'error');
      throw new Refusal(422, errors.map((error) => describeProblem(error, draft.content.canvas.name)).join('\n'));
    }
    await canvases.publish(id, draft.content, by);
    await this.show(id);
  }

  /** Puts a canvas's published version on the screens, now or at the next start without a file. */
  show(id: string): Promise<void> {
    const { canvases, stores, wall, log } = this.#options;
    return this.#inTurn(async () => {
      const content = await canvases.published(id);
      await this.#memory.set('playing', id);
      if (!wall) return;
      const holdings =
        this.#playing?.id === id
          ? this.#playing.holdings
          : new StoredHoldings(stores, `canvas:${id}`, (message) => log.warnOnce(message));
      for (const problem of holdings.take(content)) log.warn(describeProblem(problem, content.canvas.name));
      await wall.play(content.canvas, holdings);
      this.#playing = { id, holdings };
    });
  }

  delete(id: string): Promise<void> {
    return this.#inTurn(async () => {
      if (id === (await this.#memory.get('playing'))) {
        throw new Refusal(409, 'it is the canvas that the screens are set to show; publish another first');
      }
      await this.#options.canvases.delete(id);
    });
  }

  async #seed(): Promise<void> {
    const { canvases, stores } = this.#options;
    for (const template of templates().toReversed()) {
      const bundled = await storeTemplate(template.id, stores.media);
      await storeSampleDonors(template.id, bundled, stores);
      const content = onSampleLists(template.id, bundled, stores);
      const id = await canvases.create(content);
      await canvases.publish(id, content, null);
      const picture = templatePicture(template.id);
      if (existsSync(picture)) await canvases.setThumbnail(id, 1, readFileSync(picture));
      if (template.id === FIRST_TEMPLATE && !(await this.#memory.get('playing'))) await this.#memory.set('playing', id);
    }
    await this.#memory.set('seeded', true);
  }
}
