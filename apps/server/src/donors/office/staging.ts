import { setImmediate as pause } from 'node:timers/promises';
import {
  BY_HAND,
  type Changes,
  changesBetween,
  columnLetter,
  type DonorFile,
  emptySource,
  type Finding,
  fieldColumns,
  type KnownDonor,
  ledgerWithPledges,
  type Mark,
  mappingKey,
  nextSnapshot,
  PLEDGE_SOURCES,
  type Problem,
  Reading,
  type ReadOptions,
  type Role,
  type Row,
  type Source,
  type StoredDonor,
} from '#donors';
import type { Batch, BatchView, GridRow, Stretch } from '#protocol';
import type { Table } from '#sources';
import { digestOf, type State } from './donor-repository';
import { idFor } from './ids';

export type Progress = (doing: string, share: number) => void;

export interface StoredBatch extends Batch {
  mends: NonNullable<ReadOptions['mends']>;
  sample: boolean;
}

const wordsOf = ({ cell, message }: Finding): string =>
  cell === undefined ? message : `${cell ? `"${cell}"` : 'The cell'} ${message}`;

export function sourceFor(
  { catalog }: State,
  { source: name, sample, settings }: Pick<StoredBatch, 'source' | 'sample' | 'settings'>,
): Source {
  const taken = [BY_HAND, ...PLEDGE_SOURCES, ...catalog.sources.map(({ id }) => id)];
  const fresh = { ...emptySource(idFor(name, taken), name, sample), settings };
  return catalog.sources.find((source) => source.name.toLowerCase() === name.toLowerCase()) ?? fresh;
}

/** A batch, read whole and set against the donors as they are. */
export class Staging {
  /** Rows that were mended after it was read. Its changes are then out of date. */
  readonly mendedSince = new Set<number>();
  readonly source: Source;
  readonly problems: Problem[];
  readonly fieldKeys: string[];
  readonly donors: StoredDonor[];
  readonly changes: Changes;
  /** Every donor, once it is committed. */
  readonly after: KnownDonor[];
  /** The marks that keep what this batch says of anonymity, whatever becomes of the batch. */
  readonly wishes: [string, Mark][];
  digest = '';
  readonly #reading: Reading;
  readonly #assumed: string[];
  readonly #findings = new Map<number, Finding[]>();
  /** Positions among the reading's rows, with each donor's together; a donor's first is negative, counting from -1. */
  readonly #order: Int32Array;
  readonly #troubled: number[];
  readonly #notes: string[];
  readonly #count: number;

  static async of(batch: StoredBatch, table: Table, state: State, progress: Progress): Promise<Staging> {
    const reading = new Reading(table, { ...batch.settings, fields: state.catalog.fields, mends: batch.mends });
    const work = reading.read();
    let step = work.next();
    for (; !step.done; step = work.next()) await pause(progress('Reading the rows', step.value));
    await pause(progress('Comparing', 0));
    const staging = new Staging(batch, table, state, reading, step.value);
    staging.digest = await digestOf(staging.donors);
    return staging;
  }

