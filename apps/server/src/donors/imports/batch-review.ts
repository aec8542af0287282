// What staff are shown of a staged file: its questions with examples, and the account of its rows.
import {
  type Answers,
  capitalsPreview,
  changesAmounts,
  columnLetter,
  type DonorFile,
  PRIVACY_CHOICES,
  type Question,
  type Reading,
  type StoredDonor,
  type Table,
} from '#donors';
import type { BatchQuestion, BatchReview, ExampleRow } from '#protocol';

const MAX_LISTED = 300;
const MAX_EXAMPLE_CELLS = 5;
const MAX_PREVIEWED_NAMES = 200;
const TOP_ROWS = 15;

/** A question that the source raises, not the file, so that its examples are names and no rows. */
export interface SourceQuestion extends Question {
  names?: string[];
}

function questionOf(key: string, text: string, choices: Record<string, string>, answers: Answers): SourceQuestion {
  const answer = Object.hasOwn(choices, answers[key] ?? '') ? answers[key] : undefined;
  return {
    id: key,
    key,
    text,
    choices: Object.keys(choices),
    labels: Object.values(choices),
    answer,
    held: 0,
    rows: [],
  };
}

/** The questions of earlier files that still hold names back, and whether amounts that would be added up are totals. */
export function sourceQuestions(
  file: DonorFile,
  { previous, next }: { previous: readonly StoredDonor[]; next: readonly StoredDonor[] },
  { mode, answers = {} }: { mode: 'add' | 'replace'; answers?: Answers | undefined },
): SourceQuestion[] {
  const asked = new Set(file.questions.map(({ key }) => key));
  const stillHeld = new Map(next.flatMap(({ key, doubts }) => (doubts?.length ? [[key, doubts] as const] : [])));
  const earlier = new Map<string, SourceQuestion>();
  for (const { key: donor, name, doubts = [] } of previous) {
    for (const key of doubts.filter(
      (one) => !asked.has(one) && (answers[one] || stillHeld.get(donor)?.includes(one)),
    )) {
      const text = 'An earlier file seemed to ask for privacy, and nobody has decided. Keep the name off the wall?';
      const question = earlier.get(key) ?? questionOf(key, text, PRIVACY_CHOICES, answers);
      question.names = [...(question.names ?? []), name].slice(0, 3);
      question.held += Number(question.answer !== 'no');
      earlier.set(key, question);
    }
  }
  const mayAddTotals = mode === 'add' && file.content === 'amounts' && changesAmounts(file, previous);
  const totals = questionOf(
    'totals',
    "Some of these donors have an amount already. Is the new amount each donor's total? Meanwhile a different amount is added as one more gift.",
    { yes: 'Yes, it replaces the old one', no: 'No, it is another gift' },
    answers,
  );
  return [...earlier.values(), ...(mayAddTotals || totals.answer ? [totals] : [])];
}

function exampleOf(reading: Reading, id: number, column: number | undefined): ExampleRow {
  const { headers, places, choice } = reading;
  const row = reading.rowById(id);
  const comments = places.commentsOf(id).map((text) => ({ header: 'Comment', text, isSubject: true }));
  if (!row) {
    const text = places
      .cellsOf(id)
      .filter((cell) => cell.trim())
      .join('  ');
    return { ...places.placeOf(id), cells: [{ header: '', text, isSubject: true }, ...comments] };
  }
  const { chosen, recognition, name, displayName, first, last, organisation, partnerFirst, partnerName, amount } =
    choice.columns;
  const wanted = [
    chosen,
    recognition,
    name,
    displayName,
    first,
    last,
    organisation,
    partnerFirst,
    partnerName,
    amount,
  ].flatMap((among) => among ?? []);
  const filled = [...new Set([...wanted, ...(wanted.length > 0 && column !== undefined ? [] : headers.keys())])].filter(
    (at) => row.cells[at] && at !== column,
  );
  const shown = [...filled.slice(0, MAX_EXAMPLE_CELLS - 1), ...(column === undefined ? [] : [column])].sort(
    (a, b) => a - b,
  );
  const cells = shown.map((at) => ({ header: headers[at] ?? '', text: row.cells[at] ?? '', isSubject: at === column }));
  return { ...places.placeOf(id), cells: [...cells, ...comments] };
}

