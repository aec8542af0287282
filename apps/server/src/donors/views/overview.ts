import {
  AMOUNT_FIELD,
  DECEASED_FIELD,
  type DonorUpdate,
  giftsOf,
  isCurrent,
  type KnownDonor,
  plainField,
  type Source,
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
      sources: catalog.sources.map((source) => ({ ...source, open: this.#stillOpen(source) })),
      fields: [...builtIn.map(plainField), ...catalog.fields],
      donors: this.realDonors,
      counts: Object.fromEntries(counts),
      funds: [...this.#funds].sort(),
      campaigns: [...this.#campaigns].sort(),
    };
  }

  /** Staff can decide about a held name in its donor's panel too, which settles the questions that held only such names. */
  #stillOpen(source: Source): Source['open'] {
    if (!source.open?.held) return source.open;
    const doubted = this.#state.recordsOf(source).filter(({ doubts, gifts }) => doubts?.length && gifts.length > 0);
    const held = doubted.filter(({ donor }) => this.#state.index.get(donor)?.withheld === 'unclear');
    const countQuestions = (records: typeof held): number => new Set(records.flatMap(({ doubts = [] }) => doubts)).size;
    const settled = countQuestions(doubted) - countQuestions(held);
    return { questions: Math.max(source.open.questions - settled, Number(held.length > 0)), held: held.length };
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
