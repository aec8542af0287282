import type { Donor, DonorFile, Finding, Row } from '../donor';
import { type Field, fieldKey } from '../field';
import { finish, type Lazy, type Work } from '../lazy';
import type { Sheet, Table } from '../table';
import { accountOf } from './account';
import type { ColumnChoice } from './columns';
import type { ReaderContext, ReadOptions } from './context';
import { Doubts, findingOf, holds } from './doubts';
import { askOfCapitals, askOfEncoding, askOfNamesakes, NAMESAKES_KEY } from './file-questions';
import { mappingKey, yearOf } from './headers';
import { type FileLayout, type JoinedPart, joinParts, partsOf } from './layout';
import { NO_LEVEL } from './level-names';
import { Merger } from './merge';
import { listOf, nameColumnsIn } from './name-columns';
import { NoteReader } from './notes';
import { type PartReader, partReaderOf } from './part-reader';
import { Places } from './places';
import { censor, checkNames, checkUnique, toProblems } from './problems';
import { Questions } from './questions';
import { RowFeatures } from './row-features';
import { planSheets, type SheetPlan } from './sheets';
import { withhold } from './withhold';

const ROWS_A_STEP = 2_000;
const MAX_LISTED_ROWS = 20;

/** A column with one of these roles is no field. */
const NOT_FIELDS = [
  'chosen',
  'recognition',
  'displayName',
  'name',
  'first',
  'last',
  'particle',
  'secondLast',
  'amount',
  'hide',
  'publish',
  'hideGift',
] as const;

/** A file whose sheets, headers and columns have been made out, and whose rows can be read one by one. */
export class Reading {
  readonly headers: string[];
  /** Each role's columns, in any of the file's tables. */
  readonly choice: ColumnChoice;
  /** The rows that can be donors, with their levels and mends. */
  readonly rows: Lazy<Row>;
  /** Their ids, in order. */
  readonly numbers: Int32Array;
  readonly places = new Places();
  /** The sheet that a choice of header row is about. */
  readonly firstSheet: Sheet;
  readonly #context: ReaderContext;
  readonly #plans: SheetPlan[];
  readonly #layout: FileLayout;
  readonly #level: DonorFile['level'];
  readonly #otherColumns: number[];
  readonly #fields = new Map<number, Field>();
  readonly #notes: NoteReader;
  readonly #readers: PartReader[];

