import { type ColumnChoice, type Columns, chooseColumns, type Mapping, mappingKey } from './columns';
import type { DateOrder } from './date';
import type { Donor, DonorFile, Finding, Row } from './donor';
import { donorRows } from './donor-rows';
import { type EntryReader, entryReader } from './entries';
import { type Field, fieldKey } from './field';
import { fold } from './fold';
import { finish, type Lazy, type Work } from './lazy';
import { Merger } from './merge';
import { styleOf } from './name-format';
import { likenessTo } from './privacy';
import { checkNames, toProblems } from './problems';
import { type Cells, layOut } from './rows';

export interface ReadOptions {
  /** A header or a column's letter. It is an error if the file has no such column. */
  nameColumn?: string | undefined;
  /** One of the four by name, or a pattern. */
  nameFormat?: string | undefined;
  mapping?: Mapping | undefined;
  dateOrder?: DateOrder | undefined;
  titles?: 'show' | 'hide' | undefined;
  /** What columns of these names must hold. */
  fields?: readonly Field[] | undefined;
  /** What staff have typed over, by row number and then column. A row that is null is left out. */
  mends?: Record<number, Record<number, string> | null> | undefined;
}

const STRIDE = 2_000;

/** A table whose header and columns have been made out, and whose rows can be read one by one. */
export class Reading {
  readonly headers: string[];
  readonly choice: ColumnChoice;
  readonly assumed: string[];
  /** The rows that can be donors, with their mends. */
  readonly rows: Lazy<Row>;
  /** Their numbers, as the spreadsheet counts. */
  readonly numbers: number[];
  readonly #options: ReadOptions;
  readonly #general: Finding[];
  readonly #fields = new Map<number, Field>();
  readonly #entryOf: EntryReader;

  constructor(table: Cells, options: ReadOptions = {}) {
    const { nameColumn, nameFormat = 'full', mapping, dateOrder, fields = [], mends = {} } = options;
    const layout = layOut(
      table,
      nameColumn ?? Object.keys(mapping ?? {}).find((key) => mapping?.[key] === 'name' && !key.startsWith('column ')),
    );
    const choice = chooseColumns(layout, nameColumn, mapping);
    this.#options = options;
    this.#general = [...layout.findings, ...choice.findings];
    this.headers = layout.headers;
    this.choice = choice;
    this.assumed = [...layout.assumed, ...choice.assumed];
    if (nameFormat !== 'full' && (!choice.columns.last || choice.columns.chosen)) {
      this.assumed.push(
        `Names are shown as typed: the ${nameFormat} format needs first and last names in their own columns.`,
      );
    }

    const rows = donorRows(layout, choice, this.assumed);
    const mended = (row: Row | undefined): Row | undefined =>
      row && mends[row.number]
        ? {
            ...row,
            surplus: 0,
            cells: this.headers.map((_, column) => mends[row.number]?.[column] ?? row.cells[column] ?? ''),
          }
        : row;
    this.numbers = rows.numbers;
    this.rows = { length: rows.length, at: (index) => mended(rows.at(index)) };
    for (const column of this.#otherColumns()) {
      const field = fields.find(({ key }) => key === fieldKey(this.headers[column] ?? ''));
      if (field) this.#fields.set(column, field);
    }
    this.#entryOf = entryReader(
      this.rows,
      choice,
      { style: styleOf(nameFormat), titles: options.titles, dateOrder, fields: this.#fields },
      this.#general,
    );
  }

  /** What is wrong in one row by itself. */
  findingsIn(row: Row): Finding[] {
    const findings: Finding[] = [];
    const { name, anonymity } = this.#entryOf({ ...row, cells: [...row.cells] }, findings);
    if (!name.shown && !anonymity)
      findings.push({ row: row.number, column: this.choice.nameColumn, message: 'A name is required' });
    return findings;
  }

  *read(): Work<DonorFile> {
    const { headers, rows, choice } = this;
    const findings = [...this.#general];
    const merger = new Merger(choice, findings);
    const voided: number[] = [];
    for (let index = 0; index < rows.length; index++) {
      if (index % STRIDE === 0) yield index / rows.length;
      const row = rows.at(index) as Row;
      if (this.#options.mends?.[row.number] === null) continue;
      const entry = this.#entryOf(row, findings, merger.knownName);
      if (entry.gift.kind === 'void' || entry.gift.kind === 'soft') voided.push(row.number);
      merger.add(entry);
    }

    const assumed = [...this.assumed];
    if (voided.length > 0) {
      const numbers = voided.slice(0, 20).join(', ') + (voided.length > 20 ? ` and ${voided.length - 20} more` : '');
      assumed.push(
        `Gifts that do not count because of their status: ${voided.length > 1 ? 'rows' : 'row'} ${numbers}.`,
      );
    }
    const donors = merger.donors();
    withholdNamesakes(donors, choice.nameColumn, findings);
    checkNames(donors, choice.nameColumn, findings);
    for (const [column, { unique }] of this.#fields) if (unique) checkUnique(donors, column, findings);
    return {
      headers,
      donors,
      findings,
      problems: toProblems(findings, headers, donors),
      assumed,
      otherColumns: this.#otherColumns(),
    };
  }

  #otherColumns(): number[] {
    const { chosen, recognition, displayName, name, first, last, amount, hide, publish, hideGift }: Columns =
      this.choice.columns;
    const taken = [chosen, recognition, displayName, name, first, last, amount, hide, publish, hideGift].flat();
    return [...this.headers.keys()].filter(
      (column) => !taken.includes(column) && this.#options.mapping?.[mappingKey(this.headers, column)] !== 'ignore',
    );
  }
}

export const readDonors = (table: Cells, options?: ReadOptions): DonorFile =>
  finish(new Reading(table, options).read());

function withholdNamesakes(donors: readonly Donor[], column: number, findings: Finding[]): void {
  const mayBeAnonymous = likenessTo(donors.filter((donor) => donor.anonymous));
  for (const donor of donors) {
    if (donor.anonymous || !mayBeAnonymous(donor)) continue;
    donor.anonymous = 'unclear';
    const message =
      'An anonymous donor has the same name, so it is kept off the wall. If they are two, give each an id';
    findings.push({ row: donor.rows[0] ?? 0, column, message });
  }
}

function checkUnique(donors: readonly Donor[], column: number, findings: Finding[]): void {
  const rowsByValue = new Map<string, number>();
  for (const {
    cells,
    rows: [row = 0],
  } of donors.filter((donor) => donor.cells[column])) {
    const value = fold(cells[column] ?? '');
    if (rowsByValue.has(value))
      findings.push({ row, column, message: `This must be unique, and row ${rowsByValue.get(value)} has it too` });
    else rowsByValue.set(value, row);
  }
}
