import { appendTo } from '../append-to';
import type { Answers, Donor, DonorFile } from '../donor';
import { fieldKey } from '../field';
import { type Gift, giftKeys } from '../gift';
import { styleOf } from '../name-format';
import { columnKey } from '../reader/flags';
import { type Columns, partnerRoles } from '../roles';
import { readName } from '../row-name';

/** A donor as one source has them. */
export interface StoredDonor
  extends Pick<
    Donor,
    'id' | 'email' | 'household' | 'name' | 'nameKeys' | 'parts' | 'filing' | 'anonymous' | 'doubts' | 'gifts'
  > {
  /** Unique in its source, and kept from one import to the next. */
  key: string;
  fields: Record<string, string>;
  /** All that is left is their gifts, without a name, so that totals stay right. */
  erased?: true | undefined;
}

/** A record that has been matched to a donor. That is decided once, and stored. */
export interface DonorRecord extends StoredDonor {
  source: string;
  donor: number;
}

/** Whether its donor had an id no later than this one. The new donors of a staged import are numbered below zero. */
export const wasStoredBy = ({ donor }: DonorRecord, lastId: number): boolean => donor > 0 && donor <= lastId;

type FileDonor = Donor & Pick<StoredDonor, 'erased'>;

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

const NO_CELLS: string[] = [];

const order = (a: string, b: string): number => (a < b ? -1 : Number(a > b));
const byDate = (a: Gift, b: Gift): number =>
  order(a.date, b.date) || order(a.id, b.id) || (a.cents ?? 0) - (b.cents ?? 0);

/** Finds a donor's earlier self: by id, else by address and name, else by a name that no id or address contradicts. */
function matcher(
  previous: readonly StoredDonor[],
  incoming: readonly Donor[],
): (donor: FileDonor) => StoredDonor | undefined {
  const byId = new Map(previous.flatMap((one) => (one.id ? [[one.id, one] as const] : [])));
  const taken = new Set(incoming.map(({ id }) => byId.get(id)));
  const contacts = new Set(previous.length > 0 ? incoming.map(({ email, nameKeys }) => `${email} ${nameKeys[0]}`) : []);
  const byName = new Map<string | undefined, StoredDonor[]>();
  for (const one of previous) if (!taken.has(one) && !one.erased) appendTo(byName, one.nameKeys[0], one);

  return ({ id, email, erased, nameKeys: [name] }) => {
    if (byId.has(id) || erased) return byId.get(id);
    const namesakes = byName.get(name) ?? [];
    const fits = (one: StoredDonor): boolean => !(id && one.id);
    let at = email ? namesakes.findIndex((one) => fits(one) && one.email === email) : -1;
    if (at < 0)
      at = namesakes.findIndex((one) => fits(one) && !(one.email && (email || contacts.has(`${one.email} ${name}`))));
    return at < 0 ? undefined : namesakes.splice(at, 1)[0];
  };
}

/** The earlier gifts that a batch's own do not replace. A total stands for all of them, and a year's total for that year's. */
function giftsKept(before: StoredDonor, now: StoredDonor, years: readonly number[]): Gift[] {
  if (years.length > 0)
    return before.gifts.filter(({ date }) => date !== '' && !years.includes(Number(date.slice(0, 4))));
  if (now.gifts.some(({ total }) => total)) return [];
  const known = new Set(giftKeys(now.gifts));
  const keys = giftKeys(before.gifts);
  return before.gifts.filter((_, at) => !known.has(keys[at] ?? ''));
}

/** What a batch says of a donor, over what its columns do not speak of. */
function joined(before: StoredDonor, now: StoredDonor, columns: Columns, years: readonly number[]): StoredDonor {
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
  // A name that a question holds back is settled by `withDoubts`.
  const isSettled = columns.hide || columns.publish || (before.anonymous === 'unclear' && before.doubts);
  return {
    ...now,
    id: now.id || before.id,
    email: now.email || before.email,
    household: now.household || before.household,
    name: shown,
    nameKeys: [...new Set([...now.nameKeys, ...before.nameKeys])],
    parts,
    filing,
    anonymous: now.anonymous ?? (isSettled ? undefined : before.anonymous),
    gifts: [...giftsKept(before, now, years), ...now.gifts].sort(byDate),
    fields: { ...before.fields, ...now.fields },
  };
}

