import { isSuffix, isTitle } from './name-words';

const AND = /^(and|und|et|y|e|en)$/;

/**
 * Each person in a name's key, as their first name and surname: "ines and tomas j valcourt" has "ines valcourt" and
 * "tomas valcourt". The first is the donor.
 */
export function peopleIn(nameKey: string): string[] {
  const all = nameKey.split(' ');
  if (all.length < 3) return all.length === 2 ? [nameKey] : [];
  const groups: string[][] = [[]];
  all.forEach((word, at) => {
    // The short ones are initials and parts of surnames too.
    const joins = AND.test(word) && at > 0 && (word.length > 2 || at < all.length - 2);
    if (joins) groups.push([]);
    else if (at === all.length - 1 ? !isSuffix(word) && !/^\d+$/.test(word) : !isTitle(word) && word !== 'the')
      groups.at(-1)?.push(word);
  });
  const people = groups.filter(({ length }) => length > 0);
  const surname = people.at(-1)?.at(-1) ?? '';
  const named = people.flatMap((words, at) => {
    const [first = ''] = words;
    const own = words.length > 1 && (words.at(-1) as string).length > 1 ? `${first} ${words.at(-1)}` : [];
    // In "Mary Ann and Tomas Valcourt" the second word is no surname, and nothing shows that.
    return at < people.length - 1 ? [own, `${first} ${surname}`].flat() : own;
  });
  // "Ines E Valcourt Reyl" may be one person.
  return groups.length > 1 && !/ (and|und|et) /.test(nameKey) ? [`${all[0]} ${surname}`, ...named] : named;
}
