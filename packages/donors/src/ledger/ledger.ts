import type { SortKey } from '../donor';
import { filingOf, givenFiling } from '../filing';
import type { Gift } from '../gift';
import { type NameStyle, styleOf } from '../name-format';
import { likenessTo, partnerAmong } from '../privacy';
import { readName } from '../row-name';
import type { Mark, Source } from './catalog';
import type { StoredDonor } from './snapshot';

/** The source of donors that staff have added one by one. */
export const BY_HAND = 'by-hand';

/** Why a name is on no wall. A namesake has the name of someone anonymous or hidden, and no id that tells them apart. */
export type Withheld = 'anonymous' | 'unclear' | 'hidden' | 'namesake';

/** One donor, from every source that has them, with what staff have decided. */
export interface KnownDonor {
  /** Its source's id, a slash, and its key there; one for each source. The first is theirs. */
  keys: string[];
  /** The one from which the name comes. */
  record: StoredDonor;
  /** By source. */
  gifts: Map<string, Gift[]> | undefined;
  fields: Record<string, string>;
  mark: Mark | undefined;
  sample: boolean;
  withheld: Withheld | undefined;
}

export const sourceOf = (key: string): string => key.slice(0, key.indexOf('/'));
export const keyOf = ({ keys }: KnownDonor): string => keys[0] as string;
export const plainNameOf = ({ mark, record }: KnownDonor): string => mark?.name || record.name || 'Anonymous';

/** Their gifts from the sources that `wanted` accepts; undefined if none of those has them. */
export function giftsOf(donor: KnownDonor, wanted: (source: string) => boolean = () => true): Gift[] | undefined {
  if (!donor.gifts) return wanted(sourceOf(keyOf(donor))) ? donor.record.gifts : undefined;
  const lists = [...donor.gifts].flatMap(([source, gifts]) => (wanted(source) ? [gifts] : []));
  // Two sources may both know of one gift.
  const stamp = ({ id, date, cents }: Gift): string => (id && date ? `${id} ${date} ${cents}` : '');
  const known = new Set<string>();
  const fresh = lists.flatMap((gifts) => {
    const own = gifts.filter((gift) => !known.has(stamp(gift)));
    for (const gift of gifts) if (stamp(gift)) known.add(stamp(gift));
    return own;
  });
  return lists.length === 0 ? undefined : fresh;
}

const FULL = JSON.stringify(styleOf('full'));

/** Makes the function that gives a donor's name in a style, and where it stands in the order by surname. */
export function namer(
  style: NameStyle,
): (donor: KnownDonor, publicFields?: Record<string, string>) => { name: string; filing: SortKey | undefined } {
  const isUsual = JSON.stringify({ ...styleOf(''), ...style }) === FULL;
  return ({ record, mark }, publicFields) => {
    const sorted = mark?.sortKey ? givenFiling(mark.sortKey) : undefined;
    if (isUsual && !mark?.name) return { name: record.name, filing: sorted ?? record.filing };
    const flags = (['deceased', 'partnerDeceased'] as const).flatMap((flag) =>
      mark?.[flag] === undefined ? [] : [[flag, String(mark[flag])]],
    );
    const { chosen: _, ...rest } = record.parts;
    const { shown, filing } = readName(
      { ...(mark?.name ? { ...rest, recognition: mark.name } : record.parts), ...Object.fromEntries(flags) },
      style,
      publicFields,
    );
    return {
      name: shown,
      filing: sorted ?? filing ?? (style.deceasedMark ? filingOf(shown.replaceAll(style.deceasedMark, '')) : undefined),
    };
  };
}

