import {
  AMOUNT_FIELD,
  DECEASED_FIELD,
  type DonorUpdate,
  giftsOf,
  isCurrent,
  type KnownDonor,
  plainField,
} from '#donors';
import type { Overview } from '#protocol';
import type { DonorState } from '../store/donor-state';

const MAX_SUGGESTED = 200;

/** The Donors section's figures. */
export class OverviewFigures {
  readonly #state: DonorState;
  readonly #funds = new Set<string>();
  readonly #campaigns = new Set<string>();
  /** How many are no samples. */
  realDonors = 0;

  constructor(state: DonorState) {
    this.#state = state;
    for (const donor of state.index.donors()) this.#update({ before: undefined, after: donor });
    state.onUpdate(({ donors }) => {
      for (const update of donors) this.#update(update);
    });
  }

  get(): Omit<Overview, 'batches'> {
    const { catalog } = this.#state;
    const counts = catalog.rules.flatMap((rule) =>
      rule.levels.map(({ id }) => [id, this.#state.membershipsOf(rule).countsOf(id)]),
    );
    const builtIn = ['story', 'photo', AMOUNT_FIELD, DECEASED_FIELD].filter(
      (key) => !catalog.fields.some((field) => field.key === key),
    );
    return {
      ...catalog,
      fields: [...builtIn.map(plainField), ...catalog.fields],
      donors: this.realDonors,
      counts: Object.fromEntries(counts),
      funds: [...this.#funds].sort(),
      campaigns: [...this.#campaigns].sort(),
    };
  }

  #update({ before, after }: DonorUpdate): void {
    const isReal = (donor: KnownDonor | undefined): boolean => !!donor && isCurrent(donor) && !donor.sample;
    this.realDonors += Number(isReal(after)) - Number(isReal(before));
    for (const { fund, campaign } of (after && giftsOf(after)) ?? []) {
      if (fund && this.#funds.size < MAX_SUGGESTED) this.#funds.add(fund);
      if (campaign && this.#campaigns.size < MAX_SUGGESTED) this.#campaigns.add(campaign);
    }
  }
}
