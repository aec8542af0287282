import { EventEmitter } from 'node:events';
import { setImmediate as pause } from 'node:timers/promises';
import type { Catalog, ListView, PublicList } from '#donors';
import { PHOTO_FOLDER } from '#protocol';
import type { Log } from '../log';
import type { MediaStore } from '../media/media-store';
import type { Database } from '../storage/database';
import { readCatalog, today } from './office/books';
import type { OfficeLine } from './office-line';

// A command, or another server, may have changed the donors.
const POLL = 500;
const MOST_KEPT = 200;

/** The stored lists as walls see them: public, and kept until the donors change. */
export class StoredLists extends EventEmitter<{ change: [] }> {
  readonly office: OfficeLine;
  readonly #database: Database;
  readonly #media: MediaStore;
  readonly #lists = new Map<string, Promise<PublicList>>();
  #catalog: Catalog = { sources: [], rules: [], fields: [], undo: null };
  #seen = '';

  constructor(database: Database, media: MediaStore, office: OfficeLine) {
    super();
    this.#database = database;
    this.#media = media;
    this.office = office;
  }

  get ids(): string[] {
    return this.#catalog.rules.flatMap(({ levels }) => levels.map(({ id }) => id));
  }

  /** Returns a function that stops looking. */
  async watch(log: Log): Promise<() => void> {
    await this.look();
    const timer = setInterval(
      () => this.look().catch((error: Error) => log.warnOnce(`The donors cannot be read: ${error.message}`)),
      POLL,
    );
    return () => clearInterval(timer);
  }

  /** Tells its listeners if the donors have changed, or the day, on which a fiscal year depends. */
  async look(): Promise<void> {
    const { version } = await this.#database.selectFrom('donor_catalog').select('version').executeTakeFirstOrThrow();
    if (this.#seen === `${version} ${today()}`) return;
    this.#seen = `${version} ${today()}`;
    this.#catalog = (await readCatalog(this.#database)).catalog;
    this.#lists.clear();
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

  /** With `most`, a sample: the first so many, with every field that they may show. */
  publicList(list: string, view: ListView, most?: number): Promise<PublicList> {
    const key = JSON.stringify([list, view, most]);
    const known = this.#lists.get(key) ?? this.#fetch(list, view, most);
    if (this.#lists.size > MOST_KEPT) this.#lists.clear();
    this.#lists.set(key, known);
    // One that fails is asked for again at the next look.
    known.catch(() => {
      this.#seen = '';
    });
    return known;
  }

  /** Where a stored donor's photo lies. */
  photoFile(src: string): string | undefined {
    return src.startsWith(PHOTO_FOLDER) ? this.#media.pathOf(src.slice(PHOTO_FOLDER.length)) : undefined;
  }

  async #fetch(list: string, view: ListView, most: number | undefined): Promise<PublicList> {
    if (!this.ids.includes(list)) return { donors: [], anonymous: 0 };
    const { pieces, anonymous } = await this.office.call('publicList', list, view, most);
    const donors: PublicList['donors'] = [];
    for (const piece of pieces) await pause(donors.push(...JSON.parse(piece)));
    return { donors, anonymous };
  }
}
