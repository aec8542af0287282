import { blockingKeys, nearMatch } from '../near-match';
import { peopleIn } from '../people';
import { partnerAmong } from '../privacy';
import { SetMap } from '../set-map';
import type { Identity } from './profile';
import { type DonorRecord, wasStoredBy } from './source-records';

/** Someone whose name must not show, as one of their records has or had them. */
export interface WithheldPerson extends Identity {
  /** The donor whose record it is. */
  donor: number;
  sample: boolean;
  /** Then a name that is only near theirs is held back too. */
  isAnonymous: boolean;
}

type Person = Pick<Identity, 'nameKeys' | 'email'>;

export const wordsOfNames = ({ nameKeys }: Pick<Identity, 'nameKeys'>): string[] =>
  nameKeys.flatMap((key) => key.split(' ')).filter((word) => word.length > 1 && word !== 'and');

const lookupKeys = (person: Person): string[] => [
  ...(person.email ? [person.email] : []),
  ...blockingKeys({ nameKeys: person.nameKeys, email: '' }),
  ...person.nameKeys.flatMap(peopleIn).map((name) => `&${name}`),
];

/** Invented donors are compared only within their own source. */
const scopeOf = (source: string, sample: boolean): string => (sample ? `${source}\n` : '');

/** The source in which their id tells them from others, if any. */
const idSpaceOf = ({ source, id, orphaned }: Identity): string => (id && !orphaned ? source : '');

/** Whether showing a record's name might show this person's. */
function mayBe(person: WithheldPerson, record: DonorRecord): boolean {
  const isSameSource = person.source === record.source && !person.orphaned;
  const haveOwnIds = isSameSource && person.id !== '' && record.id !== '';
  if (!haveOwnIds && record.nameKeys.some((key) => person.nameKeys.includes(key))) return true;
  // Within one file the reader has seen to partners, and staff may have answered that they can show.
  if (!isSameSource && record.nameKeys[0]?.includes(' and ') && partnerAmong([person])(record)) return true;
  if (!person.isAnonymous || wasStoredBy(record, person.reviewedUpTo ?? 0)) return false;
  const reason = nearMatch(person.orphaned ? { ...person, id: '' } : person, record);
  // An office's address, or a made-up one, may stand beside any number of names.
  if (reason === 'email') return wordsOfNames(person).some((word) => wordsOfNames(record).includes(word));
  return reason !== undefined && !(isSameSource && reason === 'couple');
}

/** The people who are withheld, so that their namesakes and near matches can be found. */
export class WithheldIndex {
  readonly #byDonor = new Map<number, WithheldPerson[]>();
  readonly #byKey = new SetMap<string, WithheldPerson>();
  /** By scope, then by id space. */
  readonly #counts = new Map<string, Map<string, number>>();

  all(): WithheldPerson[] {
    return [...this.#byDonor.values()].flat();
  }

  /** Returns the people that have come or gone. */
  set(donor: number, people: WithheldPerson[]): WithheldPerson[] {
    const before = this.#byDonor.get(donor) ?? [];
    if (before.length + people.length === 0 || JSON.stringify(before) === JSON.stringify(people)) return [];
    for (const person of before) this.#count(person, -1);
    for (const person of people) this.#count(person, 1);
    if (people.length > 0) this.#byDonor.set(donor, people);
    else this.#byDonor.delete(donor);
    return [...before, ...people];
  }

  /** The donors whom a record may be. */
  donorsLike(record: DonorRecord, sample: boolean): number[] {
    const scope = scopeOf(record.source, sample);
    const counts = this.#counts.get(scope);
    if (!counts?.size) return [];
    // Where ids tell everyone apart, which is usual for the largest sources, no name needs to be taken apart.
    const isToldApart = record.id !== '' && counts.size === 1 && counts.has(record.source);
    const keys = isToldApart ? [record.email] : lookupKeys(record);
    const donors: number[] = [];
    for (const key of keys)
      for (const person of this.#byKey.get(scope + key))
        if (!donors.includes(person.donor) && mayBe(person, record)) donors.push(person.donor);
    return donors;
  }

  #count(person: WithheldPerson, step: 1 | -1): void {
    const scope = scopeOf(person.source, person.sample);
    for (const key of lookupKeys(person)) this.#byKey[step > 0 ? 'add' : 'delete'](scope + key, person);
    const counts = this.#counts.get(scope) ?? new Map<string, number>();
    const space = idSpaceOf(person);
    const count = (counts.get(space) ?? 0) + step;
    if (count > 0) counts.set(space, count);
    else counts.delete(space);
    this.#counts.set(scope, counts);
  }
}
