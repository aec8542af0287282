import type { Gift } from '../gift';
import { SetMap } from '../set-map';
import type { Source } from './catalog';
import type { DonorIndex } from './donor-index';
import { identityOf, type Profile, type ProfileEdit } from './profile';
import type { DonorRecord, StoredDonor } from './source-records';

export interface LinkedRecords {
  /** One that has not changed is the earlier object itself. New donors have ids from -1 down, until they are stored. */
  records: DonorRecord[];
  /** The merges with other sources' donors, and the anonymity that the records ask for. */
  edits: ProfileEdit[];
}

const giftValues = ({ id, date, cents, fund, campaign, kind, pledge, total, hidden }: Gift): unknown[] => [
  id,
  date,
  cents,
  fund,
  campaign,
  kind,
  pledge || undefined,
  total,
  hidden,
];

function contentOf(record: StoredDonor): string {
  const { id, email, household, name, nameKeys, parts, filing, anonymous, doubts, fields, gifts } = record;
  return JSON.stringify([
    id,
    email,
    household,
    name,
    nameKeys,
    parts,
    filing,
    anonymous,
    doubts,
    fields,
    gifts.map(giftValues),
  ]);
}

/** Spelt out, since a spread copy with more properties is slow to make and to read, and twice the size. */
function recordOf(stored: StoredDonor, source: string, donor: number): DonorRecord {
  const { key, id, email, household, name, nameKeys, parts, filing, anonymous, doubts, gifts, fields, erased } = stored;
  return {
    source,
    donor,
    key,
    id,
    email,
    household,
    name,
    nameKeys,
    parts,
    filing,
    anonymous,
    doubts,
    gifts,
    fields,
    erased,
  };
}

/** Each system counts its own ids, so across sources an id or an address joins two records only with the same name. */
export function joinKeysOf({ id, email, nameKeys: [name] }: Pick<StoredDonor, 'id' | 'email' | 'nameKeys'>): string[] {
  return name ? [id, email].flatMap((sign) => (sign ? `${sign}\n${name}` : [])) : [];
}

/** Makes the function that finds who a record was before it left its source, or before the source was deleted. */
function formerDonorFinder(source: string, profiles: Iterable<Profile>): (record: StoredDonor) => Profile | undefined {
  const byKey = new Map<string, Profile>();
  const byName = new SetMap<string, Profile>();
  for (const profile of profiles) {
    if (profile.identity.source !== source) continue;
    if (!profile.identity.orphaned) byKey.set(profile.identity.key, profile);
    for (const name of profile.identity.nameKeys) byName.add(name, profile);
  }
  const taken = new Set<Profile>();
  return ({ key, id, email, nameKeys: [name = ''] }) => {
    const fits = ({ identity }: Profile): boolean =>
      id && identity.id
        ? id === identity.id || (identity.orphaned === true && email !== '' && email === identity.email)
        : !(email && identity.email) || email === identity.email;
    const profile = [byKey.get(key) ?? [], [...byName.get(name)].filter(fits)].flat().find((one) => !taken.has(one));
    if (profile) taken.add(profile);
    return profile;
  };
}

/** Makes the function that finds the same person in another source. A donor gets one record of each source this way. */
function otherSourceFinder(source: string, index: DonorIndex): (record: StoredDonor) => number | undefined {
  const ids = new Map<string, number>();
  for (const donor of index.everyone()) {
    if (donor.sample || donor.records.some((record) => record.source === source)) continue;
    for (const record of donor.records.length > 0 ? donor.records : [donor.record])
      for (const key of joinKeysOf(record)) if (!ids.has(key)) ids.set(key, record.donor);
  }
  const taken = new Set<number | undefined>();
  return (record) => {
    const found = ids.size > 0 ? joinKeysOf(record).flatMap((key) => ids.get(key) ?? []) : [];
    const id = found.find((one) => !taken.has(index.get(one)?.id));
    if (id !== undefined) taken.add(index.get(id)?.id);
    return id;
  };
}

/** What a record says of anonymity and did not say before. So staff's lifting of it stands against the same file. */
function anonymityEdit(
  record: DonorRecord,
  before: DonorRecord | undefined,
  profile: Profile | undefined,
): ProfileEdit[] {
  const decided = profile?.override?.anonymous;
  if (!record.anonymous || decided || record.erased) return [];
  const edit = { id: record.donor, identity: identityOf(record) };
  if (record.anonymous === 'unclear')
    return decided === false && !before?.anonymous ? [{ ...edit, override: { anonymous: null } }] : [];
  return decided === false && before?.anonymous === 'asked' ? [] : [{ ...edit, override: { anonymous: true } }];
}

/** Matches what a source will hold to donors. A record that it had before keeps its donor. */
export function linkRecords(
  source: Pick<Source, 'id' | 'sample'>,
  { previous, next }: { previous: readonly DonorRecord[]; next: readonly StoredDonor[] },
  index: DonorIndex,
): LinkedRecords {
  const earlier = new Map<string, DonorRecord>();
  for (const record of previous) earlier.set(record.key, record);
  const present = new Set(index.profiles.size > 0 ? previous.map(({ donor }) => donor) : []);
  const formerDonor = formerDonorFinder(
    source.id,
    [...index.profiles.values()].filter(({ id }) => !present.has(id)),
  );
  let inOtherSource: ReturnType<typeof otherSourceFinder> | undefined;
  const edits: ProfileEdit[] = [];
  let lastNewId = 0;

  function link(stored: StoredDonor, before: DonorRecord | undefined): DonorRecord {
    if (before && (before === stored || contentOf(before) === contentOf(stored))) return before;
    const former = before || stored.erased ? undefined : formerDonor(stored);
    const record = recordOf(stored, source.id, before?.donor ?? former?.id ?? --lastNewId);
    if (former) edits.push({ id: former.id, identity: identityOf(record) });
    // A record that has only now been given an id or an address may turn out to be another source's donor.
    const isNew = before ? joinKeysOf(record).length > joinKeysOf(before).length : !former;
    if (!isNew || source.sample || (before && index.idsOf(index.get(before.donor)?.id ?? 0).length > 1)) return record;
    inOtherSource ??= otherSourceFinder(source.id, index);
    const into = inOtherSource(record);
    if (into !== undefined && !index.areApart(record.donor, index.get(into)?.id ?? into))
      edits.push({ id: record.donor, identity: identityOf(record), merge: { into, by: 'laurel' } });
    return record;
  }

  const records = next.map((stored) => {
    const before = earlier.get(stored.key);
    const record = link(stored, before);
    edits.push(...anonymityEdit(record, before, index.profiles.get(record.donor)));
    return record;
  });
  return { records, edits };
}
