import { type DonorUpdate, isCurrent, type KnownDonor, type MatchReason, matchReason, nearPairsAmong } from '#donors';
import type { DonorArgs, Duplicate, RowPage } from '#protocol';
import type { DonorState } from '../store/donor-state';
import { matchedDonorOf } from './donor-summaries';

const isReal = (donor: KnownDonor | undefined): donor is KnownDonor => !!donor && isCurrent(donor) && !donor.sample;

function reasonFor(a: KnownDonor, b: KnownDonor): MatchReason | undefined {
  const recordsOf = ({ records, record }: KnownDonor): KnownDonor['records'] =>
    records.length > 0 ? records : [record];
  return recordsOf(a).flatMap((own) => recordsOf(b).flatMap((other) => matchReason(own, other) ?? []))[0];
}

/** The donors who may be one person, and of whom nobody has decided. */
export class Duplicates {
  readonly #state: DonorState;
  /** The ids of records' donors that were once alike. Merges and corrections leave them, so each is checked when read. */
  readonly #pairs: [number, number][];

  constructor(state: DonorState) {
    this.#state = state;
    const records = state.index.donors().flatMap((donor) => (donor.sample ? [] : donor.records));
    this.#pairs = nearPairsAmong(records).map(([a, b]) => [a.donor, b.donor]);
    state.onUpdate(({ donors }) => this.#update(donors));
  }

  /** Those that hold a name back come first. */
  list({ from, count }: DonorArgs<'duplicates'>): RowPage<Duplicate> {
    const { index } = this.#state;
    const found = new Map<string, { pair: [KnownDonor, KnownDonor]; reason: MatchReason; held: boolean }>();
    const keyOfPair = (a: KnownDonor, b: KnownDonor): string => `${Math.min(a.id, b.id)} ${Math.max(a.id, b.id)}`;
    for (const donor of index.donors()) {
      for (const id of donor.withheld === 'namesake' && !donor.sample ? index.withheldLike(donor) : []) {
        const other = index.get(id) as KnownDonor;
        found.set(keyOfPair(donor, other), {
          pair: [other, donor],
          reason: reasonFor(other, donor) ?? 'same name',
          held: true,
        });
      }
    }
    for (const [a, b] of this.#pairs.map((ids) => ids.map((id) => index.get(id)))) {
      if (!isReal(a) || !isReal(b) || a === b || found.has(keyOfPair(a, b)) || index.areApart(a.id, b.id)) continue;
      const reason = reasonFor(a, b);
      if (reason) found.set(keyOfPair(a, b), { pair: [a, b], reason, held: false });
    }
    const rows = [...found.values()].slice(from, from + count).map(
      ({ pair: [a, b], reason, held }): Duplicate => ({
        donors: [matchedDonorOf(this.#state, a), matchedDonorOf(this.#state, b)],
        reason,
        held,
      }),
    );
    return { total: found.size, rows };
  }

  #update(updates: readonly DonorUpdate[]): void {
    for (const { before, after } of updates) {
      if (!isReal(after)) continue;
      for (const record of after.records.filter((one) => !before?.records.includes(one)))
        for (const other of this.#state.index.find(record, 'resembling'))
          if (other !== after && reasonFor(other, after)) this.#pairs.push([other.id, record.donor]);
    }
  }
}
