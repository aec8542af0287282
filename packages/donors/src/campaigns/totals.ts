import { fold } from '../fold';
import { countedGifts, type Gift } from '../gift';
import { giftsOf, type KnownDonor, plainNameOf } from '../ledger/ledger';
import { type Campaign, type Grant, isWithin, lineOf } from './campaign';

export interface Given {
  donor: KnownDonor;
  gift: Gift;
}

/** In hundredths, over a campaign and all beneath it. */
export interface Totals {
  /** Money that has come, and approved pledges. */
  pledged: number;
  received: number;
  /** Whichever of those the campaign counts. */
  raised: number;
  /** What matching grants add, and what they still could. */
  matched: number;
  matchLeft: number;
  donors: number;
}

/** A gift as the public may know of it. An anonymous one has no name and no dedication. */
export interface PublicGift {
  id: string;
  approvedAt: number;
  name: string;
  dedication: string;
  cents: number | null;
}

/** All that a wall or a phone gets of a campaign. */
export interface PublicCampaign
  extends Pick<Campaign, 'name' | 'goal' | 'currency' | 'counts' | 'milestones'>,
    Omit<Totals, 'pledged' | 'received'> {
  /** The latest approved pledges, oldest first. */
  gifts: PublicGift[];
}

const sum = (all: readonly Given[]): number => all.reduce((total, { gift }) => total + (gift.cents ?? 0), 0);

/** Rounded down to a whole hundredth. */
function matchOf(grant: Grant, given: readonly Given[]): number {
  const eligible = sum(
    given.filter(({ gift }) => isWithin(grant, gift.date) && (gift.date || !(grant.firstDay || grant.lastDay))),
  );
  return Math.max(0, Math.min(grant.cap, Math.floor((eligible * Math.round(grant.ratio * 100)) / 100)));
}

/** The campaigns' gifts. Each has one home, and counts there and in all above it. Soft credits count nowhere. */
export class CampaignGifts {
  readonly #campaigns: readonly Campaign[];
  readonly #gifts: Map<string, Record<Campaign['counts'], Given[]>>;

  constructor(campaigns: readonly Campaign[], donors: readonly KnownDonor[]) {
    this.#campaigns = campaigns;
    this.#gifts = new Map(campaigns.map(({ id }) => [id, { pledged: [], received: [] }]));
    const lines = new Map(campaigns.map(({ id }) => [id, lineOf(campaigns, id)]));
    const byFund = new Map(
      campaigns.flatMap((campaign) => campaign.funds.map((fund) => [fold(fund), campaign] as const)),
    );
    const homeOf = ({ sample }: KnownDonor, { promise, fund, campaign, date }: Gift): string => {
      if (promise || sample || byFund.size === 0) return promise?.campaign ?? '';
      return (
        [fund, campaign].map((name) => byFund.get(fold(name))).find((home) => home && isWithin(home, date))?.id ?? ''
      );
    };

    for (const donor of campaigns.length > 0 ? donors : []) {
      const all = giftsOf(donor) ?? [];
      if (!all.some((gift) => homeOf(donor, gift))) continue;
      for (const [counts, gifts] of [
        ['pledged', all],
        ['received', all.filter(({ kind }) => kind !== 'pledge')],
      ] as const) {
        for (const gift of countedGifts(gifts))
          for (const { id } of lines.get(homeOf(donor, gift)) ?? [])
            this.#gifts.get(id)?.[counts].push({ donor, gift });
      }
    }
  }

  totalsOf(campaign: Campaign): Totals {
    const { pledged = [], received = [] } = this.#gifts.get(campaign.id) ?? {};
    const grants = this.#campaigns.flatMap(({ id, grant }) =>
      grant && lineOf(this.#campaigns, id).includes(campaign)
        ? { cap: grant.cap, match: matchOf(grant, this.#gifts.get(id)?.[campaign.counts] ?? []) }
        : [],
    );
    const counted = campaign.counts === 'pledged' ? pledged : received;
    return {
      pledged: sum(pledged),
      received: sum(received),
      raised: sum(counted),
      matched: grants.reduce((total, { match }) => total + match, 0),
      matchLeft: grants.reduce((total, { cap, match }) => total + cap - match, 0),
      donors: new Set(counted.map(({ donor }) => donor)).size,
    };
  }

  /** What it had raised by the end of each day on which that changed. */
  progressOf({ id, counts }: Campaign): [day: string, cents: number][] {
    const days = new Map<string, number>();
    for (const { gift } of this.#gifts.get(id)?.[counts] ?? [])
      days.set(gift.date, (days.get(gift.date) ?? 0) + (gift.cents ?? 0));
    let total = 0;
    return [...days.keys()].sort().flatMap((day): [string, number][] => {
      total += days.get(day) ?? 0;
      return day ? [[day, total]] : [];
    });
  }

  /** Newest first. `name` is empty for whoever may not be named. Hidden donors are left out. */
  latestOf({ id }: Campaign): (Given & { name: string })[] {
    const shown = (this.#gifts.get(id)?.pledged ?? []).filter(
      ({ donor, gift }) => !donor.mark?.hidden && (gift.cents ?? 1) > 0,
    );
    const dayOf = ({ gift }: Given): string => gift.promise?.day ?? gift.date;
    return shown
      .sort((a, b) =>
        dayOf(a) === dayOf(b)
          ? (b.gift.promise?.approvedAt ?? 0) - (a.gift.promise?.approvedAt ?? 0)
          : dayOf(a) < dayOf(b)
            ? 1
            : -1,
      )
      .map(({ donor, gift }) => ({
        donor,
        gift,
        name: donor.withheld || gift.hidden ? '' : donor.mark?.name || (gift.promise?.name ?? plainNameOf(donor)),
      }));
  }
}
