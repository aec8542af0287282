import { countedGifts, type Gift } from '../gift';

/** The fields that are worked out from a donor's gifts. Like any other, each is private until it is made public. */
export const DERIVED_FIELDS = ['first_gift_year', 'consecutive_years'];

/**
 * By calendar year. A run of years lasts until a whole year has passed without a gift, so that nobody loses theirs on
 * the first of January. Gifts made anonymously do not count, nor does a year whose gifts were all refunded.
 */
export function derivedFields(gifts: readonly Gift[], today: string): Record<string, string> {
  const thisYear = Number(today.slice(0, 4));
  const totals = new Map<number, number>();
  for (const { date, cents, hidden } of countedGifts(gifts)) {
    const year = Number(date.slice(0, 4));
    // A gift without an amount is still a gift.
    if (date && !hidden && year <= thisYear) totals.set(year, (totals.get(year) ?? 0) + (cents ?? 1));
  }
  const years = [...totals].flatMap(([year, cents]) => (cents > 0 ? year : []));
  if (years.length === 0) return {};
  const lastYear = years.includes(thisYear) ? thisYear : thisYear - 1;
  let run = 0;
  while (years.includes(lastYear - run)) run++;
  return { first_gift_year: String(Math.min(...years)), ...(run > 0 && { consecutive_years: String(run) }) };
}
