import { isValue } from '../cells';
import type { Row } from '../donor';
import { itemsOf, type Lazy } from '../lazy';
import type { Columns } from '../roles';
import type { Sheet } from '../table';
import { wishIn } from '../vocabulary/privacy-text';
import { type ColumnChoice, chooseColumns } from './columns';
import type { ReaderContext } from './context';
import { findHeaderRow } from './header-row';
import { headerKey, isLabel } from './headers';
import { levelNameIn } from './level-names';
import { type Outline, outlineOf, type Preamble, type Section } from './outline';
import { capitalised } from './places';
import { keyFor, PRIVACY_CHOICES, quote } from './questions';
import { type Block, blockOfColumns, blockUnder, trim } from './rows';
import { scanBlock } from './scan';
import { doNotListSheetQuestion, type SheetPlan } from './sheets';
import { findSideBySide } from './side-by-side';
import { rejoinHeading } from './unquoted-commas';

const SAMPLE_ROWS = 300;
const HEADER_ROWS_SEARCHED = 100;
const MAX_TABLES = 200;

/** A block with its columns judged and its rows sorted out. */
export interface Part {
  block: Block;
  choice: ColumnChoice;
  outline: Outline;
  /** The ids of the rows that can be donors. */
  ids: Int32Array;
  plan: SheetPlan;
}

/** Stands for a header row, so that it can be found again in the next file. */
export const headerSignature = (cells: readonly string[]): string =>
  keyFor('header', ...cells.map(headerKey).filter(Boolean));

function headerIndexIn(sheet: Sheet, { options }: ReaderContext, isFirst: boolean): number {
  const { headerRow, knownHeader, nameColumn, mapping = {} } = options;
  if (isFirst && headerRow === 0) return -1;
  if (isFirst && headerRow !== undefined) {
    const index = sheet.rowNumbers.indexOf(headerRow);
    if (index < 0)
      throw new Error(
        `Row ${headerRow} is empty or past the end, so it cannot be the header. Choose another, or 0 for none.`,
      );
    return index;
  }
  const top = [...itemsOf(sheet.rows, 0, HEADER_ROWS_SEARCHED)].map((cells) => rejoinHeading(cells) ?? cells);
  const known = knownHeader ? top.findIndex((cells) => headerSignature(cells) === knownHeader) : -1;
  const mapped = Object.keys(mapping).find((key) => mapping[key] === 'name' && !key.startsWith('column '));
  return known >= 0 ? known : findHeaderRow(top, nameColumn ?? mapped);
}

function titlesAbove(sheet: Sheet, offset: number, index: number): Preamble['titles'] {
  return [...itemsOf(sheet.rows, 0, index)].map((cells, at) => ({
    row: offset + (sheet.rowNumbers[at] ?? 0),
    text: cells.map(trim).filter(Boolean).join(' '),
  }));
}

function partOf(
  block: Block,
  plan: SheetPlan,
  preamble: Omit<Preamble, 'header' | 'hasHeader'>,
  wanted: string | undefined,
  context: ReaderContext,
): Part & { nextHeader: number | undefined } {
  const { sheet, offset, headers, headerIndex } = block;
  const headerRow = headerIndex < 0 ? 0 : offset + (sheet.rowNumbers[headerIndex] ?? 0);
  const top = [...itemsOf(block.rows, 0, SAMPLE_ROWS)];
  // A table further down would spoil the judging of this one's columns.
  const end = top.findIndex(
    ({ cells }) => cells.filter(Boolean).length > 1 && cells.every((cell) => !cell || isLabel(cell)),
  );
  const choice = chooseColumns({ headers, headerRow, rows: end > 0 ? top.slice(0, end) : top }, wanted, context);
  const scan = scanBlock(block, choice);
  while (headers.length < scan.width) headers.push('');
  const outline = outlineOf(
    scan,
    { ...preamble, header: headers[choice.nameColumn] ?? '', hasHeader: headerIndex >= 0 },
    context,
  );
  if (block.hasRejoined()) context.assumed.push('A comma without quotes was read as part of its name or cell.');
  const ids = outline.kept.map((position) => scan.ids[position] as number);
  return { block, choice, outline, ids, plan, nextHeader: scan.nextHeader };
}

