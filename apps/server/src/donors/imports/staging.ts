import { setImmediate as pause } from 'node:timers/promises';
import {
  type Account,
  type Answers,
  BY_HAND,
  type Changes,
  changesBetween,
  columnLetter,
  type DonorFile,
  type DonorRecord,
  emptySource,
  fieldColumns,
  headerSignature,
  type ImportSettings,
  type KnownDonor,
  keepRecords,
  keyOf,
  linkRecords,
  type ModeProposal,
  mappingKey,
  nextRecords,
  PLEDGE_SOURCES,
  type Problem,
  type ProfileEdit,
  proposeMode,
  type Question,
  Reading,
  type ReadOptions,
  type Role,
  type Row,
  type Source,
  withEdits,
} from '#donors';
import type { Batch, BatchReview, BatchView } from '#protocol';
import type { Table } from '#sources';
import { collectGarbageAfter } from '../collect-garbage';
import { idFor } from '../ids';
import type { DonorState } from '../store/donor-state';
import { reviewOf, sourceQuestions } from './batch-review';
import { withoutErased } from './erased-rows';
import { ImportGrid } from './import-grid';
import { applyDecisions, findMatches, type MatchDecisions, matchesView } from './import-matches';
import { correctionsOf, namesOfRows, type StoredCorrection } from './remembered-corrections';

export type Progress = (doing: string, share: number) => void;

export interface StoredBatch extends Batch {
  mends: NonNullable<ReadOptions['mends']>;
  sample: boolean;
  /** Its mode is the one that suits the file, until staff choose. */
  proposesMode?: boolean | undefined;
  decisions?: MatchDecisions | undefined;
  /** The keys of donors whose records stay as they are. */
  keptDonors?: string[] | undefined;
  /** The rows whose edits are corrections that a source remembers, each with the hash of its correction. */
  remembered?: { source: string; rows: Record<number, string> } | undefined;
}

/** As much of it as the routes tell. */
export const batchOf = ({ id, file, source, settings, stagedAt }: StoredBatch): Batch => ({
  id,
  file,
  source,
  settings,
  stagedAt,
});

function rememberedInWords({ remembered }: StoredBatch, erased: number): string[] {
  const corrected = Object.keys(remembered?.rows ?? {}).length;
  const counted = (count: number, one: string, many: string): string =>
    count === 1 ? `1 ${one}` : `${count.toLocaleString('en')} ${many}`;
  return [
    ...(corrected > 0
      ? [`${counted(corrected, 'row is', 'rows are')} corrected or left out as in an earlier import.`]
      : []),
    ...(erased > 0
      ? [
          `${counted(erased, 'donor was', 'donors were')} erased. Their gifts count in campaigns' totals, without a name.`,
        ]
      : []),
  ];
}

export function sourceFor(
  { catalog }: DonorState,
  { source: name, sample, settings }: Pick<StoredBatch, 'source' | 'sample' | 'settings'>,
): Source {
  const taken = [BY_HAND, ...PLEDGE_SOURCES, ...catalog.sources.map(({ id }) => id)];
  const fresh = { ...emptySource(idFor(name, taken), name, sample), settings };
  return catalog.sources.find((source) => source.name.toLowerCase() === name.toLowerCase()) ?? fresh;
}

/** A batch, read whole and set against the donors as they are. */
export class Staging {
  /** Once a row has been mended in it, the changes are out of date. */
  readonly grid: ImportGrid;
  readonly source: Source;
  readonly problems: Problem[];
  /** Answered ones included. */
  readonly questions: Question[];
  readonly account: Account;
  /** What the source should remember, by key. */
  readonly answers: Answers;
  readonly fieldKeys: string[];
  /** What its source will hold. */
  readonly records: DonorRecord[];
  readonly changesRecords: boolean;
  /** The anonymity that it asks for, and its merges. */
  readonly edits: ProfileEdit[];
  readonly changes: Changes;
  /** Every donor, once it is committed. */
  readonly after: KnownDonor[];
  /** How many of its donors have been erased, and are kept out. */
  readonly erasedCount: number;
  /** Those of the stored donors that it was set against. */
  readonly version: number;
  readonly erasures: number;
  readonly #hashKey: string;
  readonly #earlierMode: ImportSettings['mode'];
  readonly #correctedNames: Map<number, string>;
  readonly #matches: BatchView['matches'];
  readonly #reading: Reading;
  readonly #assumed: string[];
  readonly #count: number;
  readonly #addedColumn: number | undefined;
  readonly #proposal: ModeProposal;
  readonly #review: BatchReview;

