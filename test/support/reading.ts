import { readDonors } from '#donors';
import { readTable } from '#sources';
import { workbookOf } from './workbook';

/**
 * Reads a donor file: bytes, a workbook's sheets by name, or text whose lines are parted by a slash.
 * `names` are those that a wall would show, and `open` the questions without an answer.
 */
export function read(content, options = {}) {
  const isText = typeof content === 'string';
  const bytes = isText
    ? Buffer.from(content.replaceAll(' / ', '\n'))
    : content instanceof Uint8Array
      ? content
      : workbookOf(content);
  const file = readDonors(readTable(bytes, 'a file', options.sheet, options.answers?.encoding), options);
  const shown = file.donors.filter(({ gave, anonymous }) => gave && !anonymous);
  return {
    ...file,
    names: shown.map(({ name }) => name),
    totals: Object.fromEntries(shown.map(({ name, cents }) => [name, cents === null ? null : cents / 100])),
    levels: shown.map(({ name, cells }) => `${name}: ${cells[file.level?.column] ?? ''}`),
    open: file.questions.filter(({ answer }) => !answer),
  };
}

/** Reads a file again, with the same choice for each of its open questions. */
export const answering = (choice, content, options = {}) =>
  read(content, { ...options, answers: Object.fromEntries(read(content, options).open.map(({ id }) => [id, choice])) });