/** Shows each code page by what it makes of one of the file's own names. */
function encodingLabels({ encodings = [] }: Table, { donors }: DonorFile): string[] | undefined {
  const [used] = encodings;
  const name = used && donors.find((donor) => used.letters.some((letter) => donor.name.includes(letter)))?.name;
  if (!used || !name) return undefined;
  return encodings.map(
    ({ letters, region }) =>
      `${[...name].map((letter) => letters[used.letters.indexOf(letter)] ?? letter).join('')} (${region})`,
  );
}

export function reviewOf(
  table: Table,
  reading: Reading,
  file: DonorFile,
  questions: readonly SourceQuestion[],
): BatchReview {
  const { places, headers } = reading;
  const { leftOff, unusedColumns, sheets, notes } = file.account;
  const kinds = ['held', 'anonymous', 'no gift', 'no donor'] as const;
  const byKind = kinds.map((kind) => ({ kind, own: leftOff.filter((one) => one.kind === kind) }));
  const nameOf = new Map<number, string>();
  const noted = new Set(
    [...byKind.map(({ own }) => own), notes].flatMap((list) => list.slice(0, MAX_LISTED).map(({ row }) => row)),
  );
  for (const { rows, name } of noted.size > 0 ? file.donors : [])
    for (const row of rows) if (noted.has(row)) nameOf.set(row, name);
  const textOf = (row: number): string =>
    nameOf.get(row) ||
    places
      .cellsOf(row)
      .filter((cell) => cell.trim())
      .slice(0, MAX_EXAMPLE_CELLS)
      .join('  ');

  const open = questions.filter(({ answer }) => !answer).slice(0, MAX_LISTED);
  const answered = questions.filter(({ answer }) => answer).slice(-MAX_LISTED);
  const shown = new Set([...open, ...answered]);
  const withExamples = ({ rows, column, names = [], ...question }: SourceQuestion): BatchQuestion => ({
    ...question,
    labels: (question.key === 'encoding' && encodingLabels(table, file)) || question.labels,
    examples: [
      ...rows.map((row) => exampleOf(reading, row, column)),
      ...names.map((text) => ({ row: 0, cells: [{ header: '', text, isSubject: false }] })),
    ],
    ...(question.key === 'capitals' &&
      !question.answer && { preview: capitalsPreview(file.donors, MAX_PREVIEWED_NAMES) }),
  });
  return {
    questions: questions.filter((question) => shown.has(question)).map(withExamples),
    openQuestions: questions.filter(({ answer }) => !answer).length,
    shown: file.donors.filter(({ gave, anonymous }) => gave && !anonymous).length,
    leftOff: byKind.map(({ kind, own }) => {
      const rows = own
        .slice(0, MAX_LISTED)
        .map(({ row, reason, questionId }) => ({ ...places.placeOf(row), text: textOf(row), reason, questionId }));
      return { kind, count: own.length, rows };
    }),
    unusedColumns: unusedColumns.map((column) => headers[column] || `Column ${columnLetter(column)}`),
    sheetUses: sheets,
    freeText: {
      count: notes.length,
      rows: notes.slice(0, MAX_LISTED).map(({ row, column, text }) => ({
        ...places.placeOf(row),
        name: nameOf.get(row) ?? '',
        header: nameOf.has(row) ? (headers[column] ?? '') : '',
        text,
      })),
    },
    topRows: reading.firstSheet.rowNumbers.slice(0, TOP_ROWS).map((row, at) => ({
      row,
      text: (reading.firstSheet.rows.at(at) ?? [])
        .filter((cell) => cell.trim())
        .slice(0, MAX_EXAMPLE_CELLS)
        .join(' · '),
    })),
  };
}
