import { fold } from './fold';
import { phrasesOf } from './vocabulary/phrases';

/** On one line, without stray or invisible spaces. */
export function tidy(cell: string): string {
  return cell
    .replace(/[\u200b\u2060\ufeff]/g, '')
    .replace(/[^\S\u3000]+/g, ' ')
    .trim();
}

/** What people and spreadsheets write where they have no value. "Na" and "Null" are surnames. */
export function isNothing(cell: string): boolean {
  return /^([-–—?.]*|n\/a|#(n\/a|ref!|name\?|value!|error!))$/i.test(cell);
}

export const yesNoAnswers = new Map<string, boolean>([
  ...[...phrasesOf('yes').flat(), '-1', '1.0', '✓', '✔', '☑', '☒', '✅', 'はい', '是', 'да'].map(
    (word) => [word, true] as const,
  ),
  ...[...phrasesOf('no').flat(), '0.0', '☐', 'いいえ', '否', 'нет'].map((word) => [word, false] as const),
]);

/** In any language that the reader knows, or as a tick. */
export function yesOrNo(cell: string): boolean | undefined {
  return cell.length > 12 ? undefined : yesNoAnswers.get(fold(cell).replace(/[.!]$/, ''));
}

export function hasEmail(cell: string): boolean {
  return cell.includes('@') && /[^\s@]@[^\s@]+\.\p{L}{2}/u.test(cell);
}

/** An amount, a date, a telephone number, an e-mail address, a yes or a no: neither a header nor part of a name. */
export function isValue(cell: string): boolean {
  return (
    /^(?=.*\d)([A-Z]{3} ?|[A-Z]{1,2}(?=\$))?[-+(\p{Sc}\d][-+\p{Sc}\d\s.,:/()'’]*([A-Z]{3})?$/u.test(cell) ||
    /^\d{4}-\d\d-\d\dT/.test(cell) ||
    hasEmail(cell) ||
    yesOrNo(cell) !== undefined
  );
}

/** An id, a user name or a web address: one word, with what no name has in it. */
export function isHandle(cell: string): boolean {
  return (
    !cell.includes(' ') &&
    !/^\p{Lu}\p{Ll}{2,}-?\d+$/u.test(cell) &&
    /^@|^https?:|_|\d.*\d|\p{Ll}\d|^[a-z]+[.-][a-z.-]+$/u.test(cell)
  );
}

/** Text that could stand on a wall. */
export const couldBeName = (cell: string): boolean => /\p{L}/u.test(cell) && !isValue(cell) && !isHandle(cell);

/** Two words or more that are mostly capitalised, or a name in a script without capitals. */
export function isFullName(cell: string): boolean {
  if (!couldBeName(cell) || cell.length > 120 || /^\d/.test(cell)) return false;
  const words = cell.split(' ');
  const capitalised = words.filter((word) => /^[\p{Lu}\p{Lo}]/u.test(word)).length;
  return /^\p{Lo}{2}/u.test(cell) || (capitalised >= 2 && capitalised >= words.length / 2);
}

/** The share of the filled cells that pass a test; 0 if none is filled. */
export function shareOf(cells: readonly string[], test: (cell: string) => boolean): number {
  const filled = cells.filter((cell) => !isNothing(cell));
  return filled.length === 0 ? 0 : filled.filter(test).length / filled.length;
}

/** A long cell is a view of its row's text, and would keep all of it in memory. Short copies are shared, too. */
export const copyOf = (cell: string): string => cell && JSON.parse(JSON.stringify(cell));