function gather(sources: readonly Source[], donorsOf: (source: Source) => readonly StoredDonor[]): KnownDonor[] {
  const donors: KnownDonor[] = [];
  const real = sources.filter(({ sample }) => !sample);
  // Each system counts its own ids, so across sources an id or an address joins two records only with the same name.
  const seen = new Map<string, KnownDonor>();
  for (const source of sources) {
    const mayJoin = !source.sample && real.length > 1;
    for (const record of donorsOf(source)) {
      const key = `${source.id}/${record.key}`;
      const signs =
        mayJoin && record.nameKeys[0]
          ? [record.id, record.email].flatMap((sign) => (sign ? `${sign}\n${record.nameKeys[0]}` : []))
          : [];
      const same = signs
        .map((sign) => seen.get(sign))
        .find((other) => other && !other.keys.some((one) => sourceOf(one) === source.id));
      const donor = same ?? {
        keys: [key],
        record,
        gifts: undefined,
        fields: record.fields,
        mark: undefined,
        sample: source.sample,
        withheld: undefined,
      };
      if (record.anonymous && donor.withheld !== 'anonymous')
        donor.withheld = record.anonymous === 'asked' ? 'anonymous' : 'unclear';
      for (const sign of signs) seen.set(sign, donor);
      if (!same) donors.push(donor);
      else {
        same.gifts ??= new Map([[sourceOf(keyOf(same)), same.record.gifts]]);
        same.gifts.set(source.id, record.gifts);
        same.keys.push(key);
        same.fields = { ...record.fields, ...same.fields };
        if (record.parts.recognition && !same.record.parts.recognition) same.record = record;
      }
    }
  }
  return donors;
}

function handMade(key: string, { name = '', nameKeys }: Mark): KnownDonor {
  const record = {
    key,
    id: '',
    email: '',
    household: '',
    name,
    nameKeys,
    parts: { name },
    filing: undefined,
    anonymous: undefined,
    gifts: [],
    fields: {},
  };
  return { keys: [key], record, gifts: undefined, fields: {}, mark: undefined, sample: false, withheld: undefined };
}

function applyMarks(donor: KnownDonor, marks: ReadonlyMap<string, Mark>): void {
  const own = donor.keys.flatMap((key) => marks.get(key) ?? []);
  if (own.length === 0) return;
  const mark: Mark = Object.assign({}, ...own.toReversed());
  if (own.some(({ hidden }) => hidden)) mark.hidden = true;
  donor.mark = mark;
  donor.fields = { ...donor.fields, ...mark.fields };
  if (own.some(({ anonymous }) => anonymous)) donor.withheld = 'anonymous';
  else if (mark.anonymous === false) donor.withheld = undefined;
  if (mark.hidden) donor.withheld ??= 'hidden';
}

function withholdNamesakes(
  donors: readonly KnownDonor[],
  marks: ReadonlyMap<string, Mark>,
  samples: ReadonlySet<string>,
): void {
  const hidden = [
    ...donors.flatMap(({ withheld, keys, record }) =>
      withheld ? { source: sourceOf(keys[0] as string), id: record.id, nameKeys: record.nameKeys } : [],
    ),
    ...[...marks].flatMap(([key, { anonymous, hidden: isHidden, id, nameKeys }]) =>
      anonymous || isHidden ? { source: sourceOf(key), id, nameKeys } : [],
    ),
  ];
  const tests = new Map<string, ReturnType<typeof likenessTo>>();
  for (const donor of donors) {
    if (donor.withheld || donor.mark?.anonymous === false) continue;
    const home = sourceOf(keyOf(donor));
    // Another source's id tells nobody apart.
    const others = (): typeof hidden =>
      hidden.flatMap((one) =>
        one.source === home ? one : samples.has(one.source) || samples.has(home) ? [] : { ...one, id: '' },
      );
    if (!tests.has(home)) {
      const isNamesake = likenessTo(others());
      // Within one file the reader has seen to partners, and staff may have answered that they can show.
      const namesPartner = partnerAmong(others().filter(({ source }) => source !== home));
      tests.set(home, (record) => isNamesake(record) || namesPartner(record));
    }
    if (tests.get(home)?.(donor.record)) donor.withheld = 'namesake';
  }
}

/** Every donor, in the order of their sources. */
export function ledgerOf(
  sources: readonly Source[],
  donorsOf: (source: Source) => readonly StoredDonor[],
  marks: ReadonlyMap<string, Mark>,
): KnownDonor[] {
  const donors = gather(sources, donorsOf);
  for (const [key, mark] of marks) if (sourceOf(key) === BY_HAND) donors.push(handMade(key, mark));
  for (const donor of marks.size > 0 ? donors : []) applyMarks(donor, marks);
  withholdNamesakes(donors, marks, new Set(sources.flatMap(({ id, sample }) => (sample ? id : []))));
  return donors;
}
