import {
  CampaignGifts,
  fold,
  giftKeys,
  giftsOf,
  type KnownDonor,
  latestListOf,
  nameKey,
  PLEDGE_SOURCES,
  type Pledge,
  type PublicCampaign,
  type PublicList,
  plainNameOf,
  project,
  sourceOf,
} from '#donors';
import type { CampaignSummary, PossibleMatch } from '#protocol';
import { digest } from '../../platform/hash';
import type { State } from './donor-repository';

const MOST_LATEST = 500;
// A screen celebrates them one by one, so a burst must stay at hand for a good while.
const [MOST_RECENT, RECENT] = [1_000, 3 * 3_600_000];
const MOST_MATCHES = 30;

/** The campaigns, as the stored donors have them at one moment. */
export class CampaignViews {
  readonly state: State;
  readonly #gifts: CampaignGifts;

  constructor(state: State) {
    this.state = state;
    this.#gifts = new CampaignGifts(state.catalog.campaigns, state.donors);
  }

  all(): Omit<CampaignSummary, 'address' | 'managed'>[] {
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
    const recent = this.#gifts.latestOf(campaign).flatMap(({ name, gift: { promise } }) => {
      const { approvedAt = 0, dedication = '', showAmount, cents = null } = promise ?? {};
      return promise && approvedAt > Date.now() - RECENT
        ? { id: digest(promise.id), approvedAt, name, dedication: name && dedication, cents: showAmount ? cents : null }
        : [];
    });
    const { name, goal, currency, counts, milestones } = campaign;
    return {
      name,
      goal,
      currency,
      counts,
      milestones,
      raised,
      matched,
      matchLeft,
      donors,
      gifts: recent.sort((a, b) => a.approvedAt - b.approvedAt).slice(-MOST_RECENT),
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
    for (const { donor, gift, name } of this.#gifts.latestOf(campaign)) {
      if (!byDonor.has(donor) ? byDonor.size < MOST_LATEST : !byDonor.get(donor)?.name)
        byDonor.set(donor, { name, cells: [gift.promise?.dedication ?? ''] });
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
  matchesFor({ name, email, cents }: Pledge, query: string): PossibleMatch[] {
    const words = fold(query).split(/\s+/).filter(Boolean);
    const fits = (donor: KnownDonor): boolean =>
      words.length > 0
        ? words.every((word) => fold(plainNameOf(donor)).includes(word))
        : donor.record.nameKeys.includes(nameKey(name)) || (email !== '' && donor.record.email === email);
    return this.state.donors
      .filter((donor) => !donor.sample && fits(donor))
      .flatMap((donor) => this.#importedGiftsOf(donor))
      .sort((a, b) => Number(b.cents === cents) - Number(a.cents === cents) || b.date.localeCompare(a.date))
      .slice(0, MOST_MATCHES);
  }

  /** The ids of the pledges for which someone of the same name or address has since given the same amount. */
  likely(pledges: readonly Pledge[]): string[] {
    const bySign = new Map<string, Pledge[]>();
    for (const pledge of pledges)
      for (const sign of [nameKey(pledge.name), pledge.email].filter(Boolean))
        bySign.set(sign, [...(bySign.get(sign) ?? []), pledge]);
    return (bySign.size === 0 ? [] : this.state.donors).flatMap((donor) => {
      const own = [donor.record.email, ...donor.record.nameKeys].flatMap((sign) => bySign.get(sign) ?? []);
      return own.flatMap(({ id, cents, day }) =>
        !donor.sample &&
        this.#importedGiftsOf(donor).some((gift) => gift.cents === cents && (!gift.date || gift.date >= day))
          ? id
          : [],
      );
    });
  }

  #importedGiftsOf(donor: KnownDonor): PossibleMatch[] {
    return donor.keys.flatMap((key) => {
      const gifts = PLEDGE_SOURCES.includes(sourceOf(key))
        ? []
        : (giftsOf(donor, (source) => source === sourceOf(key)) ?? []);
      const keys = giftKeys(gifts);
      return gifts.flatMap(({ date, cents, fund, kind, promise }, at) =>
        promise || kind === 'soft' || kind === 'void'
          ? []
          : { donor: key, gift: keys[at] as string, name: plainNameOf(donor), date, cents, fund },
      );
    });
  }
}