/** The tables of one sheet. `isFirst` says that the choices of header and name column are about this one. */
export function partsOf(plan: SheetPlan, isFirst: boolean, context: ReaderContext): Part[] {
  const { options, places, questions, assumed, findings, leftOff } = context;
  const { sheet } = plan;
  const question = plan.use === 'do-not-list' ? questions.ask(doNotListSheetQuestion(sheet.sheet ?? '')) : undefined;
  const section: Section = { level: plan.level, question };
  const offset = places.reserve(sheet);
  const leaveOutTitles = (titles: Preamble['titles']): void => {
    for (const { row } of titles) leftOff.push({ row, kind: 'no donor', reason: 'It stands above the header' });
  };

  const sideBySide = options.nameColumn ? undefined : findSideBySide(sheet, context);
  if (sideBySide) {
    const titles = titlesAbove(sheet, offset, sideBySide.topIndex);
    leaveOutTitles(titles);
    assumed.push(
      `${sideBySide.lists.length} lists of names stand side by side${sheet.sheet ? ` in ${quote(sheet.sheet)}` : ''}, and all were read.`,
    );
    return sideBySide.lists.map(({ from, to, heading }, at) => {
      const block = blockOfColumns(sheet, at === 0 ? offset : places.reserve(sheet), sideBySide.headerIndex, from, to);
      const text = `Should the names under ${quote(heading)} be kept off the wall?`;
      const own = wishIn(heading)
        ? {
            question: questions.ask(
              { key: keyFor('section', heading), text, choices: PRIVACY_CHOICES },
              offset + (sheet.rowNumbers[sideBySide.topIndex] ?? 0),
            ),
          }
        : { ...section, level: levelNameIn(heading) || section.level };
      return partOf(block, plan, { titles, section: own }, undefined, context);
    });
  }

  const headerIndex = headerIndexIn(sheet, context, isFirst);
  const titles = titlesAbove(sheet, offset, headerIndex);
  const header = (headerIndex < 0 ? undefined : sheet.rows.at(headerIndex)) ?? [];
  const headerRow = places.describe(offset + (sheet.rowNumbers[headerIndex] ?? 0));
  if (isFirst) assumed.push(headerIndex < 0 ? 'There is no header.' : `${capitalised(headerRow)} is the header.`);
  if (titles.length > 0) assumed.push(`What stands above ${headerRow} is a title, and was left out.`);
  leaveOutTitles(titles);
  const named = header.filter(trim).length;
  [...itemsOf(sheet.rows, 0, headerIndex)].forEach((cells, at) => {
    const mayBeDonor =
      named > 1 &&
      cells.filter(trim).length >= named &&
      !cells.slice(0, 1).some(isLabel) &&
      cells.some((cell) => isValue(trim(cell)));
    const message = 'The row stands above the header, and was left out. If it is a donor, move it down';
    if (mayBeDonor) findings.push({ row: titles[at]?.row ?? 0, column: 0, message });
  });

  const hasColumn = (cells: readonly string[]): boolean =>
    cells.some((cell) => headerKey(cell) === headerKey(options.nameColumn ?? ''));
  const isLetter = /^(column[ _]?)?[a-z]{1,2}$/i.test(options.nameColumn ?? '');
  const parts: Part[] = [];
  let block = blockUnder(sheet, offset, headerIndex);
  let preamble = { titles, section };
  for (;;) {
    // Without the chosen column a table is refused, since its other names may be the ones to keep private.
    const wanted =
      plan.use === 'do-not-list' && !isLetter && !hasColumn(block.headers) ? undefined : options.nameColumn;
    const part = partOf(block, plan, preamble, wanted, context);
    parts.push(part);
    if (part.nextHeader === undefined) return parts;
    const index = block.headerIndex + 1 + part.nextHeader;
    const row = places.describe(offset + (sheet.rowNumbers[index] ?? 0));
    if (parts.length >= MAX_TABLES)
      throw new Error(
        `${capitalised(row)} starts a table past the limit of ${MAX_TABLES} on one sheet. Give them one header.`,
      );
    assumed.push(`${capitalised(row)} is the header of another table.`);
    block = blockUnder(sheet, offset, index);
    preamble = { titles: [], section: part.outline.last };
  }
}

/** A part, with its rows and columns moved to where they stand among the whole file's. */
export interface JoinedPart extends Part {
  rows: Lazy<Row>;
  /** For each of the block's own columns, the file's. */
  columnOf: number[];
}

export interface FileLayout {
  headers: string[];
  /** Each role's columns in any part. */
  columns: Columns;
  parts: JoinedPart[];
}

/** Joins the parts into one table, in which equal headers share a column. The first part's columns keep their places. */
export function joinParts(parts: readonly Part[]): FileLayout {
  const headers: string[] = [];
  const all: Columns = {};
  const joined = parts.map((part): JoinedPart => {
    const { block, choice, outline } = part;
    const columnOf: number[] = [];
    block.headers.forEach((header, own) => {
      const fits = (other: string, at: number): boolean =>
        !columnOf.includes(at) && headerKey(other) === headerKey(header) && (header !== '' || at === own);
      const found = headers.findIndex(fits);
      columnOf.push(found < 0 ? headers.push(header) - 1 : found);
    });
    const isInPlace = columnOf.every((column, own) => column === own);
    const move = <Item>(items: readonly Item[], empty: Item): Item[] => {
      const moved = Array<Item>(Math.max(...columnOf) + 1).fill(empty);
      for (const [own, item] of items.entries()) moved[columnOf[own] as number] = item;
      return moved;
    };
    const columns: Columns = {};
    for (const [role, among] of Object.entries(choice.columns) as [keyof Columns, number[] | undefined][]) {
      if (!among) continue;
      columns[role] = among.map((own) => columnOf[own] as number);
      all[role] = [...new Set([...(all[role] ?? []), ...columns[role]])];
    }
    const merged = new Map(outline.sameAs);
    for (const { column, firstRow, lastRow } of block.sheet.merges ?? [])
      if (column - block.firstColumn === choice.nameColumn)
        for (let row = firstRow + 1; row <= Math.min(lastRow, block.sheet.rowNumbers.at(-1) ?? 0); row++)
          merged.set(block.offset + row, block.offset + firstRow);

    function at(index: number): Row | undefined {
      const row = block.rows.at(outline.kept[index] ?? -1);
      if (row && merged.size > 0) row.sameAs = merged.get(row.number);
      if (!row || isInPlace) return row;
      return { ...row, cells: move(row.cells, ''), styles: row.styles && move(row.styles, undefined) };
    }
    const rows = { length: outline.kept.length, at };
    return { ...part, choice: { ...choice, columns, nameColumn: columnOf[choice.nameColumn] ?? 0 }, rows, columnOf };
  });
  return { headers, columns: all, parts: joined };
}
