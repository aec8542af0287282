import { hasEmail } from '../cells';
import type { Donor, Finding, Problem } from '../donor';
import { fold, foldedWords } from '../fold';
import { columnLetter } from '../roles';
import { isKnownWord } from '../vocabulary/phrases';
import { isLabel } from './headers';
import { capitalised, type Places } from './places';

const oddNames: [pattern: RegExp, message: string][] = [
  [/^(?=.*\p{Lu}.*\p{Lu})[^\p{Ll}\p{Lo}]*$/u, 'The name is all capitals, and is shown so'],
  [/^(?=.*\p{Ll})[^\p{Lu}\p{Lo}]*$/u, 'The name is all small letters, and is shown so'],
  [/\ufffd|[ÃÂ][\u0080-\u00bf]|â€|\p{L}\?\p{L}/u, 'The name seems to have a garbled letter. Export the file as UTF-8'],
  [/\?\)?$|\?\?/, 'The name has a question mark, which is shown with it'],
  [/\((?!n[ée]e |geb)\p{Ll}[\p{Ll} .]+\)/u, 'The name has a remark in brackets, which is shown with it'],
  [/^\P{L}*$/u, 'The name has no letters. If the names are in another column, set nameColumn'],
];

/** What staff should look at among the names that are shown. */
export function checkNames(donors: readonly Donor[], column: number, findings: Finding[], places: Places): void {
  const seen = new Map<string, Donor>();
  for (const donor of donors) {
    if (donor.anonymous || !donor.gave) continue;
    const row = donor.rows[0] ?? 0;
    for (const [pattern, message] of oddNames) {
      if (pattern.test(donor.name)) findings.push({ row, column, message });
    }
    const key = donor.nameKeys[0] ?? '';
    const twin = seen.get(key);
    if (!twin) seen.set(key, donor);
    else {
      const message = `${capitalised(places.describe(twin.rows[0] ?? 0))} has the same name. Both are shown, as two donors`;
      findings.push({ row, column, message });
    }
  }
}

/** Makes the function that empties any quotation in a message that has a word of a withheld donor's name. */
export function censor(donors: readonly Donor[]): (message: string) => string {
  let secret: Set<string> | undefined;
  return (message) =>
    message.replace(/"[^"]*"/g, (quoted) => {
      secret ??= new Set(
        donors.flatMap(({ anonymous, nameKeys }) => (anonymous ? nameKeys.flatMap((key) => key.split(' ')) : [])),
      );
      return foldedWords(quoted).some((word) => secret?.has(word) && !isKnownWord(word)) ? '"…"' : quoted;
    });
}

/** Problems reach logs, so a cell is quoted only if it has no word of an anonymous donor's name, or its own row's. */
export function toProblems(
  findings: readonly Finding[],
  headers: readonly string[],
  donors: readonly Donor[],
  places: Places,
): Problem[] {
  const censored = censor(donors);
  const quoting = new Set(findings.flatMap((finding) => (finding.cell ? [finding.row] : [])));
  const guarded = quoting.size === 0 ? [] : donors.filter((d) => d.anonymous || d.rows.some((row) => quoting.has(row)));
  const secret = new Set(guarded.flatMap((donor) => donor.nameKeys.flatMap((key) => key.split(' '))));
  const isSafe = (cell: string): boolean =>
    cell !== '' && cell.length <= 40 && !hasEmail(cell) && !foldedWords(cell).some((word) => secret.has(word));
  // Several unknown words may be a donor's name that was taken for a header.
  const titles = headers.map((header) =>
    (isLabel(header) || !header.includes(' ') || foldedWords(header).every(isKnownWord)) &&
    censored(`"${header}"`) !== '"…"'
      ? header
      : '',
  );

  return findings
    .toSorted((a, b) => a.row - b.row)
    .map(({ row: id, column, message, cell }): Problem => {
      const subject = cell === undefined ? '' : isSafe(cell) ? `"${cell}" ` : 'The cell ';
      const { row, sheet } = places.placeOf(id);
      const problem = { row, column: titles[column] || columnLetter(column), message: subject + censored(message) };
      return sheet ? { ...problem, sheet: censored(`"${sheet}"`).slice(1, -1) } : problem;
    });
}

export function checkUnique(donors: readonly Donor[], column: number, findings: Finding[], places: Places): void {
  const rowsByValue = new Map<string, number>();
  for (const { cells, rows } of donors.filter((donor) => donor.cells[column])) {
    const value = fold(cells[column] ?? '');
    const earlier = rowsByValue.get(value);
    if (earlier === undefined) rowsByValue.set(value, rows[0] ?? 0);
    else
      findings.push({
        row: rows[0] ?? 0,
        column,
        message: `This must be unique, and ${places.describe(earlier)} has it too`,
      });
  }
}