  private constructor(
    readonly batch: StoredBatch,
    readonly table: Table,
    readonly state: State,
    reading: Reading,
    file: DonorFile,
  ) {
    const { catalog, marks } = state;
    const source = sourceFor(state, batch);
    this.source = source;
    this.#reading = reading;
    this.#assumed = [...table.assumed, ...file.assumed];
    this.#count = file.donors.length;
    this.problems = file.problems;
    this.fieldKeys = [...fieldColumns(file, reading.choice.columns).keys()];
    this.donors = nextSnapshot(state.donorsOf(source), file, reading.choice.columns, batch.settings.mode);

    const asking = new Set(
      file.donors.flatMap(({ anonymous, id, nameKeys }) => (anonymous === 'asked' ? id || (nameKeys[0] ?? []) : [])),
    );
    this.wishes = this.donors.flatMap(({ key, anonymous, id, nameKeys }): [string, Mark][] => {
      const mark = marks.get(`${source.id}/${key}`);
      const asks = anonymous === 'asked' && (asking.has(id) || asking.has(nameKeys[0] ?? ''));
      return asks && !mark?.anonymous ? [[`${source.id}/${key}`, { ...mark, id, nameKeys, anonymous: true }]] : [];
    });
    const sources = catalog.sources.includes(source) ? catalog.sources : [...catalog.sources, source];
    this.after = ledgerWithPledges(
      sources,
      (one) => (one === source ? this.donors : state.donorsOf(one)),
      new Map([...marks, ...this.wishes]),
      state.pledges,
      catalog.campaigns,
    );
    this.changes = changesBetween(state.donors, this.after, catalog.rules, state.day);

    for (const finding of file.findings)
      this.#findings.get(finding.row)?.push(finding) ?? this.#findings.set(finding.row, [finding]);
    const { numbers } = reading;
    const positions = new Int32Array((numbers.at(-1) ?? 0) + 1).fill(-1);
    for (const [at, number] of numbers.entries()) positions[number] = at;
    this.#notes = file.findings.flatMap((one) =>
      (positions[one.row] ?? -1) < 0 ? `Row ${one.row}, column ${columnLetter(one.column)}: ${wordsOf(one)}` : [],
    );
    const rowsAfter = new Map(file.donors.flatMap(({ rows }) => (rows.length > 1 ? [[rows[0], rows] as const] : [])));
    const [order, placed] = [new Int32Array(numbers.length), new Uint8Array(positions.length)];
    let next = 0;
    for (const number of numbers) {
      for (const own of placed[number] ? [] : (rowsAfter.get(number) ?? [number])) {
        placed[own] = 1;
        order[next++] = own === number ? ~(positions[own] as number) : (positions[own] as number);
      }
    }
    this.#order = order;
    this.#troubled = [...order.filter((at) => this.#findings.has(numbers[at < 0 ? ~at : at] as number))];
  }

  get changesNothing(): boolean {
    return this.digest === this.source.digest && this.wishes.length === 0;
  }

  view(): BatchView {
    const { headers, rows, choice } = this.#reading;
    const { mends: _, sample: __, ...batch } = this.batch;
    const top = Array.from({ length: Math.min(rows.length, 50) }, (_row, at) => rows.at(at) as Row);
    const columns = headers.map((header, column) => {
      const key = mappingKey(headers, column);
      const [role] = Object.entries(choice.columns).find(([, among]) => among?.includes(column)) ?? [];
      const use =
        batch.settings.mapping[key] ??
        (/^(donor|account)Id$/.test(role ?? '') ? 'id' : (role as Role | undefined)) ??
        (header ? 'field' : 'ignore');
      return {
        key,
        letter: columnLetter(column),
        header,
        use,
        examples: [...new Set(top.flatMap(({ cells }) => cells[column] || []))].slice(0, 3),
      };
    });
    return {
      ...batch,
      sheets: this.table.sheets ?? [],
      columns,
      assumed: this.#assumed,
      rows: rows.length,
      donors: this.#count,
      rowsWithProblems: this.#troubled.length,
      notes: this.#notes,
      changes: this.changes,
      changesNothing: this.changesNothing,
    };
  }

  rows(from: number, count: number, onlyProblems: boolean): Stretch<GridRow> {
    const all = onlyProblems ? this.#troubled : this.#order;
    const rows = [...all.slice(from, from + count)].map((at): GridRow => {
      const row = this.#reading.rows.at(at < 0 ? ~at : at) as Row;
      const mend = this.batch.mends[row.number];
      const findings =
        mend === null
          ? []
          : this.mendedSince.has(row.number)
            ? this.#reading.findingsIn(row)
            : (this.#findings.get(row.number) ?? []);
      const problems = findings.map((finding) => ({ column: finding.column, message: wordsOf(finding) }));
      return {
        number: row.number,
        cells: row.cells,
        first: at < 0 || onlyProblems,
        skipped: mend === null,
        mended: Object.keys(mend ?? {}).map(Number),
        problems,
      };
    });
    return { total: all.length, rows };
  }
}
