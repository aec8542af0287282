import { couldBeName, isFullName, shareOf } from '../cells';
import type { Question } from '../donor';
import { hasWords } from '../fold';
import { type Columns, columnLetter, namesDonor } from '../roles';
import { containsMatcher, wordsOf } from '../vocabulary/phrases';
import type { ReaderContext } from './context';
import { type HeaderMatch, isLabel, namesColumn, spellOut } from './headers';
import { levelScore } from './level-names';
import { keyFor, quote } from './questions';
import { cellsIn, type Sample } from './sample';

const MAX_CHOICES = 6;

const hasOtherSubject = containsMatcher('otherSubject');
const hasDonorWord = containsMatcher('donor');
const hasPlaceWord = containsMatcher('place');
const hasNotesWord = containsMatcher('notes');

const isOneWord = (cell: string): boolean => /^\p{Lu}[\p{L}'’-]+$/u.test(cell);

/** Under `Name, Surname` or `First Name, Name`, the name is the other part, unless it is seen to hold both. */
function pairNameWithPart(columns: Columns, { rows }: Sample): void {
  const [name] = columns.name ?? [];
  const [part] = columns.first ?? columns.last ?? [];
  if (name === undefined || part === undefined || (columns.first && columns.last)) return;
  const both = rows.filter(({ cells }) => cells[name] && cells[part]);
  const holdingBoth = both.filter(({ cells }) => hasWords(cells[name] ?? '', cells[part] ?? ''));
  if (holdingBoth.length >= both.length / 2) return;
  columns[columns.first ? 'last' : 'first'] = columns.name;
  columns.name = undefined;
}

/** How likely a column that no header marks is to hold the donors' names; 0 for not at all. */
function likelihoodOf(column: number, match: HeaderMatch | undefined, sample: Sample): number {
  const header = spellOut(sample.headers[column] ?? '');
  const cells = cellsIn(sample, column);
  if (shareOf(cells, couldBeName) <= 0.5) return 0;
  if (shareOf(cells, (cell) => levelScore(cell) >= 2 || /^[a-z]+$/.test(cell)) > 0.7) return 0.5;
  const hasNameWord =
    wordsOf(header).some((word) => namesColumn(word)) ||
    /\b(who|friends?|person|people|addressee|from|alumn\w+)\b/i.test(header);
  const isNamed = namesDonor(match?.role) || hasNameWord;
  const variety = new Set(cells).size / cells.length;
  const isCode = shareOf(cells, (cell) => /^\p{Lu}{1,3}$/u.test(cell)) > 0.7;
  if (isCode || (cells.length > 3 && variety < 0.3 && !isNamed)) return 0.25;
  if (
    (hasOtherSubject(header) && !hasDonorWord(header)) ||
    (!isNamed && (hasPlaceWord(header) || hasNotesWord(header)))
  )
    return 0.5;
  const isFilled = cells.length > sample.rows.length / 2;
  const isVaried = new Set(cells).size > Math.min(1, cells.length - 1);
  return 1 + (isNamed ? 4 : 0) + (shareOf(cells, isFullName) >= 0.5 ? 2 : 0) + Number(isFilled) + Number(isVaried) * 2;
}

/** Finds the surnames beside a column of first names, where no header says so. */
function surnamesAfter(column: number, free: ReadonlyMap<number, unknown>, sample: Sample): number | undefined {
  const surnames = cellsIn(sample, column + 1);
  const header = sample.headers[column + 1] ?? '';
  const fits =
    free.has(column + 1) &&
    !isLabel(header) &&
    !hasPlaceWord(header) &&
    shareOf(cellsIn(sample, column), isOneWord) > 0.7 &&
    shareOf(surnames, (cell) => isOneWord(cell.split(' ').at(-1) ?? '') && levelScore(cell) < 2 && !isLabel(cell)) >
      0.7 &&
    surnames.length > sample.rows.length * 0.7 &&
    new Set(surnames).size > surnames.length / 2;
  return fits ? column + 1 : undefined;
}

/** Settles which columns the names come from, changing `columns`, and asks where the content does not say. */
export function chooseNameColumns(
  columns: Columns,
  free: ReadonlyMap<number, HeaderMatch | undefined>,
  sample: Sample,
  { questions, findings }: ReaderContext,
): { nameColumn: number; nameQuestion?: Question } {
  const { headers, rows } = sample;
  const describe = (column: number): string =>
    headers[column] ? quote(headers[column]) : `column ${columnLetter(column)}`;
  const ranked = [...free]
    .map(([column, match]) => ({ column, match, score: likelihoodOf(column, match, sample) }))
    .filter(({ score }) => score > 0)
    .sort((a, b) => b.score - a.score);
  const [best, second] = ranked;
  const [organisation] = columns.organisation ?? [];
  const organisations = organisation === undefined ? [] : cellsIn(sample, organisation);
  const isAlwaysOrganisation =
    organisations.length > rows.length * 0.9 && (rows.length < 2 || new Set(organisations).size > 1);
  let nameQuestion: Question | undefined;

  pairNameWithPart(columns, sample);
  const [name] = columns.name ?? [];
  // In a list of firms, the contact is whom to write to.
  if (
    name !== undefined &&
    isAlwaysOrganisation &&
    (organisation as number) < name &&
    !columns.kind &&
    /^contact/i.test(headers[name] ?? '')
  )
    columns.name = undefined;

  const hasPerson = columns.name ?? columns.displayName ?? columns.first ?? columns.last;
  if (!hasPerson && (columns.organisation ?? columns.recognition)) {
    // Beside a column of people, "Company" is their employer, and a recognition name is there for only some.
    const stands =
      best &&
      best.score >= 4 &&
      (best.column === 0 || (best.score >= 8 && (!isAlwaysOrganisation || best.column < (organisation as number))));
    if (stands) columns.name = [best.column];
  } else if (!hasPerson) {
    const isPlain = best !== undefined && best.score >= 1;
    // Stories and notes beside a first column of names raise no doubt.
    // A wall can be of honorees or of teams, so a first column that has no rival is taken whatever heads it.
    const first = headers.findIndex((_, column) => cellsIn(sample, column).length > 0);
    const hasRival = ranked.some(
      ({ column, score }) =>
        column !== first && (score >= 1 || (score >= 0.5 && shareOf(cellsIn(sample, column), isFullName) >= 0.5)),
    );
    const isAlone =
      !isPlain &&
      !hasRival &&
      (free.has(first) || columns.memoryOf?.[0] === first || columns.honourOf?.[0] === first) &&
      shareOf(cellsIn(sample, first), couldBeName) > 0.5;
    const isClear = isAlone || (isPlain && (!second || second.score < best.score || second.score < 6));
    // A first column is where the names usually are. Any other guess could put pupils or staff on the wall.
    const mayGuess = isPlain && best.column === 0;
    if (!isClear && rows.length > 0 && (headers.length > 1 || sample.headerRow > 0 || ranked.length === 0)) {
      const offered = (
        ranked.length > 0
          ? ranked.filter(({ score }) => score >= Math.min(0.5, best?.score ?? 0)).map(({ column }) => column)
          : [...headers.keys()]
      )
        .slice(0, MAX_CHOICES)
        .sort((a, b) => a - b);
      const question = questions.ask(
        {
          id: 'names',
          key: keyFor('names', ...headers),
          text: mayGuess
            ? `Which column holds the donors' names? Meanwhile they come from ${describe(best.column)}.`
            : "Which column holds the donors' names? Meanwhile the wall shows none.",
          choices: Object.fromEntries(
            offered.map((column) => [columnLetter(column).toLowerCase(), describe(column).replace(/^c/, 'C')]),
          ),
        },
        rows[0]?.number,
      );
      const chosen = offered.find((column) => columnLetter(column).toLowerCase() === question.answer);
      columns.name = [chosen ?? best?.column ?? 0];
      if (!mayGuess) nameQuestion = question;
    } else {
      columns.name = [isAlone ? first : (best?.column ?? 0)];
    }
  }

  const [lone] = (columns.last ? undefined : columns.first) ?? (hasPerson ? [] : (columns.name ?? []));
  const surnames = lone === undefined || rows.length < 2 ? undefined : surnamesAfter(lone, free, sample);
  if (lone !== undefined && surnames !== undefined) {
    const { answer = 'yes' } = questions.ask(
      {
        id: 'surnames',
        key: keyFor('surnames', ...headers),
        text: `Does ${describe(lone)} hold first names, and ${describe(surnames)} surnames? Meanwhile they are read so.`,
        choices: { yes: 'Yes', opposite: 'The other way round', no: 'No, the first is the whole name' },
      },
      rows[0]?.number,
    );
    const [first, last] = answer === 'yes' ? [lone, surnames] : [surnames, lone];
    if (answer !== 'no') Object.assign(columns, { name: undefined, first: [first], last: [last] });
  }

  const named = nameColumnsIn(columns);
  if (hasPerson && best?.column === 0 && best.score >= 4 && !named.includes(0) && !isLabel(headers[0] ?? '')) {
    const message = `Names were taken from ${listOf(named)}, not from this column. To use this one, set nameColumn.`;
    findings.push({ row: sample.headerRow, column: 0, message });
  }
  return { nameColumn: named[0] ?? 0, nameQuestion };
}

export function nameColumnsIn(columns: Columns): number[] {
  const named = Object.entries(columns).flatMap(([role, among]) => (namesDonor(role) ? (among ?? []) : []));
  return columns.chosen ?? named.sort((a, b) => a - b);
}

export function listOf(columns: readonly number[]): string {
  return `${columns.length > 1 ? 'columns' : 'column'} ${columns.map(columnLetter).join(', ')}`;
}
