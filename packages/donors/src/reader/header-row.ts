import { hasEmail, isFullName, isHandle, isNothing, isValue, tidy } from '../cells';
import { isPlaceholder } from '../placeholder';
import { headerKey, isLabel, namesColumn, roleOf, yearOf } from './headers';
import { splitHeading } from './level-names';

type Rows = readonly string[][];

const ROWS_SEARCHED = 40;
/** A column of names and one more that is known. */
const SURE_SCORE = 13;
const NAME_WORD = /name|nom|naam|apellido/i;

/** The header's place among the rows, or -1. In doubt there is none: a header on the wall is seen, a lost name is not. */
export function findHeaderRow(allRows: Rows, nameColumn: string | undefined): number {
  const rows = allRows.slice(0, ROWS_SEARCHED * 2).map((cells) => cells.map(tidy));
  // A letter or two is likelier to mean the column of that letter.
  const wanted = nameColumn && !/^[A-Z]{1,2}$/i.test(nameColumn) ? headerKey(nameColumn) : '';
  let best = { index: -1, score: 0 };
  rows.slice(0, ROWS_SEARCHED).forEach((cells, index) => {
    const named = wanted !== '' && cells.some((cell) => headerKey(cell) === wanted);
    const score = (named ? 100 : 0) + headerScore(cells, rows.slice(0, index), rows.slice(index + 1));
    // The names under a sure header are not the title of a second table.
    const isSettled = best.score >= SURE_SCORE && index > best.index + 1 && rows[best.index]?.every(isLabelOrEmpty);
    if (score > best.score && !isSettled) best = { index, score };
  });
  return best.index;
}

/** 0 for what is no header. Lines of a title can look like one too, so the fullest wins. */
function headerScore(cells: string[], above: Rows, below: Rows): number {
  const filled = cells.filter(Boolean);
  const [first = ''] = filled;
  if (filled.length === 1) return loneHeaderScore(first, above);
  const startsWithYear = yearOf(first) !== undefined && filled.some(namesColumn);
  if (filled.some(hasEmail) || (/^\d+$/.test(first) && !startsWithYear)) return 0;

  const firstColumn = cells.indexOf(first);
  // A word that comes again beside another name, such as "Sponsor", is a value.
  const labels = cells.filter(
    (cell, column) =>
      isLabel(cell) && !below.some((row) => row[column] === cell && row[firstColumn] !== first && !isPlaceholder(cell)),
  );
  const hasNames = labels.some((label) => namesColumn(label));
  const score = 1 + labels.length + (hasNames ? 10 : 0);
  if (labels.some((label) => namesColumn(label) && NAME_WORD.test(label))) return score;

  const hasValues = filled.some(isValue);
  const startsWithLabel =
    labels.includes(first) && !isPlaceholder(first) && (headsNames(first) || !first.includes(' '));
  // Under rows as wide as itself it takes more, since those would be left out as a title.
  if (above.length > 8 || above.some((row) => row.filter(Boolean).length >= filled.length)) {
    return hasNames && !hasValues && (startsWithLabel || labels.some(isNeverAValue)) ? score : 0;
  }
  if (hasValues) return startsWithLabel && hasNames ? score : 0;
  if (startsWithLabel || labels.some(isNeverAValue)) return score;

  // A column of wishes must not go unread for want of a known header beside it.
  const hasWishes = cells.some((cell, column) => {
    const role = roleOf(cell);
    const answers = filledIn(column, below).filter((answer) => answer !== cell);
    return (role === 'hide' || role === 'publish') && !isPlaceholder(first) && answers.some((one) => one.length < 8);
  });
  const overValues = cells.filter((cell, column) => headsValues(cell, filledIn(column, below)));
  if (hasWishes || overValues.some((cell) => isLabel(cell) && !isPlaceholder(cell))) return score;

  if (overValues.length > 1 && !isFullName(first) && !isPlaceholder(first)) return score;
  if (overValues.length > 1 && hasNames && labels.length > 1) return score;

  // In another language, all that shows is one word above full names, and another above figures.
  const fullNames = filledIn(firstColumn, below).filter((name) => /[ \d]/.test(name));
  const standsOut = !first.includes(' ') && !isPlaceholder(first) && fullNames.length > below.length / 2;
  const isAllWords =
    filled.length > 2 && below.length > 1 && filled.every((cell) => /^\p{L}+$/u.test(cell)) && !isPlaceholder(first);
  return (standsOut || isAllWords) && overValues.length > 0 ? score : 0;
}

function loneHeaderScore(cell: string, above: Rows): number {
  if (!headsNames(cell) || isPlaceholder(cell) || splitHeading(cell).range) return 0;
  if (above.length === 0) return 1;
  // Further down it may be a heading among the names, and those above it must not be lost as a title.
  const isUnderTitle = above.every((row) => /\d|donor|report|list|export/i.test(row.join(' ')));
  return above.length <= 4 && namesColumn(cell) && (/name$/i.test(cell) || isUnderTitle) ? 1.5 : 0;
}

/** "Our Donors 2025" does; "City Street Fund", though made of such words too, does not. */
function headsNames(cell: string): boolean {
  const people = /name|donor|supporter|sponsor|honou?ree|people|who|list|^(our )?(friends|members)$/i;
  return namesColumn(cell) || (isLabel(cell) && people.test(cell));
}

function isNeverAValue(label: string): boolean {
  const endings =
    /\b(name|note|comment|story|bio|message|description|year|level|amount|date|photo|address|e-?mail|id)s?$/i;
  return endings.test(label) && !/\d/.test(label);
}

function headsValues(cell: string, below: readonly string[]): boolean {
  return (
    !isNothing(cell) &&
    !isHandle(cell) &&
    !/^tb[dca]$/i.test(cell) &&
    below.filter((one) => isValue(one) || isHandle(one)).length > below.length / 2
  );
}

function isLabelOrEmpty(cell: string): boolean {
  return cell === '' || (isLabel(cell) && !cell.endsWith(':'));
}

function filledIn(column: number, rows: Rows): string[] {
  return rows.map((row) => row[column] ?? '').filter(Boolean);
}
