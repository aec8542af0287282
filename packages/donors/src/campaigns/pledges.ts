import { type Gift, giftKeys } from '../gift';
import { PLEDGE_SOURCES } from '../ledger/catalog';
import { bareRecord, namedIdentity } from '../ledger/profile';
import type { DonorRecord } from '../ledger/source-records';
import type { Campaign, Pledge } from './campaign';

const withPledge = (gift: Gift, pledge: Pledge): Gift => ({
  ...gift,
  promise: pledge,
  ...(pledge.anonymous && { hidden: true }),
});

/** A pledge as a record of its own, with one gift. */
export function pledgeRecord(pledge: Pledge, campaigns: readonly Campaign[]): DonorRecord {
  const { id, donor = 0, name, email, day, cents, received, sample, erased } = pledge;
  const campaign = campaigns.find((one) => one.id === pledge.campaign)?.name ?? '';
  const gift: Gift = { id, date: day, cents, fund: '', campaign, ...(!received && { kind: 'pledge' }) };
  return {
    ...bareRecord(donor, namedIdentity(PLEDGE_SOURCES[Number(sample)] as string, erased ? '' : name, email)),
    parts: erased ? {} : { recognition: name },
    gifts: [withPledge(gift, pledge)],
    ...(erased && { erased }),
  };
}

/** A record whose gifts know the pledges that were matched to them. Of two pledges for one gift, the later is it. */
export function withMatchedPledges(record: DonorRecord, pledges: Iterable<Pledge>): DonorRecord {
  const inOrder = [...pledges].sort((a, b) => a.madeAt - b.madeAt || (a.id < b.id ? -1 : 1));
  const byGift = new Map(inOrder.map((pledge) => [pledge.match?.gift, pledge]));
  const keys = giftKeys(record.gifts);
  const gifts = record.gifts.map((gift, at) => {
    const pledge = gift.kind === 'soft' ? undefined : byGift.get(keys[at]);
    return pledge ? withPledge(gift, pledge) : gift;
  });
  return { ...record, gifts };
}