  constructor(table: Table, options: ReadOptions = {}) {
    const questions = new Questions(options.answers);
    const context: ReaderContext = {
      options,
      questions,
      places: this.places,
      assumed: [],
      findings: [],
      leftOff: [],
      keptRows: [],
      remarks: [],
    };
    this.#context = context;
    this.#plans = planSheets(table, context);
    const read = this.#plans.filter(({ use }) => use === 'donors' || use === 'do-not-list');
    this.#layout = joinParts(read.flatMap((plan, at) => partsOf(plan, at === 0, context)));
    const { headers, columns, parts } = this.#layout;
    const first = parts[0] as JoinedPart;
    this.headers = headers;
    this.firstSheet = first.block.sheet;
    this.choice = { columns, nameColumn: first.choice.nameColumn };
    this.#level = this.#findLevelColumn();
    this.#describeColumns(first.choice);

    const taken = NOT_FIELDS.flatMap((role) => columns[role] ?? []);
    this.#otherColumns = [...headers.keys()].filter(
      (column) => !taken.includes(column) && options.mapping?.[mappingKey(headers, column)] !== 'ignore',
    );
    for (const column of this.#otherColumns) {
      const field = options.fields?.find(({ key }) => key === fieldKey(headers[column] ?? ''));
      if (field) this.#fields.set(column, field);
    }
    this.#notes = new NoteReader(headers, columns);
    const settings = {
      headers,
      fields: this.#fields,
      notes: this.#notes,
      encoding: askOfEncoding(table, first.choice.nameColumn, questions),
      fixesCapitals: askOfCapitals(this.#rowsOf(first), first.choice, questions)?.answer === 'yes',
    };
    this.#readers = parts.map((part) => partReaderOf(part, this.#rowsOf(part), settings, context));
    this.numbers = parts.length === 1 ? first.ids : Int32Array.from(parts.flatMap(({ ids }) => [...ids]));
    this.rows = { length: this.numbers.length, at: (index) => this.#rowAt(index) };
  }

  /** Undefined for a heading, a total or any other row that is no donor's. */
  rowById(id: number): Row | undefined {
    const index = this.numbers.indexOf(id);
    return index < 0 ? undefined : this.#rowAt(index);
  }

  /** What is wrong in one row by itself. */
  findingsIn(row: Row): Finding[] {
    const findings: Finding[] = [];
    const { part, entryOf } = this.#readers.find((one) => one.part.ids.includes(row.number)) as PartReader;
    const section = part.outline.sections[part.ids.indexOf(row.number)];
    const { name, privacy } = entryOf({ ...row, cells: [...row.cells] }, section, findings);
    findings.push(...privacy.doubts.filter(holds).map((doubt) => findingOf(row.number, doubt)));
    for (const { column } of privacy.wishes)
      findings.push({ row: row.number, column, message: 'This may ask for privacy' });
    if (!name.shown && !privacy.asked)
      findings.push({ row: row.number, column: part.choice.nameColumn, message: 'A name is required' });
    return findings;
  }

  /** Reads every row. It can be called once. */
  *read(): Work<DonorFile> {
    const context = this.#context;
    const { findings, options, places, leftOff, remarks } = context;
    const merger = new Merger(places, findings, context.questions.answerTo(NAMESAKES_KEY) === 'yes');
    const doubts = new Doubts(findings);
    const features = new RowFeatures();
    const voided: number[] = [];
    let done = 0;
    for (const { part, rows, entryOf, sparseLevelColumn } of this.#readers) {
      const isReminder = part.plan.use === 'do-not-list' && this.#plans.length > 1;
      let level = '';
      for (let index = 0; index < rows.length; index++) {
        if (done++ % ROWS_A_STEP === 0) yield done / this.rows.length;
        const row = rows.at(index) as Row;
        if (sparseLevelColumn !== undefined) level = row.cells[sparseLevelColumn] ||= level;
        if (options.mends?.[row.number] === null) {
          leftOff.push({ row: row.number, kind: 'no donor', reason: 'Staff left it out' });
          continue;
        }
        const entry = entryOf(row, part.outline.sections[index], findings, merger.knownName);
        const { gifts, privacy } = entry;
        if (gifts[0]?.kind === 'void' || gifts[0]?.kind === 'soft') voided.push(row.number);
        // A sheet of names not to list repeats donors, and adds no gifts.
        if (isReminder && (entry.id || gifts[0]?.cents === null)) entry.gifts = [];
        for (const doubt of privacy.doubts) doubts.add(row.number, doubt);
        for (const wish of privacy.wishes) {
          if (privacy.asked) remarks.push({ row: row.number, text: wish.text, isOwn: true });
          else this.#notes.wishes.push(wish);
        }
        features.add(row.number, privacy.features);
        merger.add(entry);
      }
    }
    this.#describeVoided(voided);
    const donors = merger.donors();
    yield 1;
    for (const row of merger.nameless) leftOff.push({ row, kind: 'no donor', reason: 'It has no name' });

    this.#notes.raiseDoubts(doubts, context);
    const donorsOf = (sheet: Sheet): Donor[] => {
      const alone: Table = { ...sheet, sheet: '', otherSheets: [], encodings: [] };
      return readDonors(alone, { answers: options.answers }).donors;
    };
    withhold(
      donors,
      { plans: this.#plans, layout: this.#layout, doubts, features, otherColumns: this.#otherColumns, donorsOf },
      context,
    );
    askOfNamesakes(merger.namesakes, donors, context.questions);
    return this.#fileOf(donors, doubts);
  }

  #fileOf(donors: Donor[], { reasons }: Doubts): DonorFile {
    const { headers, places } = this;
    const { findings, assumed, questions } = this.#context;
    const { columns, nameColumn } = this.choice;
    checkNames(donors, nameColumn, findings, places);
    for (const [column, { unique }] of this.#fields) if (unique) checkUnique(donors, column, findings, places);
    const censored = censor(donors);
    const flagColumns = this.#readers.flatMap((reader) => reader.flagColumns);
    const notes = [...this.#notes.notes.values()];
    // A heading with nobody under it decides nothing.
    const asked = questions.all().filter(({ key, rows }) => !key.startsWith('section-') || rows.length > 1);
    return {
      headers,
      donors,
      findings,
      problems: toProblems(findings, headers, donors, places),
      assumed: [...new Set(assumed)].map(censored),
      otherColumns: this.#otherColumns,
      level: this.#level,
      content: this.#contentOf(donors),
      years: (columns.years ?? []).flatMap((column) => yearOf(headers[column] ?? '') ?? []),
      questions: asked.map((question) => ({
        ...question,
        text: censored(question.text),
        labels: question.labels.map(censored),
      })),
      account: accountOf(
        { donors, reasons, plans: this.#plans, layout: this.#layout, flagColumns, notes },
        this.#context,
      ),
      placeOf: places.placeOf,
    };
  }

  #contentOf(donors: readonly Donor[]): DonorFile['content'] {
    const { amount, years, date, giftId } = this.choice.columns;
    if (years || this.#readers.some(({ isTotal }) => isTotal)) return 'totals';
    if (!amount) return giftId ? 'gifts' : 'names';
    return date || giftId || donors.some(({ gifts }) => gifts.length > 1) ? 'gifts' : 'amounts';
  }

  /** The levels that headings and sheets give go into a column of their own, unless the file has one. */
  #findLevelColumn(): DonorFile['level'] {
    const { headers, columns, parts } = this.#layout;
    if (columns.level) return { column: columns.level[0] as number, isAdded: false };
    if (!parts.some(({ outline }) => outline.sections.some(({ level }) => level))) return undefined;
    const column = headers.push(headers.some((header) => fieldKey(header) === 'level') ? 'Giving level' : 'Level') - 1;
    columns.level = [column];
    return { column, isAdded: true };
  }

  #rowsOf(part: JoinedPart): Lazy<Row> {
    const at = (index: number): Row | undefined => {
      const row = part.rows.at(index);
      if (row && this.#level) {
        const { column, isAdded } = this.#level;
        while (row.cells.length < column) row.cells.push('');
        row.cells[column] ||= part.outline.sections[index]?.level ?? (isAdded ? NO_LEVEL : '');
      }
      const mend = row && this.#context.options.mends?.[row.number];
      if (!row || !mend) return row;
      return {
        ...row,
        surplus: 0,
        overflows: false,
        cells: this.headers.map((_, column) => mend[column] ?? row.cells[column] ?? ''),
      };
    };
    return { length: part.rows.length, at };
  }

  #rowAt(index: number): Row | undefined {
    let own = index;
    for (const { rows } of this.#readers) {
      if (own < rows.length) return rows.at(own);
      own -= rows.length;
    }
    return undefined;
  }

  #describeColumns({ columns, vendor }: ColumnChoice): void {
    const { assumed, options } = this.#context;
    const { nameFormat = 'full' } = options;
    const wishes = [...(columns.hide ?? []), ...(columns.publish ?? [])];
    if (vendor) assumed.push(`It has the columns of an export from ${vendor.name}.`);
    assumed.push(`Names come from ${listOf(nameColumnsIn(columns))}.`);
    if (columns.amount) assumed.push(`Amounts come from ${listOf(columns.amount)}.`);
    if (columns.years) assumed.push(`Amounts come from ${listOf(columns.years)}, which are added up.`);
    if (columns.id) assumed.push(`Rows with the same id in ${listOf(columns.id)} are one donor.`);
    if (wishes.length > 0) assumed.push(`Who is anonymous is read from ${listOf(wishes)}.`);
    if (nameFormat !== 'full' && (!columns.last || columns.chosen))
      assumed.push(
        `Names are shown as typed: the ${nameFormat} format needs first and last names in their own columns.`,
      );
  }

  #describeVoided(voided: readonly number[]): void {
    if (voided.length === 0) return;
    const rows = voided.slice(0, MAX_LISTED_ROWS).map((row) => this.places.describe(row).slice('row '.length));
    const more = voided.length > MAX_LISTED_ROWS ? ` and ${voided.length - MAX_LISTED_ROWS} more` : '';
    const label = voided.length > 1 ? 'rows' : 'row';
    this.#context.assumed.push(
      `Gifts that do not count because of their status or type: ${label} ${rows.join(', ')}${more}.`,
    );
  }
}

export const readDonors = (table: Table, options?: ReadOptions): DonorFile =>
  finish(new Reading(table, options).read());
