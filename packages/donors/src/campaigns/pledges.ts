import { type Gift, giftKeys } from '../gift';
import { emptySource, type Mark, PLEDGE_SOURCES, type Source } from '../ledger/catalog';
import { type KnownDonor, ledgerOf, sourceOf } from '../ledger/ledger';
import type { StoredDonor } from '../ledger/snapshot';
import { nameKey } from '../name-words';
import type { Campaign, Pledge } from './campaign';

type DonorsOf = (source: Source) => readonly StoredDonor[];

const marked = (gift: Gift, pledge: Pledge): Gift => ({
  ...gift,
  promise: pledge,
  ...(pledge.anonymous && { hidden: true }),
});

/** Pledges under one name and address are one donor. */
function pledgers(pledges: readonly Pledge[], campaigns: readonly Campaign[]): StoredDonor[] {
  const donors = new Map<string, StoredDonor>();
  for (const pledge of pledges) {
    const { id, name, email, day, cents, received } = pledge;
    const key = email ? `${nameKey(name)} ${email}` : id;
    const donor = donors.get(key) ?? {
      key,
      id: '',
      email,
      household: '',
      name,
      nameKeys: [nameKey(name)],
      parts: { recognition: name },
      filing: undefined,
      anonymous: undefined,
      gifts: [],
      fields: {},
    };
    const campaign = campaigns.find((one) => one.id === pledge.campaign)?.name ?? '';
    donor.gifts.push(
      marked({ id, date: day, cents, fund: '', campaign, ...(!received && { kind: 'pledge' }) }, pledge),
    );
    donors.set(key, donor);
  }
  return [...donors.values()];
}

/** Every donor, with the approved pledges as gifts. A pledge that is matched counts as its imported gift, for as long as that is there. */
export function ledgerWithPledges(
  sources: readonly Source[],
  donorsOf: DonorsOf,
  marks: ReadonlyMap<string, Mark>,
  pledges: readonly Pledge[],
  campaigns: readonly Campaign[],
): KnownDonor[] {
  const approved = pledges.filter(({ status }) => status === 'approved');
  const matched = new Map(
    approved.flatMap((pledge) =>
      pledge.match ? [[`${pledge.match.donor}\n${pledge.match.gift}`, pledge] as const] : [],
    ),
  );
  const holders = new Set(approved.flatMap(({ match }) => match?.donor ?? []));
  const found = new Set<Pledge>();
  const held = new Map<string, readonly StoredDonor[]>();

  for (const source of sources.filter(({ id }) => [...holders].some((key) => sourceOf(key) === id))) {
    const donors = donorsOf(source).map((donor) => {
      const key = `${source.id}/${donor.key}`;
      if (!holders.has(key)) return donor;
      const keys = giftKeys(donor.gifts);
      const gifts = donor.gifts.map((gift, at) => {
        const pledge = gift.kind === 'soft' ? undefined : matched.get(`${key}\n${keys[at]}`);
        return pledge && found.add(pledge) ? marked(gift, pledge) : gift;
      });
      return { ...donor, gifts };
    });
    held.set(source.id, donors);
  }

  const own = PLEDGE_SOURCES.flatMap((id, at): Source[] => {
    held.set(
      id,
      pledgers(
        approved.filter((pledge) => !found.has(pledge) && pledge.sample === (at === 1)),
        campaigns,
      ),
    );
    return held.get(id)?.length ? [emptySource(id, 'Pledges', at === 1)] : [];
  });
  return ledgerOf([...sources, ...own], (source) => held.get(source.id) ?? donorsOf(source), marks);
}
