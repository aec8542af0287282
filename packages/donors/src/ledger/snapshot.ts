import type { Columns } from '../columns';
import type { Donor, DonorFile } from '../donor';
import { fieldKey } from '../field';
import { type Gift, giftKeys } from '../gift';
import { partnerRoles } from '../headers';
import { styleOf } from '../name-format';
import { readName } from '../row-name';

/** A donor as one source has them. */
export interface StoredDonor
  extends Pick<Donor, 'id' | 'email' | 'household' | 'name' | 'nameKeys' | 'parts' | 'filing' | 'anonymous' | 'gifts'> {
  /** Unique in its source, and kept from one import to the next. */
  key: string;
  fields: Record<string, string>;
}

const NO_FIELD: (keyof Columns)[] = [
  ...([
    'id',
    'donorId',
    'accountId',
    'household',
    'sort',
    'kind',
    'isOrganisation',
    'title',
    'middle',
    'suffix',
    'deceased',
  ] as const),
  ...partnerRoles,
  ...(['date', 'giftId', 'giftType', 'pledgeId', 'status', 'currency'] as const),
];

/** The columns that are kept as fields, by key. */
export function fieldColumns({ headers, otherColumns }: DonorFile, columns: Columns): Map<string, number> {
  const taken = NO_FIELD.flatMap((role) => columns[role] ?? []);
  return new Map(
    otherColumns
      .toReversed()
      .flatMap((column) =>
        headers[column] && !taken.includes(column) ? [[fieldKey(headers[column]), column] as const] : [],
      )
      .reverse(),
  );
}

const order = (a: string, b: string): number => (a < b ? -1 : Number(a > b));
const byDate = (a: Gift, b: Gift): number =>
  order(a.date, b.date) || order(a.id, b.id) || (a.cents ?? 0) - (b.cents ?? 0);

/** Finds a donor's earlier self: by id, else by address and name, else by a name that no id or address contradicts. */
function matcher(
  previous: readonly StoredDonor[],
  incoming: readonly Donor[],
): (donor: Donor) => StoredDonor | undefined {
  const byId = new Map(previous.flatMap((one) => (one.id ? [[one.id, one] as const] : [])));
  const taken = new Set(incoming.map(({ id }) => byId.get(id)));
  const contacts = new Set(previous.length > 0 ? incoming.map(({ email, nameKeys }) => `${email} ${nameKeys[0]}`) : []);
  const byName = new Map<string | undefined, StoredDonor[]>();
  for (const one of previous)
    if (!taken.has(one)) byName.get(one.nameKeys[0])?.push(one) ?? byName.set(one.nameKeys[0], [one]);

  return ({ id, email, nameKeys: [name] }) => {
    if (byId.has(id)) return byId.get(id);
    const namesakes = byName.get(name) ?? [];
    const fits = (one: StoredDonor): boolean => !(id && one.id);
    let at = email ? namesakes.findIndex((one) => fits(one) && one.email === email) : -1;
    if (at < 0)
      at = namesakes.findIndex((one) => fits(one) && !(one.email && (email || contacts.has(`${one.email} ${name}`))));
    return at < 0 ? undefined : namesakes.splice(at, 1)[0];
  };
}

/** What a batch says of a donor, over what its columns do not speak of. */
function joined(before: StoredDonor, now: StoredDonor, columns: Columns): StoredDonor {
  const { recognition, sort } = before.parts;
  const parts = {
    ...now.parts,
    ...(recognition && !columns.recognition && { recognition }),
    ...(sort && !columns.sort && { sort }),
  };
  const { shown, filing } =
    Object.keys(parts).length > Object.keys(now.parts).length
      ? readName(parts, styleOf('full'))
      : { shown: now.name, filing: now.filing };
  const [known, keys] = [new Set(giftKeys(now.gifts)), giftKeys(before.gifts)];
  return {
    ...now,
    id: now.id || before.id,
    email: now.email || before.email,
    household: now.household || before.household,
    name: shown,
    nameKeys: [...new Set([...now.nameKeys, ...before.nameKeys])],
    parts,
    filing,
    anonymous: now.anonymous ?? (columns.hide || columns.publish ? undefined : before.anonymous),
    gifts: [...before.gifts.filter((_, at) => !known.has(keys[at] ?? '')), ...now.gifts].sort(byDate),
    fields: { ...before.fields, ...now.fields },
  };
}

/** What a source will hold once a batch has been added to its donors, or has replaced them. */
export function nextSnapshot(
  previous: readonly StoredDonor[],
  file: DonorFile,
  columns: Columns,
  mode: 'add' | 'replace',
): StoredDonor[] {
  const fields = [...fieldColumns(file, columns)];
  const earlier = matcher(previous, file.donors);
  const keys = new Set(previous.map(({ key }) => key));
  const occurrences = new Map<string, number>();

  function newKey({ id, email, nameKeys: [name = ''] }: Donor): string {
    const stem = id ? `id ${id}` : `${name} ${email}`;
    let [occurrence, key] = [occurrences.get(stem) ?? 0, ''];
    do key = occurrence++ === 0 ? stem : `${stem}#${occurrence}`;
    while (keys.has(key));
    keys.add(key);
    if (!id) occurrences.set(stem, occurrence);
    return key;
  }

  const updated = new Map<string, StoredDonor>();
  const fresh = new Map<string, Gift[]>();
  for (const donor of file.donors) {
    const { id, email, household, name, nameKeys, parts, filing, anonymous, gifts, cells } = donor;
    const before = earlier(donor);
    const values = Object.fromEntries(fields.flatMap(([key, column]) => (cells[column] ? [[key, cells[column]]] : [])));
    const now = {
      key: before?.key ?? newKey(donor),
      id,
      email,
      household,
      name,
      nameKeys,
      parts,
      filing,
      anonymous,
      gifts: gifts.sort(byDate),
      fields: values,
    };
    if (before) fresh.set(before.key, gifts);
    updated.set(now.key, before && mode === 'add' ? joined(before, now, columns) : now);
  }
  if (mode === 'replace' || previous.length === 0) return [...updated.values()];

  // A gift that now stands under another donor has been moved there.
  const given = new Set<string>();
  for (const donor of file.donors) for (const { id, kind } of donor.gifts) if (id && kind !== 'soft') given.add(id);
  const kept = previous.map((before) => {
    const now = updated.get(before.key) ?? before;
    const own = new Set(fresh.get(before.key));
    const stays = (gift: Gift): boolean => gift.kind === 'soft' || !given.has(gift.id) || own.has(gift);
    updated.delete(before.key);
    return now.gifts.every(stays) ? now : { ...now, gifts: now.gifts.filter(stays) };
  });
  return [...kept, ...updated.values()];
}
