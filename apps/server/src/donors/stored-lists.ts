import { EventEmitter } from 'node:events';
import type { Catalog, ListView, PublicList } from '#donors';
import { type Campaign, latestListOf, type PublicCampaign } from '#donors';
import { PHOTO_FOLDER } from '#protocol';
import type { MediaStore } from '../media/media-store';
import type { Database } from '../platform/database/database';
import { digest, keyedHash } from '../platform/hash';
import { HttpError } from '../platform/http-error';
import { fromPieces } from '../platform/in-slices';
import type { Log } from '../platform/log';
import { lruSet } from '../platform/lru';
import { runPeriodically } from '../platform/run-periodically';
import { serialQueue } from '../platform/serial-queue';
import type { DonorWorkerClient } from './donor-worker-client';
import type { ListChanges } from './list-changes';
import { NOBODY_WITHHELD } from './privacy-check';
import { readCatalog, today } from './store/catalog';
import type { WithheldIdentities } from './withheld-identities';

// A command, or another server, may have changed the donors.
const POLL_INTERVAL_MS = 250;
const MAX_CACHED_LISTS = 200;
// Each edit shifts the rest of its list, so more of them would hold up the main thread.
const MAX_EDITS = 500;

const NAMES_ONLY: ListView = { sort: 'source', nameFormat: 'full', locale: 'en', variables: [] };
const EMPTY_LIST: VersionedList = { list: { donors: [], anonymous: 0 }, version: undefined };

interface VersionedList {
  list: PublicList;
  version: string | undefined;
}

/** An answer of the donor worker, and which of this server's polls it was asked after. */
interface Cached<Answer> {
  generation: number;
  answer: Promise<Answer>;
}

/** The donors who have not changed stay the same objects, which is how a data provider knows what to make anew. */
function applyChanges(list: PublicList, { edits, anonymous }: ListChanges): PublicList {
  if (edits.length === 0) return anonymous === list.anonymous ? list : { donors: list.donors, anonymous };
  const donors = list.donors.slice();
  for (const edit of edits) {
    if (edit.kind === 'removed') donors.splice(edit.at, 1);
    else if (edit.kind === 'added') donors.splice(edit.at, 0, edit.donor);
    else donors[edit.at] = edit.donor;
  }
  return { donors, anonymous };
}

/** The store has failed, which says nothing of who is in it. */
export class DonorsUnavailableError extends HttpError {
  constructor(cause: Error) {
    super(503, `the stored donors cannot be read: ${cause.message}`);
    this.stack = cause.stack;
  }
}

/** The stored lists as walls see them: public, and brought up to date by the edits since they were last asked for. */
export class StoredLists extends EventEmitter<{ change: [] }> {
  readonly #donorService: DonorWorkerClient;
  readonly #database: Database;
  readonly #media: MediaStore;
  readonly #lists = new Map<string, Cached<VersionedList>>();
  #withheld: Cached<WithheldIdentities> | undefined;
  #offWeb: Cached<WithheldIdentities> | undefined;
  #generation = 0;
  #hasHadDonors = true;
  #hashKey = '';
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

