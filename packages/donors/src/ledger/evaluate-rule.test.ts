import { expect, test } from 'vitest';
import { addDays, fieldsOn, nextChangeDay, parseStoredRule, periodOf, ruleEvaluator, ruleSchema } from '../index';

const levels = [
  { id: 'patrons', name: 'Patrons', from: 100_000 },
  { id: 'friends', name: 'Friends' },
];
const ruleWith = (settings = {}) => ruleSchema.parse({ name: 'Levels', levels, ...settings });
const gift = (date, cents = 60_000, more = {}) => ({ id: '', date, cents, fund: '', campaign: '', ...more });
const donorWith = (gifts, more = {}) => ({ gifts: new Map([['crm', gifts]]), fields: {}, sample: false, ...more });
const levelOf = (rule, donor, day) => ruleEvaluator(rule, day)(donor).level?.id;

test('a gift leaves the last 12 months on its anniversary', () => {
  const rule = ruleWith({ period: 'rolling' });
  const donor = donorWith([gift('2025-03-10'), gift('2025-09-01')]);
  expect(periodOf(rule, '2026-03-09')).toEqual(['2025-03-10', '2026-03-09']);
  expect(['2026-03-09', '2026-03-10', '2026-09-01'].map((day) => levelOf(rule, donor, day))).toEqual([
    'patrons',
    'friends',
    undefined,
  ]);
});

test('a pin holds through its last day, and one without an end for good', () => {
  const ending = donorWith([gift('2020-01-01')], {
    override: { pins: ['patrons'], pinsUntil: { patrons: '2026-06-30' } },
  });
  expect(['2026-06-30', '2026-07-01'].map((day) => levelOf(ruleWith(), ending, day))).toEqual(['patrons', 'friends']);
  expect(levelOf(ruleWith(), donorWith([], { override: { pins: ['patrons'] } }), '2099-01-01')).toBe('patrons');
});

test('years of giving run until a whole year is missed, and leave out anonymous and refunded gifts', () => {
  const donor = donorWith([
    gift('2015-05-01', 100, { hidden: true }),
    gift('2019-05-01'),
    gift('2022-05-01'),
    gift('2022-06-01', -60_000),
    gift('2023-05-01'),
    gift('2024-05-01', null),
    gift('2025-05-01'),
  ]);
  expect(fieldsOn(donor, '2026-12-31')).toEqual({ first_gift_year: '2019', consecutive_years: '3' });
  expect(fieldsOn(donor, '2027-01-01')).toEqual({ first_gift_year: '2019' });
  expect(fieldsOn({ ...donor, fields: { first_gift_year: '1990' } }, '2027-01-01').first_gift_year).toBe('1990');
  const loyal = (atLeast) => levelOf(ruleWith({ field: 'consecutive_years', atLeast }), donor, '2026-01-01');
  expect([loyal(3), loyal(4)]).toEqual(['patrons', undefined]);
});

test('an unpaid pledge of a campaign counts only in a rule that takes pledges', () => {
  const unpaid = gift('2026-01-05', 50_000_000_000, { kind: 'pledge', campaign: 'Roof' });
  const pledger = (one) => donorWith([], { gifts: new Map([['pledges', [one]]]) });
  const levelUnder = (rule, donor = pledger(unpaid)) => levelOf(rule, donor, '2026-02-01');
  expect(levelUnder(ruleWith())).toBeUndefined();
  expect(levelUnder(ruleWith({ pledges: true }))).toBe('patrons');
  expect(levelUnder(ruleWith({ campaign: 'Roof' }))).toBe('patrons');
  expect(levelUnder(parseStoredRule({ name: 'From 0.1.0', levels }))).toBe('patrons');
  expect(levelUnder(ruleWith(), pledger({ ...unpaid, kind: undefined }))).toBe('patrons');
  expect(levelUnder(ruleWith(), donorWith([unpaid]))).toBe('patrons');
});

test('nothing changes before the day that nextChangeDay names', () => {
  const rules = [
    ruleWith({ period: 'rolling', months: 1 }),
    ruleWith({ period: 'rolling' }),
    ruleWith({ period: 'fiscal-year' }),
  ];
  const dates = ['2023-12-31', '2024-01-30', '2024-02-29', '2024-03-31', '2024-07-01'];
  const override = { pins: ['patrons'], pinsUntil: { patrons: '2024-05-05' } };
  const donor = donorWith(
    dates.map((date) => gift(date)),
    { override },
  );
  const stateOn = (day) => JSON.stringify([rules.map((rule) => ruleEvaluator(rule, day)(donor)), fieldsOn(donor, day)]);
  let day = '2023-12-01';
  let wakes = 0;
  for (let next = nextChangeDay(rules, donor, day); day < '2027-02-01'; day = addDays(day, 1)) {
    if (day === next) {
      next = nextChangeDay(rules, donor, day);
      wakes++;
    } else expect(stateOn(day), day).toBe(stateOn(addDays(day, -1)));
  }
  expect(wakes).toBeLessThan(20);
  expect(nextChangeDay(rules, donor, day)).toBeUndefined();
});
