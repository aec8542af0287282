import type { SortKey } from '../donor';
import { filingOf, givenFiling } from '../filing';
import type { Gift } from '../gift';
import { type NameStyle, styleOf } from '../name-format';
import { isSo, partnerNameIn, readName } from '../row-name';
import type { DonorOverride } from './catalog';
import type { DonorRecord } from './source-records';

/** The source of donors that staff have added one by one. */
export const BY_HAND = 'by-hand';

/** Why a name is on no wall. A namesake may be someone who is anonymous, hidden or erased, and nothing tells them apart. */
export type Withheld = 'anonymous' | 'unclear' | 'hidden' | 'namesake';

/** One donor, from every source that has them, with what staff have decided. A change makes a new object. */
export interface KnownDonor {
  /** Permanent, and never used again. Merged donors go by the id of the one that was kept. */
  id: number;
  /** What their sources say of them. Empty for a former donor, of whom only staff's decisions are left. */
  records: DonorRecord[];
  /** The one from which the name comes. */
  record: DonorRecord;
  /** By source, where there are several records. */
  gifts: Map<string, Gift[]> | undefined;
  fields: Record<string, string>;
  override: DonorOverride | undefined;
  sample: boolean;
  withheld: Withheld | undefined;
  /** Their place in the order of the sources. */
  rank: number;
}

/** How the routes name a donor. */
export const keyOf = ({ id }: { id: number }): string => `donor-${id}`;
export const idOfKey = (key: string): number | undefined => Number(/^donor-(\d{1,9})$/.exec(key)?.[1]) || undefined;
export const plainNameOf = ({ override, record }: KnownDonor): string => override?.name || record.name || 'Anonymous';
export const byRank = (a: KnownDonor, b: KnownDonor): number => a.rank - b.rank || a.id - b.id;

/** Their gifts from the sources that `wanted` accepts; undefined if none of those has them. */
export function giftsOf(donor: KnownDonor, wanted: (source: string) => boolean = () => true): Gift[] | undefined {
  if (!donor.gifts) return wanted(donor.record.source) ? donor.record.gifts : undefined;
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

/** Not while a partner lives, since a mark after a couple's name would speak of both. */
export function isDeceased({ record: { parts }, override }: KnownDonor): boolean {
  if (!(override?.deceased ?? isSo(parts.deceased))) return false;
  return partnerNameIn(parts) === '' || (override?.partnerDeceased ?? isSo(parts.partnerDeceased));
}

const FULL = JSON.stringify(styleOf('full'));

/** Makes the function that gives a donor's name in a style, and where it stands in the order by surname. */
export function namer(
  style: NameStyle,
): (donor: KnownDonor, publicFields?: Record<string, string>) => { name: string; filing: SortKey | undefined } {
  const isUsual = JSON.stringify({ ...styleOf(''), ...style }) === FULL;
  return ({ record, override }, publicFields) => {
    const sorted = override?.sortKey ? givenFiling(override.sortKey) : undefined;
    if (isUsual && !override?.name) return { name: record.name, filing: sorted ?? record.filing };
    const flags = (['deceased', 'partnerDeceased'] as const).flatMap((flag) =>
      override?.[flag] === undefined ? [] : [[flag, String(override[flag])]],
    );
    const { chosen: _, ...rest } = record.parts;
    const { shown, filing } = readName(
      { ...(override?.name ? { ...rest, recognition: override.name } : record.parts), ...Object.fromEntries(flags) },
      style,
      publicFields,
    );
    return {
      name: shown,
      filing: sorted ?? filing ?? (style.deceasedMark ? filingOf(shown.replaceAll(style.deceasedMark, '')) : undefined),
    };
  };
}
