import type { Identity } from './profile';
import { wordsOfNames } from './withheld-index';

type Person = Pick<Identity, 'nameKeys' | 'email'>;

/** Two near matches share one of these, as do many others. The first is the name without its spaces. */
export const coarseKeysOf = (person: Person): string[] => [
  ...person.nameKeys.map((key) => key.replace(/^the /, '').replaceAll(' ', '')),
  ...wordsOfNames(person),
  ...(person.email ? [person.email] : []),
];

/** Finds donor ids by a name or an e-mail address. It never forgets, so what it finds has to be checked. */
export class NameLookup {
  // Most keys have one donor, and an array for each would double the memory.
  readonly #ids = new Map<string, number | number[]>();

  add(id: number, person: Person): void {
    for (const key of coarseKeysOf(person)) {
      const known = this.#ids.get(key);
      if (known === undefined) this.#ids.set(key, id);
      else if (typeof known !== 'number') known.push(id);
      else if (known !== id) this.#ids.set(key, [known, id]);
    }
  }

  /** Those with the same name or the same address. */
  named({ nameKeys, email }: Person): Set<number> {
    return this.#find([...coarseKeysOf({ nameKeys, email: '' }).slice(0, nameKeys.length), email]);
  }

  /** Also those who share one word of the name, as every near match does. */
  resembling(person: Person): Set<number> {
    return this.#find(coarseKeysOf(person));
  }

  #find(keys: string[]): Set<number> {
    return new Set(keys.flatMap((key) => this.#ids.get(key) ?? []));
  }
}
