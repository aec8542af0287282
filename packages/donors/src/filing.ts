import type { SortKey } from './donor';
import { isAnd, isSuffix, isTitle, looksLikeOrganisation } from './name-words';

const dedication = '(?:in (?:loving |grateful )?(?:memory|honou?r|celebration) of|in memoriam:?|on behalf of)';
const particles = /^(van|von|der|den|de|del|della|di|da|das|dos|du|la|le|ten|ter|zu|al|el|bin|ibn|st\.?)$/i;
/** "Mary Ann and Tomas Valcourt" has one surname, not two. */
const secondGivenNames = /^(\p{L}\.?|Ann|Anne|Beth|Ellen|Jane|Jean|Jo|Kate|Lou|Louise|Lynn|Marie|Maria|Sue)$/u;

export function organisationFiling(name: string): SortKey {
  return [withoutMarks(name).replace(/^the (?=.)/i, ''), ''];
}

/** From a sort column, such as `Valcourt, Ines`. */
export function givenFiling(key: string): SortKey {
  const [surname = '', ...rest] = key.split(',');
  return [surname.trim(), rest.join(',').trim()];
}

/** Works out the surname of a name that comes in one piece. */
export function filingOf(name: string): SortKey {
  const core = withoutAsides(name) || name;
  if (looksLikeOrganisation(core)) return organisationFiling(core);

  const [head = '', ...tail] = core.split(/ ?, ?/);
  const isFamily = / family$|^family of /i.test(head);
  const hasArticle = /^the /i.test(head);
  const words = head
    .replace(/^the (?=.)/i, '')
    .replace(/^family of |( and| &)?( the)? family$/gi, '')
    .split(' ');
  if (isSurnameFirst(words, tail[0])) return [words.join(' '), tail.join(' ')];
  if (!isTitle(words[0] ?? '') && ((hasArticle && !isFamily) || words.includes('of'))) return organisationFiling(core);
  if (particles.test(words[0] ?? '') && isFamily) return [words.join(' '), ''];

  const people = splitAtAnd(words).map(withoutTitlesAndSuffixes);
  const [first = [], ...others] = people;
  const last = others.at(-1) ?? [];
  const hasOwnSurname = first.length > 1 && !secondGivenNames.test(first.at(-1) ?? '');
  const isTwoFamilies = isFamily && last.length < 2 && first.length > 0;
  const bearer = hasOwnSurname || isTwoFamilies || last.length === 0 ? first : last;
  let start = Math.max(bearer.length - 1, 0);
  while (start > 1 && particles.test(bearer[start - 1] ?? '')) start--;
  const rest = people.flatMap((person) => (person === bearer ? person.slice(0, start) : person));
  return [bearer.slice(start).join(' ') || core, rest.join(' ')];
}

function withoutMarks(name: string): string {
  return name
    .replace(/[†‡*✝✡"“”]/gu, '')
    .replace(/^[^\p{L}\p{N}]+/u, '')
    .replace(/\s+/g, ' ')
    .trim();
}

let asides: RegExp | undefined;

function withoutAsides(name: string): string {
  asides ??= new RegExp(
    `^(?:${dedication} )?(?:the )?(?:estates? of |late )|^${dedication} |,? ${dedication} .*| - .*| et al\\.?$| (?:and|&) friends$`,
    'gi',
  );
  return withoutMarks(withoutMarks(name.replace(/(?!^)(\([^()]*\)|\[[^[\]]*\])/g, '')).replace(asides, ''));
}

/** `García Márquez, Ana`, but not `Corin Ames, Jr.` or `Corin Ames, Class of 1988`. */
function isSurnameFirst(head: readonly string[], tail: string | undefined): boolean {
  if (!tail || isTitle(head[0] ?? '') || head.some(isAnd)) return false;
  if (head.length === 1) return true;
  const isInitials = /^\p{Lu}{2,5}\b/u.test(tail) && /\p{Ll}/u.test(head.join(''));
  const isRemark = /\d|^[\p{Ll}&]|^(Trustee|President|Chair|Director|Founder)/u.test(tail);
  return !isInitials && !isRemark && !isSuffix(tail.split(' ', 1)[0] ?? '');
}

function splitAtAnd(words: readonly string[]): string[][] {
  const people: string[][] = [[]];
  for (const word of words) {
    if (isAnd(word)) people.push([]);
    else people.at(-1)?.push(word);
  }
  return people;
}

function withoutTitlesAndSuffixes(words: readonly string[], place: number, people: readonly string[][]): string[] {
  // The last word of all is a surname even if it is Lord or Bishop.
  const keep = place === people.length - 1 ? 1 : 0;
  let from = 0;
  let to = words.length;
  while (to - from > 1 && isSuffix(words[to - 1] ?? '')) to--;
  while (to - from > keep && isTitle(words[from] ?? '')) from++;
  return words.slice(from, to);
}
