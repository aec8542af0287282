import { EventEmitter } from 'node:events';
import { setImmediate as pause } from 'node:timers/promises';
import type { Catalog, ListView, PublicList } from '#donors';
import { type Campaign, latestListOf, type PublicCampaign } from '#donors';
import { PHOTO_FOLDER } from '#protocol';
import type { MediaStore } from '../media/media-store';
import type { Database } from '../platform/database/database';
import type { Log } from '../platform/log';
import { runPeriodically } from '../platform/run-periodically';
import { serialQueue } from '../platform/serial-queue';
import type { DonorWorkerClient } from './donor-worker-client';
import { readCatalog, today } from './office/donor-repository';

// A command, or another server, may have changed the donors.
const POLL_INTERVAL_MS = 250;
const MAX_CACHED_LISTS = 200;

/** The stored lists as walls see them: public, and kept until the donors change. */
export class StoredLists extends EventEmitter<{ change: [] }> {
  readonly #donorService: DonorWorkerClient;
  readonly #database: Database;
  readonly #media: MediaStore;
  readonly #lists = new Map<string, Promise<PublicList>>();
  #catalog: Catalog = { sources: [], rules: [], fields: [], campaigns: [], undo: null };
  readonly #campaigns = new Map<string, Promise<PublicCampaign | undefined>>();
  #seen = '';
  readonly #enqueue = serialQueue();

  constructor(database: Database, media: MediaStore, donorService: DonorWorkerClient) {
    super();
    this.#database = database;
    this.#media = media;
    this.#donorService = donorService;
  }

  get ids(): string[] {
    return [
      ...this.#catalog.rules.flatMap(({ levels }) => levels.map(({ id }) => id)),
      ...this.campaigns.map(({ id }) => latestListOf(id)),
    ];
  }

  get campaigns(): Campaign[] {
    return this.#catalog.campaigns;
  }

  async campaign(id: string): Promise<PublicCampaign | undefined> {
    if (!this.campaigns.some((one) => one.id === id)) return undefined;
    if (!this.#campaigns.has(id)) this.#campaigns.set(id, this.#retried(this.#donorService.call('publicCampaign', id)));
    return this.#campaigns.get(id);
  }

  /** Returns a function that stops polling. */
  async watch(log: Log): Promise<() => void> {
    await this.pollChanges();
    return runPeriodically(
      POLL_INTERVAL_MS,
      () => this.pollChanges(),
      (reason) => log.warnOnce(`The donors cannot be read: ${reason}`),
    );
  }

  /** Tells its listeners if the donors have changed, or the day, on which a fiscal year depends. */
  pollChanges(): Promise<void> {
    return this.#enqueue(() => this.#pollChanges());
  }

  async #pollChanges(): Promise<void> {
    const { version } = await this.#database.selectFrom('donor_catalog').select('version').executeTakeFirstOrThrow();
    if (this.#seen === `${version} ${today()}`) return;
    const read = await readCatalog(this.#database);
    await this.#media.pull();
    this.#seen = `${read.version} ${today()}`;
    this.#catalog = read.catalog;
    this.#lists.clear();
    this.#campaigns.clear();
    this.emit('change');
  }

  /** The fields that a canvas may and may not use. Undefined where that is not known: for invented donors, any may. */
  fieldsOf(list: string): { open: string[]; closed: string[] } | undefined {
    const { rules, sources, fields } = this.#catalog;
    const rule = rules.find(({ levels }) => levels.some(({ id }) => id === list));
    if (!rule || sources.some(({ id, sample }) => sample && rule.sources.includes(id))) return undefined;
    const keysOf = (isPublic: boolean): string[] =>
      fields.flatMap((field) => (field.public === isPublic ? field.key : []));
    return { open: keysOf(true), closed: keysOf(false) };
  }

  /** With `limit`, a sample: the first so many, with every field that they may show. */
  publicList(list: string, view: ListView, limit?: number): Promise<PublicList> {
    const key = JSON.stringify([list, view, limit]);
    const known = this.#lists.get(key) ?? this.#retried(this.#fetch(list, view, limit));
    if (this.#lists.size > MAX_CACHED_LISTS) this.#lists.clear();
    this.#lists.set(key, known);
    return known;
  }

  /** What fails is asked for again at the next poll. */
  #retried<Answer>(answer: Promise<Answer>): Promise<Answer> {
    answer.catch(() => {
      this.#seen = '';
    });
    return answer;
  }

  /** Where a stored donor's photo lies. */
  photoFile(src: string): string | undefined {
    return src.startsWith(PHOTO_FOLDER) ? this.#media.pathOf(src.slice(PHOTO_FOLDER.length)) : undefined;
  }

  async #fetch(list: string, view: ListView, limit: number | undefined): Promise<PublicList> {
    if (!this.ids.includes(list)) return { donors: [], anonymous: 0 };
    const { pieces, anonymous } = await this.#donorService.call('publicList', list, view, limit);
    const donors: PublicList['donors'] = [];
    for (const piece of pieces) await pause(donors.push(...JSON.parse(piece)));
    return { donors, anonymous };
  }
}