  /** Rises whenever the donors have changed. */
  get generation(): number {
    return this.#generation;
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
      (reason, error) => log.warnOnce(`The donors cannot be read: ${reason}`, error),
    );
  }

  /** Tells its listeners if the donors have changed, or the day, on which a fiscal year depends. */
  pollChanges(): Promise<void> {
    return this.#enqueue(() => this.#pollChanges());
  }

  async #pollChanges(): Promise<void> {
    const { version, nextId } = await this.#database
      .selectFrom('donor_catalog')
      .select(['version', 'next_id as nextId'])
      .executeTakeFirstOrThrow();
    if (this.#seen === `${version} ${today()}`) return;
    const read = await readCatalog(this.#database);
    await this.#media.pull();
    this.#seen = `${version} ${today()}`;
    this.#catalog = read.catalog;
    this.#generation++;
    this.#hasHadDonors = nextId > 1;
    this.#hashKey = read.hashKey;
    this.#campaigns.clear();
    this.emit('change');
  }

  /** Whether a rule makes a list, and not a campaign. */
  isOfRule(list: string): boolean {
    return this.#catalog.rules.some(({ levels }) => levels.some(({ id }) => id === list));
  }

  /** Whether a list is of invented donors. */
  isSample(list: string): boolean {
    const { rules, sources, campaigns } = this.#catalog;
    const rule = rules.find(({ levels }) => levels.some(({ id }) => id === list));
    if (rule) return sources.some(({ id, sample }) => sample && rule.sources.includes(id));
    return campaigns.some(({ id, sample }) => sample && latestListOf(id) === list);
  }

  /** The fields that a canvas may and may not use. Undefined where that is not known: for invented donors, any may. */
  fieldsOf(list: string): { open: string[]; closed: string[] } | undefined {
    const { fields } = this.#catalog;
    if (this.isSample(list) || !this.isOfRule(list)) return undefined;
    const keysOf = (isPublic: boolean): string[] =>
      fields.flatMap((field) => (field.public === isPublic ? field.key : []));
    return { open: keysOf(true), closed: keysOf(false) };
  }

  /** With `limit`, a sample: the first so many, with every field that they may show. */
  async publicList(list: string, view: ListView, limit?: number): Promise<PublicList> {
    const key = JSON.stringify([list, view, limit]);
    const cached = this.#upToDate(this.#lists.get(key), (before) => this.#fetch(list, view, limit, before));
    lruSet(this.#lists, key, cached, MAX_CACHED_LISTS);
    return (await cached.answer).list;
  }

  /** Who must not be named by a canvas's own files. It is private. */
  async withheld(): Promise<WithheldIdentities> {
    // A wall that plays only its own files need not start the donor worker.
    if (!this.#hasHadDonors) return NOBODY_WITHHELD;
    this.#withheld = this.#upToDate(
      this.#withheld,
      async (before) =>
        (await this.#donorService.call('withheldIdentities', before?.version)) ?? (before as WithheldIdentities),
    );
    const identities = await this.#withheld.answer;
    return identities.nameKeys.length + identities.erasedHashes.length === 0 ? NOBODY_WITHHELD : identities;
  }

  /** Who is on the walls but must not be named on the web. It is private. */
  async offWeb(): Promise<WithheldIdentities> {
    if (!this.#hasHadDonors) return NOBODY_WITHHELD;
    this.#offWeb = this.#upToDate(this.#offWeb, () => this.#donorService.call('offWebIdentities'));
    return this.#offWeb.answer;
  }

  /** Changes when a donor of a list may have been withheld. It is private. */
  async privacyVersionOf(list: string): Promise<string> {
    // Invented donors and anonymous pledges are not among the withheld. Their lists are short, so their names can tell.
    if (!this.isSample(list) && !this.campaigns.some(({ id }) => latestListOf(id) === list))
      return (await this.withheld()).version;
    const { donors } = await this.publicList(list, NAMES_ONLY);
    return digest(JSON.stringify(donors));
  }

  /** A hash against which nobody outside the server can try names. */
  hashPrivately(text: string): string {
    return keyedHash(this.#hashKey, `privacy version ${text}`);
  }

  /** Asks again if the donors have changed since, after the earlier answer has come. */
  #upToDate<Answer>(
    cached: Cached<Answer> | undefined,
    ask: (before: Answer | undefined) => Promise<Answer>,
  ): Cached<Answer> {
    if (cached?.generation === this.#generation) return cached;
    const before = Promise.resolve(cached?.answer).catch(() => undefined);
    return { generation: this.#generation, answer: this.#retried(before.then(ask)) };
  }

  /** What fails is asked for again at the next poll. */
  #retried<Answer>(answer: Promise<Answer>): Promise<Answer> {
    const explained = answer.catch((error: Error) => {
      this.#seen = '';
      throw new DonorsUnavailableError(error);
    });
    // An answer that is cached may have nobody waiting for it.
    explained.catch(() => undefined);
    return explained;
  }

  /** Where a stored donor's photo lies. */
  photoFile(src: string): string | undefined {
    return src.startsWith(PHOTO_FOLDER) ? this.#media.pathOf(src.slice(PHOTO_FOLDER.length)) : undefined;
  }

  async #fetch(
    list: string,
    view: ListView,
    limit: number | undefined,
    before: VersionedList | undefined,
  ): Promise<VersionedList> {
    if (!this.ids.includes(list)) return EMPTY_LIST;
    if (before?.version !== undefined && limit === undefined) {
      const changes = await this.#donorService.call('listChanges', list, view, before.version);
      if (changes && changes.edits.length <= MAX_EDITS)
        return { list: applyChanges(before.list, changes), version: changes.version };
    }
    const { pieces, anonymous, version } = await this.#donorService.call('publicList', list, view, limit);
    return { list: { donors: await fromPieces(pieces), anonymous }, version };
  }
}
