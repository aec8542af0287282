import {
  BY_HAND,
  type Campaign,
  CampaignGifts,
  fold,
  giftKeys,
  isCurrent,
  type KnownDonor,
  keyOf,
  latestListOf,
  nameKey,
  PLEDGE_SOURCES,
  type Pledge,
  type PublicCampaign,
  type PublicList,
  plainNameOf,
  project,
  publicNameOf,
} from '#donors';
import type { CampaignSummary, PossibleMatch } from '#protocol';
import { digest } from '../../platform/hash';
import type { DonorState } from '../store/donor-state';

const MAX_LATEST = 500;
// A screen celebrates them one by one, so a burst must stay at hand for a good while.
const MAX_RECENT = 1_000;
const RECENT_MS = 3 * 3_600_000;
const MAX_MATCHES = 30;

/** The campaigns, as the stored donors have them. */
export class CampaignViews {
  readonly state: DonorState;
  readonly #gifts: CampaignGifts;

  constructor(state: DonorState) {
    this.state = state;
    this.#gifts = new CampaignGifts(state.catalog.campaigns, state.index.everyone());
    state.onUpdate(({ donors }) => this.#gifts.update(donors));
  }

  all(): (Campaign & Pick<CampaignSummary, 'totals' | 'progress'>)[] {
    return this.state.catalog.campaigns.map((campaign) => ({
      ...campaign,
      totals: this.#gifts.totalsOf(campaign),
      progress: this.#gifts.progressOf(campaign),
    }));
  }

  publicOf(id: string): PublicCampaign | undefined {
    const campaign = this.state.catalog.campaigns.find((one) => one.id === id);
    if (!campaign) return undefined;
    const { raised, matched, matchLeft, donors } = this.#gifts.totalsOf(campaign);
    const since = Date.now() - RECENT_MS;
    const recent = this.#gifts.latestPledgesOf(campaign).flatMap((given) => {
      const { id: pledge, approvedAt = 0, dedication, showAmount, cents } = given.gift.promise as Pledge;
      if (approvedAt <= since) return [];
      const name = publicNameOf(given);
      return { id: digest(pledge), approvedAt, name, dedication: name && dedication, cents: showAmount ? cents : null };
    });
    const { name, goal, donorGoal, currency, counts, milestones } = campaign;
    return {
      name,
      goal,
      donorGoal,
      currency,
      counts,
      milestones,
      raised,
      matched,
      matchLeft,
      donors,
      gifts: recent.sort((a, b) => a.approvedAt - b.approvedAt).slice(-MAX_RECENT),
    };
  }

  /** Undefined unless `list` is a campaign's latest donors. */
  latest(
    list: string,
    view: { sort: 'source' | 'surname'; locale: string; variables: string[] },
  ): PublicList | undefined {
    const campaign = this.state.catalog.campaigns.find(({ id }) => latestListOf(id) === list);
    if (!campaign) return undefined;
    const byDonor = new Map<KnownDonor, { name: string; cells: string[] }>();
    for (const given of this.#gifts.latestOf(campaign)) {
      const { donor, gift } = given;
      if (!byDonor.has(donor) && byDonor.size === MAX_LATEST) break;
      if (!byDonor.get(donor)?.name)
        byDonor.set(donor, { name: publicNameOf(given), cells: [gift.promise?.dedication ?? ''] });
    }
    const donors = [...byDonor.values()].map((one) => ({
      ...one,
      id: '',
      nameKeys: [],
      gave: true,
      filing: undefined,
      anonymous: one.name ? undefined : ('asked' as const),
    }));
    return project({ donors }, { ...view, columns: view.variables.includes('dedication') ? { dedication: 0 } : {} });
  }

  /** The imported gifts of whoever has a pledge's name or address, or fits `query`. The likeliest come first. */
  matchesFor(pledge: Pledge, query: string): PossibleMatch[] {
    const words = fold(query).split(/\s+/).filter(Boolean);
    const donors =
      words.length > 0
        ? this.state.index
            .donors()
            .filter((donor) => !donor.sample && words.every((word) => fold(plainNameOf(donor)).includes(word)))
        : this.#donorsLike(pledge);
    return donors
      .flatMap(importedGiftsOf)
      .sort(
        (a, b) => Number(b.cents === pledge.cents) - Number(a.cents === pledge.cents) || b.date.localeCompare(a.date),
      )
      .slice(0, MAX_MATCHES);
  }

  /** The ids of the pledges for which someone of the same name or address has since given the same amount. */
  likely(pledges: readonly Pledge[]): string[] {
    return pledges.flatMap((pledge) =>
      this.#donorsLike(pledge)
        .flatMap(importedGiftsOf)
        .some(({ cents, date }) => cents === pledge.cents && (!date || date >= pledge.day))
        ? pledge.id
        : [],
    );
  }

  #donorsLike({ name, email }: Pledge): KnownDonor[] {
    const key = nameKey(name);
    return this.state.index
      .find({ nameKeys: [key], email }, 'named')
      .filter(
        (donor) =>
          isCurrent(donor) &&
          !donor.sample &&
          donor.records.some((record) => record.nameKeys.includes(key) || (email !== '' && record.email === email)),
      );
  }
}

function importedGiftsOf(donor: KnownDonor): PossibleMatch[] {
  return donor.records.flatMap(({ source, donor: id, gifts }) => {
    if (source === BY_HAND || PLEDGE_SOURCES.includes(source)) return [];
    const keys = giftKeys(gifts);
    return gifts.flatMap(({ date, cents, fund, kind, promise }, at) =>
      promise || kind === 'soft' || kind === 'void'
        ? []
        : { donor: keyOf({ id }), gift: keys[at] as string, name: plainNameOf(donor), date, cents, fund },
    );
  });
}
