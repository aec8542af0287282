import { expect, test } from 'vitest';
import { campaignOf, servicesFor } from '../../../../test/support/campaigns';
import { canvasOf, on, triggered, widget } from '../../../../test/support/canvases';
import { play } from '../../../../test/support/play';
import { formatPercent, moneyFormat } from './figures';

const interactions = triggered('updateProgress', 'setAmount');
const canvas = canvasOf([widget('goal', 'thermometer', { goal: 5_000, raised: 500 }, { interactions })]);

test.each([
  ['updateProgress', '42', 42],
  ['updateProgress', '42.5%', 42.5],
  ['updateProgress', '42,5', 42.5],
  ['updateProgress', '130', 130],
  ['updateProgress', '0', 0],
  ['setAmount', '$1,250.00', 25],
])('%s %s makes %f percent', async (input, value, percent) => {
  const wall = await play(canvas);
  wall.trigger(input, value);
  expect(wall.state('goal')).toEqual({ percent });
});

test.each([
  ['125.125', 'USD', 125.13],
  ['125.125', 'JPY', 125.13],
  ['1e-7', 'USD', 0],
  ['12.500', 'EUR', 12_500],
  ['12.345 €', 'EUR', 12_345],
  ['12.500', 'KWD', 12.5],
  ['10,000円', 'JPY', 10_000],
  ['١٢٫٥', 'KWD', 12.5],
])('setAmount %s in %s is %d, live or as a last value', async (value, currency, amount) => {
  const own = canvasOf([widget('goal', 'thermometer', { goal: 100, raised: 1, currency }, { interactions })]);
  const live = await play(own);
  live.trigger('setAmount', value);
  const late = await play(own, { lastValues: [{ name: 'setAmount', value }] });
  expect([live.state('goal').percent, late.state('goal').percent]).toEqual([amount, amount]);
});

test("without a currency of its own, setAmount takes that of the canvas's locale", async () => {
  const wall = await play({ ...canvas, locale: 'en-KW' });
  wall.trigger('setAmount', '50.000');
  expect(wall.state('goal').percent).toBe(1);
});

test.each(['', 'soon', '1e999', '4 2'])('"%s" changes nothing, and is noted in the trace', async (value) => {
  const wall = await play(canvas);
  wall.trigger('updateProgress', value);
  expect(wall.state('goal').percent).toBe(10);
  expect(wall.runtime.engine.trace.steps.at(-1).result).toContain('is not a percentage');
});

test('the goal is reached once, and not by a replay', async () => {
  const wall = await play(canvas);
  for (const value of ['99.6', '100', '120']) wall.trigger('updateProgress', value);
  expect(wall.outputs('goal')).toEqual(['onProgress', 'onProgress', 'onGoalReached', 'onProgress']);
  const late = await play(canvas, { lastValues: [{ name: 'updateProgress', value: '120' }] });
  expect([late.state('goal').percent, late.events]).toEqual([120, []]);
});

test('figures never run ahead, and follow the locale', () => {
  expect(formatPercent(99.6, 'en-US')).toBe('99%');
  expect(moneyFormat('en-GB')(1_249.99)).toBe('£1,249');
  expect(moneyFormat('de')(1_250)).toBe('1.250\u00a0€');
});

test("a campaign's burst of gifts is celebrated one by one, none twice, and a withdrawn one not at all", async () => {
  const gift = (name) => ({ id: name, approvedAt: Infinity, name, dedication: '', cents: null });
  const campaign = {
    goal: 100_000,
    raised: 10_000,
    matched: 5_000,
    matchLeft: 2_000,
    donors: 1,
    currency: 'EUR',
    milestones: [{ cents: 50_000, label: 'Halfway' }],
    gifts: [gift('Earlier')],
  };
  const figures = widget(
    'figures',
    'text',
    { text: '${raised} ${goal} ${percent} ${donor_count} ${match_left}' },
    { interactions: [{ from: 'goal', output: 'onProgress', input: 'apply_exposed_variables' }] },
  );
  const wall = await play(
    canvasOf([widget('goal', 'thermometer', { campaign: 'roof', celebrateSeconds: 5 }), figures]),
    { services: { campaign: async () => campaign } },
  );
  const celebrated = () =>
    wall.events.flatMap(({ output, variables }) =>
      output === 'onProgress' ? [] : (variables.fullname ?? variables.milestone ?? output),
    );
  expect([wall.state('figures').text, celebrated()]).toEqual(['€150 €1,000 15% 1 €20', []]);

  Object.assign(campaign, { raised: 95_000, gifts: ['Earlier', 'Ines', 'Declined', ''].map(gift) });
  await wall.refresh();
  expect([wall.state('goal').percent, celebrated()]).toEqual([100, ['Ines']]);
  campaign.gifts.splice(2, 1);
  await wall.refresh();
  wall.advance(5_000);
  expect(celebrated()).toEqual(['Ines', 'An anonymous donor']);
  wall.advance(60_000);
  expect(celebrated()).toEqual(['Ines', 'An anonymous donor', 'Halfway', 'onGoalReached']);
});

