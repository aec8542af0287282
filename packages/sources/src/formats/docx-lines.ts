import { isFilled } from '../rows';
import { RichText } from './styles';

/** A row to be: a line of a paragraph, or part of a table's row. */
export interface DocumentLine {
  cells: RichText[];
  hidden: boolean;
  comments: { column: number; text: string }[];
  /** The columns whose value is that of the line above. */
  continued: number[];
}

export interface TableCell {
  column: number;
  lines: DocumentLine[];
  /** It is merged with the cell above. */
  isContinued: boolean;
}

export const emptyLine = (): DocumentLine => ({ cells: [], hidden: false, comments: [], continued: [] });

const textOf = ({ cells }: DocumentLine): string => cells.map(({ text }) => text).join(' ');
const hasText = (line: DocumentLine): boolean => isFilled(textOf(line));

function looksLikeName(text: string): boolean {
  const words = text.match(/\p{L}[\p{L}\p{M}'’.-]*/gu) ?? [];
  const small = words.filter(
    (word) => /^\p{Ll}/u.test(word) && !/^(and|of|the|und|et|y|e|en|de[rnl]?|v[ao]n)$/.test(word),
  );
  return /^\s*(?!\p{Ll})\p{L}/u.test(text) && !/\d{3}|@/.test(text) && small.length < words.length / 2;
}

function isListOf(looksRight: (text: string) => boolean, { lines }: TableCell): boolean {
  const texts = lines.map(textOf).filter(isFilled);
  return texts.length > 1 && texts.filter(looksRight).length > texts.length / 2;
}

const looksLikeAmount = (text: string): boolean => /^\D{0,4}\d[\d\s.,/'-]*\D{0,4}$/.test(text);

function addToCell(target: DocumentLine, column: number, source: DocumentLine): void {
  const joined = new RichText();
  for (const cell of source.cells) if (cell) joined.append(' ', cell);
  target.cells[column] ??= new RichText();
  target.cells[column].append('\n', joined);
  target.hidden ||= source.hidden;
  for (const { text } of source.comments) target.comments.push({ column, text });
}

/**
 * A table's row as lines. A cell that lists names gives a line for each, with the amounts beside them.
 * Any other cell, such as a level or a note, stays whole and holds for all those lines.
 */
export function linesOfTableRow(cells: readonly TableCell[]): DocumentLine[] {
  const [only] = cells;
  if (only && cells.length === 1 && only.column === 0 && !only.isContinued) return only.lines;
  const isAlone = cells.filter(({ lines }) => lines.some(hasText)).length === 1;
  const hasNames = isAlone || cells.some((cell) => isListOf(looksLikeName, cell));
  const lists = new Set(
    cells.filter((cell) =>
      isAlone
        ? cell.lines.some(hasText)
        : hasNames && (isListOf(looksLikeName, cell) || isListOf(looksLikeAmount, cell)),
    ),
  );
  const height = [...lists].reduce((most, { lines }) => Math.max(most, lines.findLastIndex(hasText) + 1), 1);
  const result = Array.from({ length: height }, emptyLine);
  const [first = emptyLine()] = result;
  for (const cell of cells) {
    for (const [index, line] of cell.lines.entries())
      addToCell((lists.has(cell) && result[index]) || first, cell.column, line);
    const isWhole = !lists.has(cell) && cell.lines.some(hasText);
    if (!cell.isContinued && !isWhole) continue;
    for (const line of result.slice(cell.isContinued ? 0 : 1)) {
      line.continued.push(cell.column);
      line.hidden ||= cell.lines.some(({ hidden }) => hidden);
    }
  }
  return result;
}
