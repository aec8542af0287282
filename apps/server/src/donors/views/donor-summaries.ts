// A donor in a line, as staff's tables show them.
import {
  BY_HAND,
  type Catalog,
  countedGifts,
  evaluatorAmong,
  giftsOf,
  type KnownDonor,
  keyOf,
  PLEDGE_SOURCES,
  plainNameOf,
  type Rule,
  type RuleResult,
  totalOf,
} from '#donors';
import type { DonorSummary, MatchedDonor } from '#protocol';
import type { DonorState } from '../store/donor-state';

/** Where each rule puts a donor, and why. */
export function standingsOf(state: DonorState, donor: KnownDonor): [Rule, RuleResult][] {
  return state.catalog.rules.map((rule) => {
    const household = rule.softCredits ? state.membershipsOf(rule).householdOf(donor) : [];
    return [rule, evaluatorAmong(rule, household, state.day)(donor)];
  });
}

export function summaryOf(donor: KnownDonor, lists: string[]): DonorSummary {
  return {
    key: keyOf(donor),
    name: plainNameOf(donor),
    cents: totalOf(countedGifts(giftsOf(donor) ?? [])),
    lists,
    withheld: donor.withheld,
    sample: donor.sample,
    photo: donor.fields.photo || undefined,
  };
}

export const listNamesOf = (state: DonorState, donor: KnownDonor): string[] =>
  donor.records.length === 0 ? [] : standingsOf(state, donor).flatMap(([, { level }]) => level?.name ?? []);

export function sourceNamesOf({ sources }: Pick<Catalog, 'sources'>, { records }: KnownDonor): string[] {
  const nameOf = (id: string): string =>
    id === BY_HAND
      ? 'Added by hand'
      : PLEDGE_SOURCES.includes(id)
        ? 'Pledges'
        : (sources.find((one) => one.id === id)?.name ?? id);
  return [...new Set(records.map(({ source }) => nameOf(source)))];
}

export function matchedDonorOf(state: DonorState, donor: KnownDonor): MatchedDonor {
  return {
    ...summaryOf(donor, listNamesOf(state, donor)),
    email: donor.record.email,
    sources: sourceNamesOf(state.catalog, donor),
  };
}
