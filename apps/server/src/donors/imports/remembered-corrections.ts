// The cells that staff corrected and the rows that they left out, remembered for the source's next file.
import {
  appendTo,
  type DonorFile,
  mappingKey,
  Reading,
  type ReadOptions,
  type Role,
  type Row,
  type Table,
} from '#donors';
import { insertRows } from '../../platform/database/bulk';
import type { Database } from '../../platform/database/database';
import { keyedHash } from '../../platform/hash';

type CellEdits = NonNullable<ReadOptions['mends']>;

/** The columns that say which donor and which gift a row is. Its other cells may change from one month to the next. */
const IDENTIFYING: Role[] = [
  'donorId',
  'accountId',
  'id',
  'giftId',
  'date',
  'name',
  'displayName',
  'first',
  'last',
  'organisation',
];

interface Correction {
  /** The hash of the identifying cells. */
  identity: string;
  /** No other row of its file had those. */
  isUnique: boolean;
  /** The hash of what the row said of anonymity. A row that was left out is read again once that changes. */
  privacy: string;
  /** By column key, the hash of what the file had and what staff put there. Null leaves the row out. */
  cells: Record<string, [from: string, to: string]> | null;
}

export interface StoredCorrection extends Correction {
  rowHash: string;
  personHash: string;
}

/** A file's rows as it has them, and the hashes by which they are known again. */
class RowHasher {
  readonly #reading: Reading;
  readonly #key: string;
  readonly #identifying: number[];
  readonly columnKeys: string[];

  constructor(table: Table, options: ReadOptions, key: string) {
    this.#reading = new Reading(table, { ...options, mends: undefined });
    this.#key = key;
    const { headers, choice } = this.#reading;
    this.columnKeys = headers.map((_, column) => mappingKey(headers, column));
    const identifying = IDENTIFYING.flatMap((role) => choice.columns[role] ?? []);
    this.#identifying = identifying.length > 0 ? identifying : [choice.nameColumn];
  }

