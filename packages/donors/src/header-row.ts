import { hasEmail, isNothing, isValue, tidy } from './cells';
import { headerKey, isLabel, namesDonor, roleOf } from './headers';
import { asksForAnonymity, isPlaceholder } from './privacy';

const rowsSearched = 40;

/** The header's place among the rows, or -1. In doubt there is none: a header on the wall is seen, a lost name is not. */
export function findHeaderRow(allRows: readonly string[][], nameColumn: string | undefined): number {
  const rows = allRows.slice(0, rowsSearched * 2).map((cells) => cells.map(tidy));
  // A single letter is likelier to mean the column of that letter.
  const wanted = nameColumn && !/^[A-Z]{1,2}$/i.test(nameColumn) ? headerKey(nameColumn) : '';
  let best = { index: -1, score: 0 };
  rows.slice(0, rowsSearched).forEach((cells, index) => {
    const named = wanted !== '' && cells.some((cell) => headerKey(cell) === wanted);
    const score = (named ? 100 : 0) + headerScore(cells, rows.slice(0, index), rows.slice(index + 1));
    if (score > best.score) best = { index, score };
  });
  return best.index;
}

function headerScore(cells: readonly string[], above: readonly string[][], below: readonly string[][]): number {
  const filled = cells.filter((cell) => cell !== '');
  const [first = ''] = filled;
  if (filled.length === 1) return loneHeaderScore(first, above);
  if (filled.some(hasEmail)) return 0;

  const firstColumn = cells.indexOf(first);
  // A word that comes again beside another name, such as "Sponsor", is a value.
  const labels = cells.filter(
    (cell, column) =>
      isLabel(cell) &&
      (roleOf(cell) === 'hide' || !below.some((row) => row[column] === cell && row[firstColumn] !== first)),
  );
  const roles = labels.map(roleOf);
  const hasValues = filled.some(isValue);
  const hasNameHeader = labels.some((label) => namesDonor(roleOf(label)) && /name/i.test(label));
  const score = labels.length + (roles.some(namesDonor) ? 10 : 0) + 1;
  if (hasNameHeader && !isValue(first)) return score;

  const tableRowsAbove = above.filter((row) => row.filter((cell) => cell !== '').length >= filled.length);
  if (tableRowsAbove.length > 0 || above.length > 8) {
    return !hasValues && labels.length === filled.length && roles.some(namesDonor) ? score : 0;
  }
  if (labels.includes(first) && !isPlaceholder(first) && !/^(a )?friend|^class of/i.test(first)) {
    return hasValues && !roles.some(namesDonor) ? 0 : score;
  }
  if (hasValues) return 0;
  const overValues = cells.filter((cell, column) => headsValues(cell, column, below));
  // A column of wishes must not go unread for want of a known header beside it.
  const hasWishes = cells.some(
    (cell, column) =>
      /^(hide|publish)$/.test(roleOf(cell) ?? '') &&
      (!asksForAnonymity(cell) || below.some((row) => /^(yes|y|true|1|x|no|n|false|0)$/i.test(row[column] ?? ''))),
  );
  if (hasWishes || overValues.some(isLabel) || labels.filter((label) => !isPlaceholder(label)).length > 1) return score;
  const namesBelow = below.map((row) => row[firstColumn] ?? '');
  const standsOut = !first.includes(' ') && namesBelow.filter((name) => /[ \d]/.test(name)).length > below.length / 2;
  return standsOut && !isPlaceholder(first) && labels.length + overValues.length > 0 ? score : 0;
}

function loneHeaderScore(cell: string, above: readonly string[][]): number {
  if (!isLabel(cell) || asksForAnonymity(cell) || /^(total|class of|friend|story|gift)\b/i.test(cell)) return 0;
  if (above.length === 0) return 1;
  // Further down it may be a heading among the names, and those above it must not be lost as a title.
  const isPlain = /name$/i.test(cell) && namesDonor(roleOf(cell));
  const isUnderTitle = above.every((row) => /\d|donor|report|list|export/i.test(row.join(' ')));
  return above.length <= 4 && (isPlain || (isUnderTitle && namesDonor(roleOf(cell)))) ? 1.5 : 0;
}

function headsValues(cell: string, column: number, below: readonly string[][]): boolean {
  const cells = below.map((row) => row[column] ?? '').filter((value) => value !== '');
  return !isNothing(cell) && !/^tb[dca]$/i.test(cell) && cells.filter(isValue).length > cells.length / 2;
}
