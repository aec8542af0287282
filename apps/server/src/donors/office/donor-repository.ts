import { createHash, randomBytes } from 'node:crypto';
import { setImmediate as pause } from 'node:timers/promises';
import {
  type Catalog,
  type KnownDonor,
  keyOf,
  ledgerWithPledges,
  type Mark,
  type Member,
  membersOf,
  type Pledge,
  type Rule,
  type Source,
  type StoredDonor,
} from '#donors';
import type { Database } from '../../platform/database/database';
import { serialQueue } from '../../platform/serial-queue';

// Small enough that writing one never keeps the server from its own writes for long.
const PART = 400;
// A snapshot that nothing points at may be a commit that is still being written.
const ABANDONED_AFTER = 3_600_000;

export async function readCatalog(database: Database): Promise<{ version: number; catalog: Catalog }> {
  const { version, catalog } = await database.selectFrom('donor_catalog').selectAll().executeTakeFirstOrThrow();
  return { version, catalog: { campaigns: [], ...JSON.parse(catalog) } };
}

/** By the server's own calendar. */
export const today = (): string => new Date().toLocaleDateString('sv');

/** The stored donors at one moment. What is worked out from them is kept. */
export class State {
  readonly day = today();
  readonly donors: KnownDonor[];
  readonly #members = new Map<Rule, Map<string, Member[]>>();
  #byKey: Map<string, KnownDonor> | undefined;

  constructor(
    readonly version: number,
    readonly catalog: Catalog,
    readonly marks: ReadonlyMap<string, Mark>,
    readonly donorsOf: (source: Source | undefined) => readonly StoredDonor[],
    /** The approved ones. */
    readonly pledges: readonly Pledge[],
  ) {
    this.donors = ledgerWithPledges(catalog.sources, donorsOf, marks, pledges, catalog.campaigns);
  }

  find(key: string): KnownDonor | undefined {
    this.#byKey ??= new Map(this.donors.map((donor) => [keyOf(donor), donor]));
    return this.#byKey.get(key);
  }

  ruleOf(list: string): Rule | undefined {
    return this.catalog.rules.find(({ levels }) => levels.some(({ id }) => id === list));
  }

  membersOf(list: string): Member[] {
    const rule = this.ruleOf(list);
    if (rule && !this.#members.has(rule)) this.#members.set(rule, membersOf(rule, this.donors, this.day));
    return (rule && this.#members.get(rule)?.get(list)) ?? [];
  }
}

function* partsOf(donors: readonly StoredDonor[]): Generator<string> {
  for (let from = 0; from < donors.length; from += PART) yield JSON.stringify(donors.slice(from, from + PART));
}

export async function digestOf(donors: readonly StoredDonor[]): Promise<string> {
  const hash = createHash('sha256');
  for (const part of partsOf(donors)) await pause(hash.update(part));
  return hash.digest('base64url');
}

/** Reads and writes the stored donors. Any number of processes may: each write raises the version, which the others notice. */
export class DonorRepository {
  readonly database: Database;
  readonly #snapshots = new Map<string, StoredDonor[]>();
  #state: State | undefined;
  readonly #enqueue = serialQueue();

  constructor(database: Database) {
    this.database = database;
  }

  current(): Promise<State> {
    return this.#enqueue(() => this.#load());
  }

  /** Changes the catalog, some marks and whatever else `edit` writes, all or nothing. A mark that is null is removed. */
  async change(
    edit: (catalog: Catalog, database: Database) => unknown,
    marks: [string, Mark | null][] = [],
  ): Promise<void> {
    await this.database.transaction().execute(async (database) => {
      // Writing first takes the lock, so what is read next stays true.
      await database
        .updateTable('donor_catalog')
        .set((set) => ({ version: set('version', '+', 1) }))
        .execute();
      const { catalog } = await readCatalog(database);
      await edit(catalog, database);
      await database
        .updateTable('donor_catalog')
        .set({ catalog: JSON.stringify(catalog) })
        .execute();
      if (marks.length > 0)
        await database
          .deleteFrom('donor_marks')
          .where(
            'donor',
            'in',
            marks.map(([donor]) => donor),
          )
          .execute();
      const rows = marks.flatMap(([donor, mark]) => (mark ? { donor, mark: JSON.stringify(mark) } : []));
      if (rows.length > 0) await database.insertInto('donor_marks').values(rows).execute();
    });
  }

  /** Writes a snapshot, which counts for nothing until the catalog points at it. Returns its id. */
  async write(donors: StoredDonor[], progress: (share: number) => void): Promise<string> {
    const snapshot = `${Date.now()}-${randomBytes(4).toString('hex')}`;
    let part = 0;
    for (const json of partsOf(donors)) {
      await this.database.insertInto('donor_snapshots').values({ snapshot, part, donors: json }).execute();
      await pause(progress((++part * PART) / donors.length));
    }
    this.#snapshots.set(snapshot, donors);
    return snapshot;
  }

  /** Deletes the snapshots that nothing points at: these at once, and any others once they are old. */
  async sweep(...spent: (string | null | undefined)[]): Promise<void> {
    const { catalog } = await readCatalog(this.database);
    const used = [...catalog.sources, catalog.undo?.before].map((holding) => holding?.snapshot);
    for (const { snapshot, part } of await this.database
      .selectFrom('donor_snapshots')
      .select(['snapshot', 'part'])
      .execute()) {
      const isSpent = spent.includes(snapshot) || Number.parseInt(snapshot, 10) < Date.now() - ABANDONED_AFTER;
      if (used.includes(snapshot) || !isSpent) continue;
      await pause(
        await this.database
          .deleteFrom('donor_snapshots')
          .where('snapshot', '=', snapshot)
          .where('part', '=', part)
          .execute(),
      );
    }
  }

  async read(snapshot: string): Promise<StoredDonor[]> {
    const donors: StoredDonor[] = [];
    for (let part = 0; ; part++) {
      const row = await this.database
        .selectFrom('donor_snapshots')
        .select('donors')
        .where('snapshot', '=', snapshot)
        .where('part', '=', part)
        .executeTakeFirst();
      if (!row) return donors;
      donors.push(...JSON.parse(row.donors));
    }
  }

  async #load(): Promise<State> {
    const { version, catalog } = await readCatalog(this.database);
    if (this.#state?.version === version && this.#state.day === today()) return this.#state;
    this.#state = undefined;
    const snapshots = new Map<string | null, StoredDonor[]>();
    for (const { snapshot } of catalog.sources)
      if (snapshot) snapshots.set(snapshot, this.#snapshots.get(snapshot) ?? (await this.read(snapshot)));
    this.#snapshots.clear();
    for (const [snapshot, donors] of snapshots) this.#snapshots.set(snapshot as string, donors);
    const marks = await this.database.selectFrom('donor_marks').selectAll().orderBy('donor').execute();
    const pledges = await this.database
      .selectFrom('pledges')
      .select('pledge')
      .where('status', '=', 'approved')
      .orderBy('made_at')
      .orderBy('id')
      .execute();
    // Another process may have committed meanwhile, and swept away what was being read.
    if ((await readCatalog(this.database)).version !== version) return this.#load();
    const byKey = new Map(marks.map(({ donor, mark }) => [donor, JSON.parse(mark) as Mark]));
    this.#state = new State(
      version,
      catalog,
      byKey,
      (source) => snapshots.get(source?.snapshot ?? null) ?? [],
      pledges.map(({ pledge }) => JSON.parse(pledge)),
    );
    return this.#state;
  }
}
