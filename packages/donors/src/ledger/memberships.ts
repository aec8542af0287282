import { SetMap } from '../set-map';
import type { Rule } from './catalog';
import { type DonorIndex, type DonorUpdate, isCurrent } from './donor-index';
import { byRank, type KnownDonor } from './ledger';
import { evaluatorAmong, type Member } from './rule-lists';

export interface Membership extends Member {
  list: string;
}

/** One side is missing for a donor who has come into a rule's lists or left them. */
export interface MembershipUpdate {
  before: Membership | undefined;
  after: Membership | undefined;
}

/** Who stands in each of one rule's lists on one day. Anonymous donors are among them; hidden ones are not. */
export class Memberships {
  readonly #rule: Rule;
  readonly #index: DonorIndex;
  readonly #today: string;
  readonly #byDonor = new Map<number, Membership>();
  readonly #counts: Map<string, { names: number; anonymous: number }>;
  /** Only where soft credits count, which a household gets once. */
  readonly #households = new SetMap<string, KnownDonor>();

  constructor(rule: Rule, index: DonorIndex, today: string) {
    this.#rule = rule;
    this.#index = index;
    this.#today = today;
    this.#counts = new Map(rule.levels.map(({ id }) => [id, { names: 0, anonymous: 0 }]));
    for (const donor of index.donors()) this.#moveHousehold(undefined, donor);
    this.#evaluate(index.donors());
  }

  /** In the order of their sources. */
  membersOf(list: string): Membership[] {
    return this.#index.donors().flatMap(({ id }) => {
      const membership = this.#byDonor.get(id);
      return membership?.list === list ? membership : [];
    });
  }

  listOf(donor: KnownDonor): string | undefined {
    return this.#byDonor.get(donor.id)?.list;
  }

  countsOf(list: string): { names: number; anonymous: number } {
    return { names: 0, anonymous: 0, ...this.#counts.get(list) };
  }

  /** The donor with those of their household, which is all that `evaluatorAmong` needs for them. */
  householdOf(donor: KnownDonor): KnownDonor[] {
    return [...new Set([donor, ...this.#households.get(donor.record.household)])].sort(byRank);
  }

  update(updates: readonly DonorUpdate[]): MembershipUpdate[] {
    for (const { before, after } of updates) this.#moveHousehold(before, after);
    const touched = updates.flatMap(({ before, after }) => [before ?? [], after ?? []].flat());
    const ids = new Set(touched.flatMap((donor) => this.householdOf(donor)).map(({ id }) => id));
    const before = [...ids].map((id) => this.#remove(id));
    const donors = [...ids].flatMap((id) => {
      const donor = this.#index.get(id);
      return donor?.id === id && isCurrent(donor) ? donor : [];
    });
    this.#evaluate(donors.sort(byRank));
    return [...ids].map((id, at) => ({ before: before[at], after: this.#byDonor.get(id) }));
  }

  #moveHousehold(before: KnownDonor | undefined, after: KnownDonor | undefined): void {
    if (!this.#rule.softCredits) return;
    if (before) this.#households.delete(before.record.household, before);
    if (after?.record.household && isCurrent(after)) this.#households.add(after.record.household, after);
  }

  #evaluate(donors: readonly KnownDonor[]): void {
    const evaluate = evaluatorAmong(this.#rule, donors, this.#today);
    for (const donor of donors) {
      const { level, cents } = evaluate(donor);
      if (!level || donor.override?.hidden) continue;
      const membership = { donor, cents, list: level.id };
      this.#byDonor.set(donor.id, membership);
      this.#count(membership, 1);
    }
  }

  #remove(id: number): Membership | undefined {
    const membership = this.#byDonor.get(id);
    if (membership) this.#count(membership, -1);
    this.#byDonor.delete(id);
    return membership;
  }

  #count({ list, donor }: Membership, step: 1 | -1): void {
    const counts = this.#counts.get(list);
    if (counts) counts[donor.withheld ? 'anonymous' : 'names'] += step;
  }
}
