import { setImmediate as pause } from 'node:timers/promises';
import {
  type Account,
  type Answers,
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
  type ModeProposal,
  mappingKey,
  nextSnapshot,
  PLEDGE_SOURCES,
  type Problem,
  proposeMode,
  type Question,
  Reading,
  type ReadOptions,
  type Role,
  type Row,
  type Source,
  type StoredDonor,
} from '#donors';
import type { Batch, BatchReview, BatchView, GridRow, Stretch } from '#protocol';
import type { Table } from '#sources';
import { reviewOf, sourceQuestions } from './batch-review';
import { digestOf, type State } from './donor-repository';
import { idFor } from './ids';

export type Progress = (doing: string, share: number) => void;

export interface StoredBatch extends Batch {
  mends: NonNullable<ReadOptions['mends']>;
  sample: boolean;
  /** Its mode is the one that suits the file, until staff choose. */
  proposesMode?: boolean | undefined;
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
  /** Answered ones included. */
  readonly questions: Question[];
  readonly account: Account;
  /** What the source should remember, by key. */
  readonly answers: Answers;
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
  readonly #addedColumn: number | undefined;
  readonly #proposal: ModeProposal;
  readonly #review: BatchReview;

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
    this.#addedColumn = file.level?.isAdded ? file.level.column : undefined;
    this.fieldKeys = [...fieldColumns(file, reading.choice.columns).keys()];
    const previous = state.donorsOf(source);
    this.#proposal = proposeMode(file, previous);
    if (batch.proposesMode) batch.settings.mode = this.#proposal.mode;
    // An id such as column-d means another column once the columns move.
    const byKey = Object.entries(batch.settings.answers ?? {}).filter(
      ([name]) => !/^(column-[a-z]+|names|surnames)$/.test(name),
    );
    this.answers = Object.fromEntries([
      ...byKey,
      ...file.questions.flatMap(({ key, answer }) => (answer ? [[key, answer]] : [])),
    ]);
    this.donors = nextSnapshot(previous, file, reading.choice.columns, batch.settings.mode, this.answers);
    const questions = [...file.questions, ...sourceQuestions(file, { previous, next: this.donors }, batch.settings)];
    this.questions = questions;
    this.account = file.account;
    this.#review = reviewOf(table, reading, file, questions);
    const doubted = new Set(previous.flatMap(({ key, doubts }) => (doubts?.length ? key : [])));

    const asking = new Set(
      file.donors.flatMap(({ anonymous, id, nameKeys }) => (anonymous === 'asked' ? id || (nameKeys[0] ?? []) : [])),
    );
    this.wishes = this.donors.flatMap(({ key, anonymous, id, nameKeys }): [string, Mark][] => {
      const mark = marks.get(`${source.id}/${key}`);
      const asks = anonymous === 'asked' && (asking.has(id) || asking.has(nameKeys[0] ?? '') || doubted.has(key));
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
      (positions[one.row] ?? -1) < 0
        ? `Row ${file.placeOf(one.row).row}, column ${columnLetter(one.column)}: ${wordsOf(one)}`
        : [],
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

  /** The row that staff have said is the header. */
  get headerCells(): string[] | undefined {
    const { rows, rowNumbers } = this.#reading.firstSheet;
    const index = rowNumbers.indexOf(this.batch.settings.headerRow ?? 0);
    return index < 0 ? undefined : rows.at(index);
  }

  /** The questions that nobody has answered, and how many names wait for them. */
  get open(): { questions: number; held: number } {
    return {
      questions: this.questions.filter(({ answer }) => !answer).length,
      held: this.donors.filter(({ doubts, gifts }) => doubts?.length && gifts.length > 0).length,
    };
  }

  view(): BatchView {
    const { headers, rows, choice } = this.#reading;
    const { mends: _, sample: __, proposesMode: ___, ...batch } = this.batch;
    const top = Array.from({ length: Math.min(rows.length, 50) }, (_row, at) => rows.at(at) as Row);
    const columns = headers.map((header, column) => {
      const key = mappingKey(headers, column);
      const own = Object.entries(choice.columns).flatMap(([name, among]) => (among?.includes(column) ? name : []));
      const role = own.includes('total') || own.includes('years') ? 'total' : own[0];
      const use =
        batch.settings.mapping[key] ??
        (/^(donor|account)Id$/.test(role ?? '') ? 'id' : (role as Role | undefined)) ??
        (header ? 'field' : 'ignore');
      return {
        key,
        letter: columnLetter(column),
        header,
        use,
        isAdded: column === this.#addedColumn,
        examples: [...new Set(top.flatMap(({ cells }) => cells[column] || []))].slice(0, 3),
      };
    });
    return {
      ...batch,
      ...this.#review,
      proposal: this.#proposal,
      earlierDonors: this.source.donors,
      sheets: this.table.sheets ?? [],
      columns,
      assumed: this.#assumed,
      rows: rows.length,
      donors: this.#count,
      rowsWithProblems: this.#troubled.length,
      notes: this.#notes,
      changes: this.changes,
      matches: { count: 0, open: 0, rows: [] },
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
        place: this.#reading.places.placeOf(row.number),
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
