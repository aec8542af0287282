import { fold } from './fold';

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

export function yesOrNo(cell: string): boolean | undefined {
  const word = fold(cell);
  if (/^(yes|y|true|1|x)$/.test(word)) return true;
  return /^(no|n|false|0)$/.test(word) ? false : undefined;
}

export function hasEmail(cell: string): boolean {
  return /[^\s@]@[^\s@]+\.\p{L}{2}/u.test(cell);
}

/** An amount, a date, a telephone number, an e-mail address, a yes or a no: neither a header nor part of a name. */
export function isValue(cell: string): boolean {
  return (
    /^(?=.*\d)([A-Z]{3} ?|[A-Z]{1,2}(?=\$))?[-+(\p{Sc}\d][-+\p{Sc}\d\s.,:/()'’]*([A-Z]{3})?$/u.test(cell) ||
    hasEmail(cell) ||
    yesOrNo(cell) !== undefined
  );
}
