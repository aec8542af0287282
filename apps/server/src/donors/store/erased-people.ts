import type { DonorRecord, Gift, Identity, StoredDonor } from '#donors';
import { SetMap } from '#donors';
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
  readonly #byHash = new SetMap<string, Erasure>();

  constructor(hashKey: string, rows: readonly Erasure[]) {
    this.#key = hashKey;
    this.#rows = rows;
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

  /** The rows by which one of a donor's records will be known again. */
  rowsFor(donor: number, identity: Identity): Erasure[] {
    const source = identity.id && !identity.orphaned ? identity.source : '';
    const row = (kind: Erasure['kind'], text: string): Erasure => ({
      hash: keyedHash(this.#key, text),
      donor,
      kind,
      source,
      had_email: Number(identity.email !== ''),
    });
    return [
      ...(source ? [row('id', `\n${source}\n${identity.id}`)] : []),
      ...contactsOf(identity).map((text) => row('contact', text)),
      ...identity.nameKeys.map((key) => row('name', key)),
    ];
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

  hasName(record: DonorRecord): boolean {
    return this.#namesakesOf(record.source, record).length > 0;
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