  hash(text = ''): string {
    return keyedHash(this.#key, text);
  }

  identityOf({ cells }: Row): string {
    return this.#identifying.map((column) => cells[column] ?? '').join('\n');
  }

  privacyOf({ cells }: Row): string {
    const { hide = [], publish = [] } = this.#reading.choice.columns;
    return this.hash([...hide, ...publish].map((column) => cells[column]).join('\n'));
  }

  /** For rows of one identity. Equal rows are told apart by which of them each is. */
  rowHashes(rows: readonly Row[]): string[] {
    const seen = new Map<string, number>();
    return rows.map(({ cells }) => {
      const text = this.columnKeys
        .flatMap((key, column) => (cells[column] ? `${key}=${cells[column]}` : []))
        .sort()
        .join('\n');
      seen.set(text, (seen.get(text) ?? 0) + 1);
      return this.hash(`${text}\n${seen.get(text)}`);
    });
  }

  rowById(id: number): Row | undefined {
    return this.#reading.rowById(id);
  }

  /** By identity, the rows of those that `isWanted` accepts. */
  rowsOf(isWanted: (identity: string) => boolean): Map<string, Row[]> {
    const groups = new Map<string, Row[]>();
    const { rows } = this.#reading;
    for (let at = 0; at < rows.length; at++) {
      const row = rows.at(at) as Row;
      const identity = this.identityOf(row);
      if (isWanted(identity)) appendTo(groups, identity, row);
    }
    return groups;
  }
}

export async function readCorrections(database: Database, source: string): Promise<StoredCorrection[]> {
  const rows = await database.selectFrom('donor_corrections').selectAll().where('source', '=', source).execute();
  return rows.map((row) => ({ ...JSON.parse(row.correction), rowHash: row.row_hash, personHash: row.person_hash }));
}

/** The edits that corrections make of a file, and by row, the hash of the correction that each came from. */
export function applyCorrections(
  corrections: readonly StoredCorrection[],
  table: Table,
  options: ReadOptions,
  hashKey: string,
): { edits: CellEdits; applied: Record<number, string> } {
  const edits: CellEdits = {};
  const applied: Record<number, string> = {};
  if (corrections.length === 0) return { edits, applied };
  const hasher = new RowHasher(table, options, hashKey);
  const byRow = new Map(corrections.map((one) => [one.rowHash, one]));
  const byIdentity = new Map(corrections.map((one) => [one.identity, one]));
  for (const [identity, rows] of hasher.rowsOf((text) => byIdentity.has(hasher.hash(text)))) {
    const alike = rows.length === 1 ? byIdentity.get(hasher.hash(identity)) : undefined;
    hasher.rowHashes(rows).forEach((hash, at) => {
      const row = rows[at] as Row;
      const correction = byRow.get(hash) ?? (alike?.isUnique ? alike : undefined);
      if (!correction) return;
      // A cell that the source has changed since is taken as it now is.
      const cells = hasher.columnKeys.flatMap((key, column) => {
        const [from, to] =
          correction.cells && Object.hasOwn(correction.cells, key) ? (correction.cells[key] ?? []) : [];
        return from === hasher.hash(row.cells[column]) ? [[column, to]] : [];
      });
      if (correction.cells ? cells.length === 0 : correction.privacy !== hasher.privacyOf(row)) return;
      edits[row.number] = correction.cells && Object.fromEntries(cells);
      applied[row.number] = correction.rowHash;
    });
  }
  return { edits, applied };
}

/** The names of the donors whose rows were corrected, by row, so that erasing one finds their corrections. */
export function namesOfRows({ donors }: DonorFile, edits: CellEdits): Map<number, string> {
  const names = new Map<number, string>();
  for (const { rows, nameKeys } of Object.keys(edits).length > 0 ? donors : [])
    for (const row of rows) if (edits[row]) names.set(row, nameKeys[0] ?? '');
  return names;
}

/** What to remember of the edits in `options`. */
export function correctionsOf(
  table: Table,
  options: ReadOptions,
  names: ReadonlyMap<number, string>,
  hashKey: string,
): StoredCorrection[] {
  const edits = new Map(Object.entries(options.mends ?? {}).map(([row, cells]) => [Number(row), cells]));
  if (edits.size === 0) return [];
  const hasher = new RowHasher(table, options, hashKey);
  const identities = new Set(
    [...edits.keys()].flatMap((id) => hasher.rowById(id) ?? []).map((row) => hasher.identityOf(row)),
  );
  return [...hasher.rowsOf((identity) => identities.has(identity))].flatMap(([identity, rows]) =>
    hasher.rowHashes(rows).flatMap((rowHash, at) => {
      const row = rows[at] as Row;
      const edit = edits.get(row.number);
      const cells = Object.entries(edit ?? {}).map(([column, to]) => [
        hasher.columnKeys[Number(column)],
        [hasher.hash(row.cells[Number(column)]), to],
      ]);
      if (edit !== null && cells.length === 0) return [];
      return {
        rowHash,
        personHash: hasher.hash(names.get(row.number)),
        identity: hasher.hash(identity),
        isUnique: rows.length === 1 && identity.trim() !== '',
        privacy: hasher.privacyOf(row),
        cells: edit === null ? null : Object.fromEntries(cells),
      };
    }),
  );
}

/** Stores a file's corrections in place of those that were applied to it. Those of rows that it lacks stay. */
export async function writeCorrections(
  transaction: Database,
  source: string,
  corrections: readonly StoredCorrection[],
  replaced: readonly string[],
): Promise<void> {
  for (const hash of replaced)
    await transaction
      .deleteFrom('donor_corrections')
      .where('source', '=', source)
      .where('row_hash', '=', hash)
      .execute();
  await insertRows(
    transaction,
    'donor_corrections',
    { source: 'text', row_hash: 'text', person_hash: 'text', correction: 'text' },
    corrections.map(({ rowHash, personHash, ...correction }) => [
      source,
      rowHash,
      personHash,
      JSON.stringify(correction),
    ]),
    '(source, row_hash) do update set person_hash = excluded.person_hash, correction = excluded.correction',
  );
}

/** Such a row is left out from now on: without its correction, it might not be known as the erased person's. */
export async function eraseCorrections(
  transaction: Database,
  hashKey: string,
  nameKeys: readonly string[],
): Promise<void> {
  const hashes = ['', ...nameKeys.map((key) => keyedHash(hashKey, key))];
  const rows = await transaction
    .selectFrom('donor_corrections')
    .selectAll()
    .where('person_hash', 'in', hashes)
    .execute();
  for (const { source, row_hash: rowHash, person_hash: personHash, correction } of rows)
    await writeCorrections(transaction, source, [{ ...JSON.parse(correction), cells: null, rowHash, personHash }], []);
}
