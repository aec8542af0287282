import { yesOrNo } from './cells';
import type { Columns } from './columns';
import type { Anonymity, Donor, Finding, Row } from './donor';
import { foldedWords } from './fold';
import { isSuffix, nameKey } from './name-words';
import type { Giver } from './project';

const placeholders =
  /^((an? )?(anon|anonym(ous|e|o|a)?|anonymus|anonomous|annonymous|anoniem)( (anonymous|donors?|gift|friends?|family|giver|supporter))?( x?\d+)?|(name )?(not (shared|provided|given|disclosed)|withheld|undisclosed|redacted)( by (the )?(donor|request))?|(unknown|private)( donor)?|no name|匿名(希望)?|익명)$/;

/** A word in place of a name. "Anonymous Brewing Co." is a name. */
export function isPlaceholder(name: string): boolean {
  // Folding every name of a long file is the slow part.
  return /an+[oó]n|no|with|un|red|priv|匿|익/i.test(name) && placeholders.test(foldedWords(name).join(' '));
}

/** A whole cell that asks for it in words. */
export function asksForAnonymity(cell: string): boolean {
  return /^\W*(((wishes|prefers|wants) to )?((remain|stay|be|keep|list as) )?anon(ymous)?( donor)?|do not (publish|list))\W*$/i.test(
    cell,
  );
}

/** Whether the row's flags keep it off the wall. Whatever is unclear does, and is added to `findings`. */
export function anonymityOf(
  { number: row, cells, surplus }: Row,
  columns: Columns,
  findings: Finding[],
): Anonymity | undefined {
  let flagged: Anonymity | undefined;
  const doubt = (column: number, message: string, cell?: string): void => {
    findings.push({ row, column, cell, message: `${message}, so the name is kept off the wall` });
    flagged ??= 'unclear';
  };
  for (const role of ['hide', 'publish'] as const) {
    for (const column of columns[role] ?? []) {
      const cell = cells[column] ?? '';
      const hides = role === 'hide';
      const answer = cell === '' && hides ? false : yesOrNo(cell);
      if (answer === hides) flagged = 'asked';
      else if (cell === '' && !hides) doubt(column, 'This is blank, not yes or no');
      else if (answer === undefined) doubt(column, 'is neither yes nor no', surplus > 0 ? '' : cell);
      else if (surplus > 0) {
        // The true answer may have been pushed to the right, unless the cells too many are only trailing commas.
        const moved = cells.slice(column + 1, column + 1 + surplus).some((next) => yesOrNo(next) === hides);
        if (moved || cells.slice(-surplus).some(Boolean)) doubt(column, 'This may have slipped into another column');
      }
    }
  }
  return flagged;
}

/** A wish that is written beside the name, as in `Ines Valcourt (anonymous)`, or in a column that is not for it. */
export function hasWrittenWish(name: string, otherCells: readonly string[]): boolean {
  const aside = /(?:[([,]| [-–—] )([^([,]*)$/.exec(name)?.[1];
  return (aside !== undefined && asksForAnonymity(aside)) || otherCells.some(asksForAnonymity);
}

/** Makes the test for being one of `hidden`: the same id, or an equal name without ids that tell the two apart. */
export function likenessTo(
  hidden: readonly Pick<Donor, 'id' | 'nameKeys'>[],
): (donor: Pick<Donor, 'id' | 'nameKeys'>) => boolean {
  const ids = new Set(hidden.map((donor) => donor.id));
  const names = new Set(hidden.flatMap((donor) => donor.nameKeys));
  const namesWithoutId = new Set(hidden.flatMap((donor) => (donor.id ? [] : donor.nameKeys)));
  return ({ id, nameKeys }) =>
    id ? ids.has(id) || nameKeys.some((key) => namesWithoutId.has(key)) : nameKeys.some((key) => names.has(key));
}

/** The names that cannot be any of these. It goes by the surname alone, since a name may be in any format. */
export function namesApartFrom(nameKeys: readonly string[], names: readonly string[]): string[] {
  const surnames = new Set(
    nameKeys.map((key) => key.split(' ').findLast((word) => !isSuffix(word) && word !== 'family')),
  );
  return names.filter(
    (name) =>
      !nameKey(name)
        .split(' ')
        .some((word) => surnames.has(word)),
  );
}

/** Whether two files each count from their own 1, so that an equal id says nothing. */
export function numberedApart(a: { donors: Giver[] }, b: { donors: Giver[] }): boolean {
  const wordsOf = ({ nameKeys }: Giver): string[] =>
    nameKeys.flatMap((key) => key.split(' ')).filter((word) => word.length > 3);
  const byId = new Map(b.donors.flatMap((donor) => (donor.id && !donor.anonymous ? [[donor.id, donor] as const] : [])));
  let [shared, alike] = [0, 0];
  for (const donor of a.donors) {
    const other = donor.anonymous ? undefined : byId.get(donor.id);
    if (!other) continue;
    shared++;
    if (donor.nameKeys[0] === other.nameKeys[0] || wordsOf(donor).some((word) => wordsOf(other).includes(word)))
      alike++;
  }
  return shared >= 3 && alike < shared / 4;
}