/** Holds a donor back for an earlier file's questions until they are answered, even if this file no longer raises them. */
function withDoubts(donor: StoredDonor, earlier: readonly string[], answers: Answers): StoredDonor {
  const keys = [...new Set([...(donor.doubts ?? []), ...earlier])];
  if (donor.anonymous === 'asked' || keys.length === 0) return donor;
  if (keys.some((key) => answers[key] === 'yes')) return { ...donor, anonymous: 'asked', doubts: undefined };
  const open = keys.filter((key) => answers[key] !== 'no');
  const isHeldOtherwise = donor.anonymous === 'unclear' && !donor.doubts?.length;
  return { ...donor, anonymous: open.length > 0 || isHeldOtherwise ? 'unclear' : undefined, doubts: open };
}

/**
 * What a source will hold once a batch has been added to its donors, or has replaced them. It takes the cells out of the
 * file's donors as it goes, so that a very large file is not in memory twice.
 */
export function nextRecords(
  previous: readonly StoredDonor[],
  file: DonorFile,
  columns: Columns,
  mode: 'add' | 'replace',
  answers: Answers = {},
): StoredDonor[] {
  // A column of yes and no speaks anew in each file that has it.
  const columnKeys = file.headers.map((_, column) => columnKey(file.headers, column));
  const stillOpen = (key: string): boolean => !columnKeys.some((start) => key.startsWith(start));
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
  for (const donor of file.donors as FileDonor[]) {
    const { id, email, household, name, nameKeys, parts, filing, anonymous, doubts, gifts, cells } = donor;
    const before = earlier(donor);
    const values = Object.fromEntries(
      fields.flatMap(([key, column]) => {
        const cell = cells[column];
        return cell ? [[key, cell]] : [];
      }),
    );
    donor.cells = NO_CELLS;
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
      ...(doubts && anonymous === 'unclear' && { doubts }),
      gifts: gifts.sort(byDate),
      fields: values,
      ...(donor.erased && { erased: donor.erased }),
    };
    if (before) fresh.set(before.key, gifts);
    const next = before && mode === 'add' ? joined(before, now, columns, file.years) : now;
    updated.set(now.key, before?.doubts ? withDoubts(next, before.doubts.filter(stillOpen), answers) : next);
  }
  if (mode === 'replace' || previous.length === 0) return [...updated.values()];

  // A gift that now stands under another donor has been moved there.
  const given = new Set<string>();
  for (const donor of file.donors) for (const { id, kind } of donor.gifts) if (id && kind !== 'soft') given.add(id);
  const kept = previous.map((before) => {
    const now = updated.get(before.key) ?? (before.doubts ? withDoubts(before, [], answers) : before);
    const own = new Set(fresh.get(before.key));
    const stays = (gift: Gift): boolean => gift.kind === 'soft' || !given.has(gift.id) || own.has(gift);
    updated.delete(before.key);
    return now.gifts.every(stays) ? now : { ...now, gifts: now.gifts.filter(stays) };
  });
  return [...kept, ...updated.values()];
}

/** The records with the open doubts that other records have of them, or undefined if those have none to add. */
export function withDoubtsOf(
  records: readonly DonorRecord[],
  other: readonly DonorRecord[],
): DonorRecord[] | undefined {
  const doubted = new Map(other.flatMap(({ key, doubts }) => (doubts?.length ? [[key, doubts] as const] : [])));
  const isNew = ({ key, anonymous }: DonorRecord): boolean => !anonymous && doubted.has(key);
  return records.some(isNew)
    ? records.map((one) => (isNew(one) ? { ...one, anonymous: 'unclear', doubts: doubted.get(one.key) } : one))
    : undefined;
}
