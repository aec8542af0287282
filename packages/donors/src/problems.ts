import { hasEmail } from './cells';
import { columnLetter } from './columns';
import type { Donor, Finding, Problem } from './donor';
import { foldedWords } from './fold';
import { isLabel } from './headers';

const oddNames: [pattern: RegExp, message: string][] = [
  [/^(?=.*\p{Lu}.*\p{Lu})[^\p{Ll}\p{Lo}]*$/u, 'The name is all capitals, and is shown so'],
  [/^(?=.*\p{Ll})[^\p{Lu}\p{Lo}]*$/u, 'The name is all small letters, and is shown so'],
  [/\ufffd|[ÃÂ][\u0080-\u00bf]|â€|\p{L}\?\p{L}/u, 'The name seems to have a garbled letter. Export the file as UTF-8'],
  [/^\P{L}*$/u, 'The name has no letters. If the names are in another column, set nameColumn'],
  [/^totals?:?$/i, 'This is shown as a name. If it is a total, take the row out'],
];

/** What staff should look at among the names that are shown. */
export function checkNames(donors: readonly Donor[], column: number, findings: Finding[]): void {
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
      const message = `Row ${twin.rows[0]} has the same name. Both are shown; if it is a duplicate, give them one id`;
      findings.push({ row, column, message });
    }
  }
}

/** Problems reach logs, so a cell is quoted only if it has no word of an anonymous donor's name, or its own row's. */
export function toProblems(
  findings: readonly Finding[],
  headers: readonly string[],
  donors: readonly Donor[],
): Problem[] {
  const quoting = new Set(findings.flatMap((finding) => (finding.cell ? [finding.row] : [])));
  const guarded = quoting.size === 0 ? [] : donors.filter((d) => d.anonymous || d.rows.some((row) => quoting.has(row)));
  const secret = new Set(guarded.flatMap((donor) => donor.nameKeys.flatMap((key) => key.split(' '))));
  const isSafe = (cell: string): boolean =>
    cell !== '' && cell.length <= 40 && !hasEmail(cell) && !foldedWords(cell).some((word) => secret.has(word));
  // Several unknown words may be a donor's name that was taken for a header.
  const titles = headers.map((header) => (isLabel(header) || !header.includes(' ') ? header : ''));

  return findings
    .map(({ row, column, message, cell }): Problem => {
      const subject = cell === undefined ? '' : isSafe(cell) ? `"${cell}" ` : 'The cell ';
      return { row, column: titles[column] || columnLetter(column), message: subject + message };
    })
    .sort((a, b) => a.row - b.row);
}