  static async of(batch: StoredBatch, table: Table, state: DonorState, progress: Progress): Promise<Staging> {
    const reading = new Reading(table, { ...batch.settings, fields: state.catalog.fields, mends: batch.mends });
    const work = reading.read();
    let step = work.next();
    for (; !step.done; step = work.next()) {
      await pause(progress('Reading the rows', step.value));
      if (step.value === 1) collectGarbageAfter(table.rows.length);
    }
    await pause(progress('Comparing', 0));
    collectGarbageAfter(table.rows.length);
    return new Staging(batch, table, state, reading, step.value);
  }

  private constructor(
    readonly batch: StoredBatch,
    readonly table: Table,
    state: DonorState,
    reading: Reading,
    read: DonorFile,
  ) {
    const { catalog, index } = state;
    const source = sourceFor(state, batch);
    const previous = state.recordsOf(source);
    const { file, count: erasedCount } = source.sample
      ? { file: read, count: 0 }
      : withoutErased(read, source.id, previous, state.erased);
    this.erasedCount = erasedCount;
    this.version = state.version;
    this.erasures = state.erasures;
    this.#hashKey = state.hashKey;
    this.#earlierMode = catalog.sources.includes(source) ? source.settings.mode : 'add';
    this.#correctedNames = namesOfRows(read, batch.mends);
    this.source = source;
    this.#reading = reading;
    this.#assumed = [...table.assumed, ...file.assumed, ...rememberedInWords(batch, erasedCount)];
    this.#count = read.donors.length - erasedCount;
    this.problems = file.problems;
    this.#addedColumn = file.level?.isAdded ? file.level.column : undefined;
    this.fieldKeys = [...fieldColumns(file, reading.choice.columns).keys()];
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
    let next = nextRecords(previous, file, reading.choice.columns, batch.settings.mode, this.answers);
    if (batch.keptDonors) {
      const keys = new Set(batch.keptDonors);
      const kept = previous.filter(({ donor }) => keys.has(keyOf(index.get(donor) as KnownDonor)));
      next = keepRecords(kept, { previous, next });
    }
    const questions = [...file.questions, ...sourceQuestions(file, { previous, next }, batch.settings)];
    this.questions = questions;
    this.account = file.account;
    this.#review = reviewOf(table, reading, file, questions);

    this.grid = new ImportGrid(reading, { ...file, donors: read.donors }, batch.mends);

    // Each list is emptied once the next has been made from it, since a variable would keep it in memory to the end.
    read.donors.length = 0;
    file.donors.length = 0;
    collectGarbageAfter(table.rows.length);
    const linked = linkRecords(source, { previous, next }, index);
    this.records = linked.records;
    this.changesRecords =
      !source.snapshot || previous.length !== next.length || this.records.some((record, at) => record !== previous[at]);
    next.length = 0;
    const matches = source.sample ? [] : findMatches(index, linked);
    const decided = applyDecisions(state, matches, batch.decisions);
    this.edits = [...linked.edits, ...decided.edits];
    const after = state.indexWith(source, this.records, withEdits(index.profiles, this.edits));
    this.after = after.donors();
    this.changes = changesBetween(index.donors(), this.after, catalog.rules, state.day);
    this.#matches = matchesView(state, after, matches, batch, decided.unpinned);
  }

  get changesNothing(): boolean {
    return !this.changesRecords && this.edits.length === 0;
  }

  /** What its source keeps of its settings. A mode that was only proposed is not kept, so that scripts go on as they were. */
  settingsToRemember(): ImportSettings {
    const { headerRow, ...settings } = this.batch.settings;
    const { rows, rowNumbers } = this.#reading.firstSheet;
    const index = rowNumbers.indexOf(headerRow ?? 0);
    const headerCells = index < 0 ? undefined : rows.at(index);
    return {
      ...settings,
      answers: this.answers,
      mode: this.batch.proposesMode ? this.#earlierMode : settings.mode,
      knownHeader: headerRow === undefined ? settings.knownHeader : headerCells && headerSignature(headerCells),
    };
  }

  corrections(): StoredCorrection[] {
    const { settings, mends } = this.batch;
    return correctionsOf(this.table, { ...settings, mends }, this.#correctedNames, this.#hashKey);
  }

  /** The questions that nobody has answered, and how many names wait for them. */
  get open(): { questions: number; held: number } {
    return {
      questions: this.questions.filter(({ answer }) => !answer).length,
      held: this.records.filter(({ doubts, gifts }) => doubts?.length && gifts.length > 0).length,
    };
  }

  view(): BatchView {
    const { headers, rows, choice } = this.#reading;
    const batch = batchOf(this.batch);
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
      rowsWithProblems: this.grid.rowsWithProblems,
      notes: this.grid.notes,
      changes: this.changes,
      matches: this.#matches,
      changesNothing: this.changesNothing,
    };
  }
}
