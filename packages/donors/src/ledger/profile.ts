import type { Gift } from '../gift';
import { nameKey } from '../name-words';
import type { DonorOverride } from './catalog';
import type { DonorRecord } from './source-records';

/** Who a donor was when something was last decided about them, so that the decision outlasts their record. */
export interface Identity extends Pick<DonorRecord, 'source' | 'key' | 'id' | 'email' | 'name' | 'nameKeys'> {
  /** Their source has been deleted, so a source of the same name may give their id to someone else. */
  orphaned?: true | undefined;
  /** Donors up to this id stood beside them before near matches were held back, and go on showing. */
  reviewedUpTo?: number | undefined;
}

export interface Merge {
  into: number;
  /** Laurel itself merges only the records of two sources that have one name and one id or e-mail address. */
  by: 'staff' | 'laurel';
}

/** All that has been decided about one donor id. Most have no profile. */
export interface Profile {
  id: number;
  identity: Identity;
  merge?: Merge | undefined;
  override?: DonorOverride | undefined;
  /** Those whom staff have said to be other people. */
  apartFrom?: number[] | undefined;
  /** Only for a donor who was added by hand. */
  gifts?: Gift[] | undefined;
}

/** A change to a profile, field by field. Null takes a decision back. */
export interface ProfileEdit {
  id: number;
  identity: Identity;
  merge?: Merge | null | undefined;
  override?: (Omit<DonorOverride, 'anonymous'> & { anonymous?: boolean | null | undefined }) | undefined;
  apartFrom?: number | undefined;
}

export function identityOf({ source, key, id, email, name, nameKeys }: DonorRecord): Identity {
  return { source, key, id, email, name, nameKeys };
}

/** A record with nothing in it but who the donor is. */
export function bareRecord(donor: number, { source, key, id, email, name, nameKeys }: Identity): DonorRecord {
  return {
    source,
    donor,
    key,
    id,
    email,
    household: '',
    name,
    nameKeys,
    parts: { name },
    filing: undefined,
    anonymous: undefined,
    gifts: [],
    fields: {},
  };
}

export function namedIdentity(source: string, name: string, email = ''): Identity {
  return { source, key: '', id: '', email, name, nameKeys: name ? [nameKey(name)] : [] };
}

/** The profiles as they will be once the edits are stored. */
export function withEdits(profiles: ReadonlyMap<number, Profile>, edits: readonly ProfileEdit[]): Map<number, Profile> {
  const edited = new Map(profiles);
  for (const { id, identity, merge, override, apartFrom } of edits) {
    const next: Profile = { ...edited.get(id), id, identity };
    if (merge !== undefined) next.merge = merge ?? undefined;
    if (apartFrom !== undefined) next.apartFrom = [...(next.apartFrom ?? []), apartFrom];
    if (override) {
      const { anonymous, ...rest } = { ...next.override, ...override };
      const fields = { ...next.override?.fields, ...override.fields };
      next.override = { ...rest, fields, ...(typeof anonymous === 'boolean' && { anonymous }) };
    }
    edited.set(id, next);
  }
  return edited;
}
