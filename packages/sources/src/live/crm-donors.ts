// What Salesforce and Bloomerang have in common: people, organisations and households, with gifts that point at them.

import { isPlaceholder } from '#donors';
import { type ConnectorContext, RECOGNITION } from './connector';
import { Credits, type CrmGift } from './credits';
import type { DonorCells, DonorWalk } from './gift-table';
import { anonymityCell, namesAnyOf, wantsPrivacy } from './household-privacy';
import { donorsOfHousehold } from './households';

export interface Members {
  name: string | undefined;
  /** The head comes first. */
  current: string[];
  former?: string[];
}

/** What is left of a record that was merged away: the one that took its place, and its own wishes. */
export type Merge = [into: string, hide: string, hadPseudonym?: boolean];

export function mergeOf({ donor, fields }: DonorCells, into: string): Merge {
  const recognition = fields[RECOGNITION] ?? '';
  const hadPseudonym = Boolean(donor.last && recognition) && !namesAnyOf(recognition, [donor]);
  return [into, isPlaceholder(recognition) ? 'yes' : (donor.hide ?? ''), hadPseudonym];
}

export interface CrmRecords {
  /** A person, an organisation or a household. */
  cellsOf(id: string): DonorCells | undefined;
  /** By id. */
  households(): Iterable<[string, Members]>;
  /** By the id of the record that has gone. */
  merges: ReadonlyMap<string, Merge>;
  /** Only those that count. */
  gifts(): Iterable<CrmGift>;
  /** Asked for once the gifts have been gone through. */
  remarks(): string[];
}

const MAX_MERGES_IN_A_ROW = 20;

const byId = (a: string, b: string): number => a.length - b.length || (a < b ? -1 : Number(a > b));

export function* crmDonors(records: CrmRecords, { settings, isWithheld, createMap }: ConnectorContext): DonorWalk {
  const { merges } = records;
  function survivorOf(merged: string): string {
    let id = merged;
    for (let step = 0; step < MAX_MERGES_IN_A_ROW && merges.has(id); step++) id = merges.get(id)?.[0] ?? id;
    return id;
  }
  // Merging can only add anonymity.
  const inherited = new Map<string, string>();
  for (const [id, [, hide, hadPseudonym]] of merges) {
    const survivor = survivorOf(id);
    const cells = hadPseudonym ? records.cellsOf(survivor) : undefined;
    const wouldBeNamed = cells && !wantsPrivacy(cells);
    inherited.set(
      survivor,
      anonymityCell([inherited.get(survivor), hide, isWithheld(id) || wouldBeNamed ? 'yes' : '']),
    );
  }
  function cellsOf(id: string): DonorCells | undefined {
    const cells = records.cellsOf(id);
    if (cells && inherited.has(id)) cells.donor.hide = anonymityCell([cells.donor.hide, inherited.get(id)]);
    return cells;
  }

  const credits = new Credits(createMap);
  for (const gift of records.gifts()) {
    gift.donor = survivorOf(gift.donor);
    for (const credit of gift.softCredits) credit[0] = survivorOf(credit[0]);
    credits.add(gift);
  }
  const households = createMap<Members>();
  const homes = createMap<string>();
  for (const [id, members] of records.households()) {
    households.set(id, members);
    for (const member of members.current) if (!homes.has(member)) homes.set(member, id);
  }

  let unread = 0;
  const units = new Set<string>();
  for (const id of credits.donors()) units.add(homes.get(id) ?? id);
  for (const id of [...units].sort(byId)) {
    const own = cellsOf(id);
    const household = households.get(id);
    if (!own) unread += credits.countOf(id);
    else if (!household) yield { ...own, gifts: credits.rowsOf([id], []) };
    else {
      const { name, current, former = [] } = household;
      const members = current.flatMap((member) => (homes.get(member) === id && cellsOf(member)) || []);
      // A member whose record cannot be read may be anonymous.
      const others = [...current, ...former]
        .filter((other) => !members.some(({ donor }) => donor.id === other))
        .map((other) => cellsOf(other) ?? { donor: { id: other, hide: 'yes' }, fields: {} });
      yield* donorsOfHousehold(
        { own, name, members, others },
        { credits, joins: Boolean(settings.households), isWithheld },
      );
    }
  }
  const unreadRemark = `${unread.toLocaleString('en')} of its gifts have no donor whose record could be read, and were left out.`;
  return [...records.remarks(), ...(unread > 0 ? [unreadRemark] : [])];
}
