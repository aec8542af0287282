// Moves the snapshots and marks of version 0.1.0 into the donor tables. It has its own types and columns, so that it
// goes on working as the store changes.
import type { Kysely } from 'kysely';
import { nameKey } from '#donors';
import { keyedHash } from '../../hash';
import { type BulkRow, type ColumnTypes, chunksOf, insertRows } from '../bulk';

interface OldTables {
  donor_catalog: { version: number; catalog: string; next_id: number; hash_key: string };
  donor_snapshots: { snapshot: string; part: number; donors: string };
  donor_marks: { donor: string; mark: string };
  donor_revisions: { id: string; records: string };
  pledges: { id: string; made_at: number; pledge: string };
}

interface Identity {
  source: string;
  key: string;
  id: string;
  email: string;
  name: string;
  nameKeys: string[];
  orphaned?: true;
}

interface OldRecord extends Omit<Identity, 'source'> {
  anonymous?: string;
  gifts: { id: string; date: string; cents: number | null; fund: string; campaign: string }[];
}

interface OldCatalog {
  sources: { id: string; sample: boolean; snapshot: string | null }[];
  undo: { source: string; before: { snapshot: string | null } } | null;
}

interface Donor {
  id: number;
  identity: Identity;
  /** Something is decided about them, so who they are is stored. */
  hasProfile: boolean;
  mergedInto?: number | undefined;
}

const ROWS_PER_STATEMENT = 2_000;

class Converter {
  readonly #database: Kysely<OldTables>;
  /** By the key that version 0.1.0 gave out. */
  readonly #byKey = new Map<string, Donor>();
  readonly #donors: Donor[] = [];
  readonly #joinable = new Map<string, { root: Donor; sources: string[] }>();
  nextId = 1;

  constructor(database: Kysely<OldTables>) {
    this.#database = database;
  }

