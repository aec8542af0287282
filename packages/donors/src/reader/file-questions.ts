// The questions that are about a whole file's text.
import type { Donor, Question, Row } from '../donor';
import { itemsOf, type Lazy } from '../lazy';
import { styleOf } from '../name-format';
import { partsIn, readName } from '../row-name';
import type { Table } from '../table';
import { isCapitals } from './capitals';
import type { ColumnChoice } from './columns';
import type { Questions } from './questions';
import type { RowPrivacySettings } from './row-privacy';

const CAPITALS_SAMPLE = 200;
const LETTERS_SHOWN = 8;

export const NAMESAKES_KEY = 'same-names';

/** A misspelt name is worse than a late one, so names with a doubtful letter wait for the answer. */
export function askOfEncoding(
  { encodings = [] }: Table,
  column: number,
  questions: Questions,
): RowPrivacySettings['encoding'] {
  const [used] = encodings;
  if (!used) return undefined;
  const question = questions.ask({
    key: 'encoding',
    text: 'The file does not say which alphabet it is in. Which of these letters do its names have?',
    choices: Object.fromEntries(
      encodings.map(({ name, region, letters }) => [name, `${letters.slice(0, LETTERS_SHOWN).join(' ')} (${region})`]),
    ),
    column,
  });
  return {
    letters: used.letters,
    doubt: { question, column, message: 'A letter in it may be wrong', kind: 'spelling' },
  };
}

/** Offers to change names in capitals, where a good part of the file has them. */
export function askOfCapitals(
  rows: Lazy<Row>,
  { columns, nameColumn }: ColumnChoice,
  questions: Questions,
): Question | undefined {
  const style = styleOf('full');
  const named = [...itemsOf(rows, 0, CAPITALS_SAMPLE)]
    .map((row) => ({ row, name: readName(partsIn(row.cells, columns), style) }))
    .filter(({ name }) => name.shown && !name.isPlaceholder);
  const found = named.filter(
    ({ row, name: { shown } }) =>
      (shown.includes(' ') && isCapitals(shown.replaceAll(' and ', ' '))) ||
      isCapitals(row.cells[columns.last?.[0] ?? -1] ?? ''),
  );
  if (found.length === 0 || found.length < named.length * 0.3 || (found.length === 1 && named.length > 1))
    return undefined;
  const question = questions.ask({
    key: 'capitals',
    text: 'Names are typed in capitals. Change them to capital and small letters? Meanwhile they show as typed.',
    choices: { yes: 'Yes, change them', no: 'No, keep the capitals' },
    column: nameColumn,
  });
  question.rows = found.slice(0, 3).map(({ row }) => row.number);
  return question;
}

/** Offers to add up the rows of one name, in a file that has nothing else to know a donor by. */
export function askOfNamesakes(rows: number[], donors: readonly Donor[], questions: Questions): void {
  const show = (row: number): boolean => donors.some((donor) => !donor.anonymous && donor.rows.includes(row));
  if (rows.length === 0 || !(rows.every(show) || questions.answerTo(NAMESAKES_KEY))) return;
  const question = questions.ask({
    key: NAMESAKES_KEY,
    text: 'Some rows have the same name, and no id or e-mail address. Is each such name one donor? Meanwhile it shows for each row.',
    choices: { yes: 'Yes, add their gifts up', no: 'No, they are different people' },
  });
  question.rows = rows;
}