test.each([{ name: '' }, { dedication: 'For Hal' }, { cents: null }])(
  'a gift that is on show is taken down when it is corrected to %o',
  async (correction) => {
    const campaign = { goal: 100_000, raised: 0, matched: 0, donors: 0, currency: 'USD', milestones: [], gifts: [] };
    const thanks = widget(
      'thanks',
      'text',
      { text: '${fullname}|${dedication}|${amount}' },
      { interactions: [on('goal.onGift', 'apply_exposed_variables')] },
    );
    const wall = await play(canvasOf([widget('goal', 'thermometer', { campaign: 'roof' }), thanks]), {
      services: { campaign: async () => campaign },
    });
    campaign.gifts = [{ id: 'a', approvedAt: 1, name: 'Ines', dedication: 'For Hall', cents: 5_000 }];
    await wall.refresh();
    campaign.raised = 5_000;
    await wall.refresh();
    expect(wall.state('thanks').text).toBe('Ines|For Hall|$50');
    Object.assign(campaign.gifts[0], correction);
    await wall.refresh();
    expect(wall.state('thanks').text).toBe('||');
  },
);

test("it can measure a campaign's donors against its goal in donors", async () => {
  const totals = { raised: 500_000, donors: 30 };
  const figures = widget(
    'figures',
    'text',
    { text: '${raised} of ${goal}' },
    { interactions: [on('goal.onProgress', 'apply_exposed_variables')] },
  );
  const wall = await play(
    canvasOf([widget('goal', 'thermometer', { campaign: 'roof', measures: 'donors' }), figures]),
    {
      services: servicesFor(campaignOf({ donorGoal: 40 }), totals),
    },
  );
  expect([wall.state('goal').percent, wall.state('figures').text]).toEqual([75, '30 of 40']);
  totals.donors = 40;
  await wall.refresh();
  expect(wall.outputs('goal')).toEqual(['onProgress', 'onGoalReached']);
});

test.each([
  ['a campaign', { campaign: 'roof' }, []],
  ['a trigger', { goal: 1_000, raised: 10 }, [{ name: 'setAmount', value: '400' }]],
])('on a late screen, what follows a thermometer has the figures that %s gave it', async (_, props, lastValues) => {
  const follower = (input, extra) => ({ interactions: [{ ...on('goal.onProgress', input), extra }] });
  const late = await play(
    canvasOf([
      widget('figures', 'text', { text: '${raised} of ${goal}' }, follower('apply_exposed_variables')),
      widget('twin', 'thermometer', {}, follower('updateProgress', '${percent}')),
      widget('pager', 'pager', {}, follower('announce', '${raised}')),
      widget('goal', 'thermometer', props, {
        interactions: [...interactions, { ...on('twin.onProgress', 'updateProgress'), extra: '${percent}' }],
      }),
    ]),
    { lastValues, services: servicesFor(campaignOf(), { raised: 40_000 }) },
  );
  expect([late.state('figures').text, late.state('twin').percent]).toEqual(['$400 of $1,000', 40]);
  expect([late.events, JSON.stringify(late.state('pager'))]).toEqual([[], expect.not.stringContaining('$')]);
});

test('a goal that was reached by a wrong amount is celebrated again when it is truly reached', async () => {
  const totals = { raised: 0 };
  const wall = await play(canvasOf([widget('goal', 'thermometer', { campaign: 'roof' })]), {
    services: servicesFor(campaignOf(), totals),
  });
  for (const raised of [500_000, 5_000, 100_000, 120_000]) {
    totals.raised = raised;
    await wall.refresh();
    wall.advance(60_000);
  }
  expect(wall.outputs('goal').filter((output) => output === 'onGoalReached')).toHaveLength(2);
});

test('in a rush of gifts, the goal waits for only a few of them', async () => {
  const totals = { raised: 0 };
  const wall = await play(canvasOf([widget('goal', 'thermometer', { campaign: 'roof' })]), {
    services: servicesFor(campaignOf(), totals),
  });
  const gifts = [...'abcdefghij'].map((id) => ({ id, approvedAt: Infinity, name: id, dedication: '', cents: null }));
  Object.assign(totals, { raised: 100_000, gifts });
  await wall.refresh();
  wall.advance(600_000);
  const celebrated = wall.outputs('goal').filter((output) => output !== 'onProgress');
  expect([celebrated.indexOf('onGoalReached'), celebrated.length]).toEqual([4, 11]);
});
