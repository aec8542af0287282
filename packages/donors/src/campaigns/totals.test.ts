import fc from 'fast-check';
import { expect, test } from 'vitest';
import { DonorIndex } from '../ledger/donor-index';
import { campaignSchema } from './campaign';
import { CampaignGifts, publicNameOf } from './totals';

const source = { id: 'crm', name: 'CRM', sample: false };
const donorOf = (key, gifts, more = {}) => ({
  source: 'crm',
  donor: Number(key) + 1,
  key,
  id: key,
  email: '',
  household: '',
  name: `Donor ${key}`,
  nameKeys: [`donor ${key}`],
  parts: {},
  fields: {},
  gifts: gifts.map((gift, at) => ({ id: `${key}-${at}`, date: '2026-05-01', fund: 'Roof', campaign: '', ...gift })),
  ...more,
});
const pledgeOf = (id, more) => ({
  id,
  campaign: 'roof',
  cents: 100,
  name: `Guest ${id}`,
  anonymous: false,
  email: '',
  day: '2026-05-01',
  status: 'approved',
  received: false,
  sample: false,
  madeAt: 0,
  ...more,
});
const tree = (grant = null) =>
  [
    { id: 'all' },
    { id: 'roof', parent: 'all', funds: ['roof'], grant },
    { id: 'books', parent: 'all', funds: ['Books'] },
  ].map((own) => campaignSchema.parse({ name: own.id, goal: 1, ...own }));
const giftsOf = (campaigns, donors, pledges = []) =>
  new CampaignGifts(
    campaigns,
    new DonorIndex({
      sources: [{ source, records: donors }],
      pledges: pledges
        .map((pledge, at) => ({ ...pledge, donor: 1_000 + at }))
        .filter(({ status }) => status === 'approved'),
      campaigns,
    }).everyone(),
  );

test('totals equal their gifts and roll up, and a match never passes its cap', () => {
  const cents = fc.integer({ min: 1, max: 1e9 });
  const gift = fc.record({
    cents,
    fund: fc.constantFrom('Roof', 'Books', 'Other'),
    kind: fc.constantFrom(undefined, 'soft', 'void'),
  });
  const pledge = fc.record({
    cents,
    campaign: fc.constantFrom('all', 'roof', 'books'),
    status: fc.constantFrom('pending', 'approved', 'declined'),
    received: fc.boolean(),
    anonymous: fc.boolean(),
  });
  const grant = fc.record({ ratio: fc.constantFrom(0.33, 0.5, 1, 2.5), cap: cents });
  fc.assert(
    fc.property(fc.array(fc.array(gift)), fc.array(pledge), grant, (gifts, pledges, match) => {
      const campaigns = tree(match);
      const counted = giftsOf(
        campaigns,
        gifts.map((own, at) => donorOf(String(at), own)),
        pledges.map((own, at) => pledgeOf(String(at), own)),
      );
      const [all, roof, books] = campaigns.map((campaign) => counted.totalsOf(campaign));
      const sum = (items) => items.reduce((total, item) => total + item.cents, 0);
      const [hard, approved] = [
        gifts.flat().filter(({ kind, fund }) => !kind && fund !== 'Other'),
        pledges.filter(({ status }) => status === 'approved'),
      ];
      expect(all.pledged).toBe(sum(hard) + sum(approved));
      expect(all.received).toBe(sum(hard) + sum(approved.filter(({ received }) => received)));
      expect(all.pledged).toBe(
        roof.pledged + books.pledged + sum(approved.filter(({ campaign }) => campaign === 'all')),
      );
      expect(
        Number.isInteger(roof.matched) && roof.matched <= Math.min(match.cap, roof.raised * match.ratio + 1e-3),
      ).toBe(true);
      expect([all.matched, roof.matched + roof.matchLeft, books.matched]).toEqual([roof.matched, match.cap, 0]);
    }),
    { seed: 8 },
  );
});

test('a matched pledge counts once, stays anonymous, and is back if its gift is undone', () => {
  const campaigns = tree();
  const pledges = [pledgeOf('p', { anonymous: true, match: { donor: 'donor-2', gift: '#1-0' } })];
  const matched = giftsOf(campaigns, [donorOf('1', [{ cents: 120, fund: 'Other' }])], pledges);
  expect(matched.totalsOf(campaigns[1])).toMatchObject({ pledged: 120, received: 120, donors: 1 });
  expect(matched.latestOf(campaigns[1]).map(publicNameOf)).toEqual(['']);
  expect(giftsOf(campaigns, [], pledges).totalsOf(campaigns[1])).toMatchObject({ pledged: 100, received: 0 });
});

test("a grant matches only its period's gifts, and a pledge under an anonymous donor's name shows none", () => {
  const campaigns = tree({ ratio: 2, cap: 1_000, firstDay: '2026-05-02' });
  const gifts = giftsOf(
    campaigns,
    [donorOf('1', [{ cents: 70 }], { anonymous: 'asked' })],
    [pledgeOf('p', { name: 'Donor 1', day: '2026-05-02' })],
  );
  expect(gifts.totalsOf(campaigns[1])).toMatchObject({ raised: 170, matched: 200, matchLeft: 800 });
  expect(gifts.latestOf(campaigns[1]).map(publicNameOf)).toEqual(['', '']);
  expect(gifts.progressOf(campaigns[0])).toEqual([
    ['2026-05-01', 70],
    ['2026-05-02', 170],
  ]);
});
