import {
  type DonorRecord,
  type Gift,
  type Identity,
  peopleIn,
  SetMap,
  type StoredDonor,
  usualFormsOf,
  wasStoredBy,
} from '#donors';
import type { Database } from '../../platform/database/database';
import type { Tables } from '../../platform/database/tables';
import { keyedHash } from '../../platform/hash';

type Erasure = Tables['donor_erasures'];
type Person = Pick<Identity, 'id' | 'email' | 'nameKeys'>;

/** The id, in any source, of what is left of an erased donor. */
export const erasedIdOf = (donor: number): string => `erased-${donor}`;

/** The people who have been erased, as keyed hashes by which they are known again. */
export class ErasedPeople {
  readonly #key: string;
  readonly #rows: readonly Erasure[];
  readonly #sources: Set<string>;
  readonly #byHash = new SetMap<string, Erasure>();

  constructor(hashKey: string, rows: readonly Erasure[]) {
    this.#key = hashKey;
    this.#rows = rows;
    this.#sources = new Set(rows.map(({ source }) => source));
    for (const row of rows) this.#byHash.add(row.hash, row);
  }

  static async read(database: Database, hashKey: string): Promise<ErasedPeople> {
    return new ErasedPeople(hashKey, await database.selectFrom('donor_erasures').selectAll().execute());
  }

  get isEmpty(): boolean {
    return this.#rows.length === 0;
  }

  get nameHashes(): string[] {
    return this.#rows.flatMap(({ kind, hash }) => (kind === 'name' ? hash : []));
  }

  /** The rows by which one of a donor's records will be known again. Names that are near it hold back donors after `lastId`. */
  rowsFor(donor: number, identity: Identity, lastId = 0): Erasure[] {
    const source = identity.id && !identity.orphaned ? identity.source : '';
    const row = (kind: Erasure['kind'], text: string): Erasure => ({
      hash: keyedHash(this.#key, text),
      donor,
      kind,
      source,
      had_email: Number(identity.email !== ''),
      reviewed_up_to: lastId,
    });
    return [
      ...(source ? [row('id', `\n${source}\n${identity.id}`)] : []),
      ...contactsOf(identity).map((text) => row('contact', text)),
      ...identity.nameKeys.map((key) => row('name', key)),
      ...nearNamesOf(identity).map((text) => row('near', text)),
    ];
  }

  /** The rows that keep a donor held back who was held for being like the erased one. */
  rowsHolding(donor: number, { nameKeys }: Person): Erasure[] {
    const row = { donor, kind: 'near', source: '', had_email: 0, reviewed_up_to: 0 } as const;
    return nameKeys.map((key) => ({ ...row, hash: keyedHash(this.#key, `\t\t${key}`) }));
  }

  /** The erased donors who have this id in the source, or this name with this id or address. */
  sureMatches(source: string, person: Person): number[] {
    const texts = [...(person.id ? [`\n${source}\n${person.id}`] : []), ...contactsOf(person)];
    return this.#find(texts).map(({ donor }) => donor);
  }

  /** Those who have this name, and no id or address that says otherwise. */
  nameMatches(source: string, person: Person): number[] {
    return this.#namesakesOf(source, person).flatMap((row) => (row.had_email && person.email ? [] : row.donor));
  }

  /** Whether a record has an erased person's name, or one that differs by a middle name or a nickname. */
  hasName(record: DonorRecord): boolean {
    if (this.isEmpty) return false;
    const { id, source, nameKeys } = record;
    const isToldApart = (row: Erasure): boolean => id !== '' && row.source === source;
    // Most donors are in the source of all the erased, and hashing their names would be wasted.
    if (id && this.#sources.size === 1 && this.#sources.has(source)) return false;
    return this.#find([...nameKeys, ...nameKeys.map((key) => `\t\t${key}`), ...nearNamesOf(record)]).some(
      (row) => !isToldApart(row) && !(row.kind === 'near' && wasStoredBy(record, row.reviewed_up_to)),
    );
  }

  /** A gift's id leads back to its donor in the source, but a later file's gifts must still be told from it. */
  maskGiftId(id: string): string {
    return id && keyedHash(this.#key, `\n\n${id}`);
  }

  /** What is kept of a record: its gifts, so that campaigns' totals stay right. */
  remainsOf(gifts: readonly Gift[], donor: number): StoredDonor {
    return {
      key: `id ${erasedIdOf(donor)}`,
      id: erasedIdOf(donor),
      email: '',
      household: '',
      name: '',
      nameKeys: [],
      parts: {},
      filing: undefined,
      anonymous: undefined,
      fields: {},
      erased: true,
      gifts: gifts.map((gift) => ({
        ...gift,
        id: this.maskGiftId(gift.id),
        ...(gift.pledge && { pledge: this.maskGiftId(gift.pledge) }),
      })),
    };
  }

  #namesakesOf(source: string, { id, nameKeys }: Person): Erasure[] {
    return this.#find(nameKeys).filter((row) => !(id && row.source === source));
  }

  #find(texts: readonly string[]): Erasure[] {
    return this.isEmpty ? [] : texts.flatMap((text) => [...this.#byHash.get(keyedHash(this.#key, text))]);
  }
}

const contactsOf = ({ id, email, nameKeys }: Person): string[] =>
  nameKeys.flatMap((key) => [id, email].flatMap((sign) => (sign ? `${key}\n${sign}` : [])));

/** A hash cannot show that two names are alike, so each person's is cut down to the usual first name and the surname. */
const nearNamesOf = ({ nameKeys }: Person): string[] =>
  nameKeys.flatMap(peopleIn).flatMap((name) => {
    const [first = '', surname] = name.split(' ');
    return [...new Set([first, ...usualFormsOf(first)])].map((given) => `\t${given} ${surname}`);
  });