  async convertSnapshot(snapshot: string, source: string, mayJoin: boolean): Promise<void> {
    const firstId = this.nextId;
    for (let part = 0; ; part++) {
      const row = await this.#database
        .selectFrom('donor_snapshots')
        .select('donors')
        .where('snapshot', '=', snapshot)
        .where('part', '=', part)
        .executeTakeFirst();
      if (!row) break;
      const records: BulkRow[] = [];
      const giftRows: BulkRow[] = [];
      for (const { gifts, ...details } of JSON.parse(row.donors) as OldRecord[]) {
        const id = this.nextId++;
        const { key, email, name, nameKeys } = details;
        let donor = this.#byKey.get(`${source}/${key}`);
        if (!donor) {
          donor = this.#add(id, { source, key, id: details.id, email, name, nameKeys });
          if (mayJoin) this.#join(donor);
        }
        donor.hasProfile ||= details.anonymous === 'asked';
        records.push([id, donor.id, source, JSON.stringify(details)]);
        gifts.forEach(({ id: giftId, date, cents, fund, campaign, ...rest }, position) => {
          const more = Object.keys(rest).length > 0 ? JSON.stringify(rest) : null;
          giftRows.push([id, position, giftId, date, cents, fund, campaign, more]);
        });
      }
      await this.#insert(
        'donor_records',
        { id: 'integer', donor: 'integer', source: 'text', details: 'text' },
        records,
      );
      await this.#insert(
        'donor_gifts',
        {
          record: 'integer',
          position: 'integer',
          gift_id: 'text',
          date: 'text',
          cents: 'double precision',
          fund: 'text',
          campaign: 'text',
          details: 'text',
        },
        giftRows,
      );
    }
    const records = JSON.stringify([[firstId, this.nextId - firstId]]);
    await this.#database.insertInto('donor_revisions').values({ id: snapshot, records }).execute();
  }

  /** Pledges under one name and address were one donor. */
  async convertPledges(): Promise<void> {
    const rows = await this.#database.selectFrom('pledges').select('pledge').orderBy('made_at').orderBy('id').execute();
    const joined = new Set<Donor>();
    for (const pledge of rows.map((row) => JSON.parse(row.pledge))) {
      const { id, name, email, sample, status, approvedAt, match } = pledge;
      if (status === 'approved' || approvedAt) {
        const source = sample ? 'sample-pledges' : 'pledges';
        const key = email ? `${nameKey(name)} ${email}` : id;
        const first = this.#byKey.get(`${source}/${key}`);
        const donor = this.#add(this.nextId++, { source, key, id: '', email, name, nameKeys: [nameKey(name)] });
        if (first) Object.assign(donor, { mergedInto: first.id, hasProfile: true });
        const root = first ?? donor;
        if (status === 'approved' && !match && !sample && !joined.has(root)) {
          joined.add(root);
          this.#join(root);
        }
        pledge.donor = donor.id;
      }
      const holder = match && this.#byKey.get(match.donor);
      if (holder) {
        holder.hasProfile = true;
        match.donor = `donor-${holder.id}`;
      }
      if (pledge.donor || holder)
        await this.#database
          .updateTable('pledges')
          .set({ pledge: JSON.stringify(pledge) })
          .where('id', '=', id)
          .execute();
    }
  }

  async convertMarks(sources: readonly string[]): Promise<void> {
    const overrides: BulkRow[] = [];
    for (const row of await this.#database.selectFrom('donor_marks').selectAll().orderBy('donor').execute()) {
      const { id, nameKeys, fields = {}, ...decided } = JSON.parse(row.mark);
      const source = row.donor.slice(0, row.donor.indexOf('/'));
      const identity: Identity = {
        source,
        key: row.donor.slice(source.length + 1),
        id,
        email: '',
        name: decided.name || nameKeys[0] || '',
        nameKeys,
        ...(source !== 'by-hand' && !sources.includes(source) && { orphaned: true }),
      };
      const donor = this.#byKey.get(row.donor) ?? this.#add(this.nextId++, identity);
      donor.hasProfile = true;
      donor.identity.nameKeys = [...new Set([...donor.identity.nameKeys, ...nameKeys])];
      const values = [
        ...Object.entries(decided),
        ...Object.entries(fields).map(([key, value]) => [`fields.${key}`, value]),
      ];
      overrides.push(...values.map(([field, value]) => [donor.id, field as string, JSON.stringify(value)]));
    }
    await this.#insert('donor_overrides', { donor: 'integer', field: 'text', value: 'text' }, overrides);
  }

  /** A key may hold a name, so only its hash is kept. */
  async writeDonors(hashKey: string): Promise<void> {
    const reviewedUpTo = this.nextId - 1;
    await this.#insert(
      'donors',
      { id: 'integer', identity: 'text', merged_into: 'integer', merged_by: 'text' },
      this.#donors.map(({ id, identity, hasProfile, mergedInto }) => [
        id,
        hasProfile ? JSON.stringify({ ...identity, reviewedUpTo }) : null,
        mergedInto ?? null,
        mergedInto ? 'laurel' : null,
      ]),
    );
    const aliases = [...this.#byKey].map(([key, { id }]) => [keyedHash(hashKey, key), id]);
    await this.#insert('donor_aliases', { hash: 'text', donor: 'integer' }, aliases);
  }

  #add(id: number, identity: Identity): Donor {
    const donor = { id, identity, hasProfile: false };
    const key = `${identity.source}/${identity.key}`;
    if (!this.#byKey.has(key)) this.#byKey.set(key, donor);
    this.#donors.push(donor);
    return donor;
  }

  /** Records of two sources were one donor if they had one name and one id or address. */
  #join(donor: Donor): void {
    const { source, id, email, nameKeys } = donor.identity;
    const signs = nameKeys[0] ? [id, email].flatMap((sign) => (sign ? `${sign}\n${nameKeys[0]}` : [])) : [];
    const same = signs.map((sign) => this.#joinable.get(sign)).find((one) => one && !one.sources.includes(source));
    const group = same ?? { root: donor, sources: [] };
    group.sources.push(source);
    for (const sign of signs) this.#joinable.set(sign, group);
    if (same) Object.assign(donor, { mergedInto: same.root.id, hasProfile: true });
  }

  async #insert(table: string, columns: ColumnTypes, rows: readonly BulkRow[]): Promise<void> {
    for (const chunk of chunksOf(rows, ROWS_PER_STATEMENT)) await insertRows(this.#database, table, columns, chunk);
  }
}

export async function convertDonors(database: Kysely<OldTables>): Promise<void> {
  const row = await database.selectFrom('donor_catalog').selectAll().executeTakeFirstOrThrow();
  const catalog: OldCatalog = JSON.parse(row.catalog);
  const { sources, undo } = catalog;
  const converter = new Converter(database);
  for (const { id, snapshot, sample } of sources) if (snapshot) await converter.convertSnapshot(snapshot, id, !sample);
  if (undo?.before.snapshot) await converter.convertSnapshot(undo.before.snapshot, undo.source, true);
  await converter.convertPledges();
  await converter.convertMarks(sources.map(({ id }) => id));
  await converter.writeDonors(row.hash_key);
  await database
    .updateTable('donor_catalog')
    .set({ next_id: converter.nextId, version: row.version + 1 })
    .execute();
}
