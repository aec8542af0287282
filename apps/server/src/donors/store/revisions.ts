import { randomBytes } from 'node:crypto';
import type { DonorRecord } from '#donors';
import { compact } from '../../platform/database/compact';
import { type Database, isShared } from '../../platform/database/database';
import { isDiskFull } from '../../platform/disk';
import { readCatalog, reserveIds } from './catalog';
import { deleteRecords, insertRecords, type OnWritten, readRecords } from './record-rows';

// A revision that nothing points at may be a commit that is still being written.
const ABANDONED_AFTER_MS = 3_600_000;

interface Revision {
  rows: number[];
  records: DonorRecord[];
}

type Run = [first: number, count: number];

function runsOf(ids: readonly number[]): Run[] {
  const runs: Run[] = [];
  for (const id of ids) {
    const last = runs.at(-1);
    if (last && last[0] + last[1] === id) last[1]++;
    else runs.push([id, 1]);
  }
  return runs;
}

function idsIn(json: string): number[] {
  const ids: number[] = [];
  for (const [first, count] of JSON.parse(json) as Run[]) for (let at = 0; at < count; at++) ids.push(first + at);
  return ids;
}

/**
 * A revision lists, in order, the records that a source holds at one time. It shares the rows that have not changed with
 * the one before, and counts for nothing until the catalog points at it. So a commit of any size is written in short
 * statements, and is still all or nothing.
 */
export class Revisions {
  readonly #database: Database;
  #cached = new Map<string, Revision>();
  /** Written here, and about to be committed. Reading one back would double its time and its memory. */
  readonly #pending = new Set<string>();

  constructor(database: Database) {
    this.#database = database;
  }

  /** Call it after an erasure. A read that is under way may have the erased record, so it fills the map that is dropped. */
  forgetAll(): void {
    this.#cached = new Map();
  }

  /** Forgets what it has read, but for these. */
  keepOnly(ids: readonly (string | null)[]): void {
    for (const id of this.#cached.keys()) if (!ids.includes(id) && !this.#pending.has(id)) this.#cached.delete(id);
  }

  async read(id: string | null): Promise<DonorRecord[]> {
    return (await this.#read(id)).records;
  }

  /** Returns the new revision's id. Records that are the very objects of the revision `base` are not written again. */
  async write(records: DonorRecord[], base: string | null, progress?: OnWritten): Promise<string> {
    const before = await this.#read(base);
    const rowOf = new Map(before.records.map((record, at) => [record, before.rows[at] as number]));
    let next = await reserveIds(this.#database, records.filter((record) => !rowOf.has(record)).length);
    const fresh: [number, DonorRecord][] = [];
    const rows = records.map((record) => {
      if (!rowOf.has(record)) fresh.push([next, record]);
      return rowOf.get(record) ?? next++;
    });
    const id = `${Date.now()}-${randomBytes(4).toString('hex')}`;
    // First, so that whatever a kill leaves behind can be found and swept away.
    await this.#database
      .insertInto('donor_revisions')
      .values({ id, records: JSON.stringify(runsOf(rows)) })
      .execute();
    await insertRecords(this.#database, fresh, progress).catch(async (error: Error) => {
      // What cannot be swept away now will be by a later commit.
      await this.sweep(id)
        .then(() => (isDiskFull(error) && !isShared(this.#database) ? compact(this.#database) : undefined))
        .catch(() => undefined);
      throw error;
    });
    this.#cached.set(id, { rows, records });
    this.#pending.add(id);
    return id;
  }

  /** Deletes the revisions that nothing points at, and their records: these at once, and any others once they are old. */
  async sweep(...spent: (string | null | undefined)[]): Promise<void> {
    for (const id of spent) this.#pending.delete(id ?? '');
    const { catalog } = await readCatalog(this.#database);
    const used = [...catalog.sources, catalog.undo?.before].map((one) => one?.snapshot);
    const isSpent = ({ id }: { id: string }): boolean =>
      !used.includes(id) && (spent.includes(id) || Number.parseInt(id, 10) < Date.now() - ABANDONED_AFTER_MS);
    if (!(await this.#database.selectFrom('donor_revisions').select('id').execute()).some(isSpent)) return;
    const all = await this.#database.selectFrom('donor_revisions').selectAll().execute();
    const kept = new Set(all.flatMap((revision) => (isSpent(revision) ? [] : idsIn(revision.records))));
    for (const { id, records } of all.filter(isSpent)) {
      this.#cached.delete(id);
      await deleteRecords(
        this.#database,
        idsIn(records).filter((row) => !kept.has(row)),
      );
      await this.#database.deleteFrom('donor_revisions').where('id', '=', id).execute();
    }
  }

  /** One that has been swept away meanwhile comes out short, which the catalog's version gives away. */
  async #read(id: string | null): Promise<Revision> {
    const cache = this.#cached;
    const cached = id === null ? { rows: [], records: [] } : cache.get(id);
    if (cached) return cached;
    const row = await this.#database
      .selectFrom('donor_revisions')
      .select('records')
      .where('id', '=', id)
      .executeTakeFirst();
    const ids = idsIn(row?.records ?? '[]');
    const known = new Map<number, DonorRecord>();
    // One that has not been committed may have been made before an erasure.
    for (const [other, { rows, records }] of cache)
      if (!this.#pending.has(other))
        for (const [at, record] of records.entries()) known.set(rows[at] as number, record);
    const read = await readRecords(
      this.#database,
      ids.filter((one) => !known.has(one)),
    );
    const rows = ids.filter((one) => known.has(one) || read.has(one));
    const revision = { rows, records: rows.map((one) => (known.get(one) ?? read.get(one)) as DonorRecord) };
    cache.set(id as string, revision);
    return revision;
  }
}
