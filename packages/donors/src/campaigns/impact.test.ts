import { expect, test } from 'vitest';
import { campaignOf } from '../../../../test/support/campaigns';
import { timeIn } from './calendar';
import { budgetOf, daysOverdue, detailsOf, impactOf } from './impact';

test('actuals roll up the tree by name, and so do goals where the campaign above sets none', () => {
  const all = [
    campaignOf({ id: 'all', impact: [{ label: 'Meals', actual: 1, goal: 100 }] }),
    campaignOf({ id: 'north', parent: 'all', impact: [{ label: 'Hectares', actual: 0.1, goal: 2 }] }),
    campaignOf({ id: 'hill', parent: 'north', impact: [{ label: 'MEALS', actual: 20, goal: 30 }] }),
    campaignOf({ id: 'south', parent: 'all', impact: [{ label: 'hectares', actual: 0.2, goal: 3 }] }),
    campaignOf({ id: 'apart', impact: [{ label: 'Meals', actual: 500 }] }),
  ];
  expect(impactOf(all, all[0])).toMatchObject([
    { label: 'Meals', actual: 21, goal: 100 },
    { label: 'Hectares', actual: 0.3, goal: 5 },
  ]);
  expect(impactOf(all, all[1])).toMatchObject([{ actual: 0.1 }, { actual: 20, goal: 30 }]);
});

test('budgets roll up the tree by name, and a private one adds nothing to what the public sees', () => {
  const line = (label, planned, spent) => ({ label, planned, spent });
  const all = [
    campaignOf({ id: 'all', showBudget: true, budget: [line('Glass', 900, 10)] }),
    campaignOf({ id: 'north', parent: 'all', showBudget: true, budget: [line('glass', 300, 20), line('Iron', 50, 5)] }),
    campaignOf({ id: 'south', parent: 'all', budget: [line('Iron', 70, 7), line('Salaries', 400, 0)] }),
  ];
  expect(budgetOf(all, all[0], 'staff')).toEqual([
    line('Glass', 900, 30),
    line('Iron', 120, 12),
    line('Salaries', 400, 0),
  ]);
  expect(detailsOf(all, all[0]).budget).toEqual([line('Glass', 900, 30), line('Iron', 50, 5)]);
});

test('a private budget, and words that were taken out, leave nothing in what the public gets', () => {
  const translations = ['Salaries', 'Thanks to Orla Veiled', 'Roof'].map((original) => ({
    language: 'es',
    original,
    text: `¡${original}!`,
  }));
  const campaign = campaignOf({ budget: [{ label: 'Salaries', planned: 500 }], translations });
  expect(JSON.stringify(detailsOf([campaign], campaign))).not.toMatch(/Salaries|Veiled/);
  expect(detailsOf([], { ...campaign, showBudget: true }).translations).toHaveLength(2);
});

test.each([
  ['Asia/Kathmandu', '2026-12-31T20:00', '2026-12-31T14:15Z'],
  ['Pacific/Kiritimati', '2027-01-01T00:00', '2026-12-31T10:00Z'],
  ['America/New_York', '2026-03-08T02:30', '2026-03-08T07:30Z'],
  ['America/New_York', '2026-03-08T12:00', '2026-03-08T16:00Z'],
  ['America/New_York', '2026-11-01T01:30', '2026-11-01T05:30Z'],
])('in %s, %s is %s', (zone, local, utc) => {
  expect(timeIn(zone, local)).toBe(Date.parse(utc));
});

test.each([
  [{}, 60],
  [{ timeZone: 'America/Los_Angeles' }, 0],
  [{ updates: [{ day: '2025-12-01', text: 'Begun' }] }, 91],
  [{ updates: [{ day: '2026-02-20', text: 'Begun' }] }, 0],
  [{ firstDay: '2026-02-01' }, 0],
  [{ lastDay: '2026-03-01' }, 0],
  [{ remindAfterDays: 0 }, 0],
])('a campaign of New Year with %o is overdue by %i days on 2 March', (more, days) => {
  const campaign = campaignOf({ createdOn: '2026-01-01', timeZone: 'UTC', ...more });
  expect(daysOverdue(campaign, Date.parse('2026-03-02T01:00Z'))).toBe(days);
});
