import type { Rule } from './catalog';

/** A day as YYYY-MM-DD. The month counts from 1, and a month or day out of range carries over. */
const dayOf = (year: number, month: number, day: number): string =>
  new Date(Date.UTC(year, month - 1, day)).toISOString().slice(0, 10);

function partsOf(day: string): { year: number; month: number; date: number } {
  const [year = 0, month = 0, date = 0] = day.split('-').map(Number);
  return { year, month, date };
}

export function addDays(day: string, days: number): string {
  const { year, month, date } = partsOf(day);
  return dayOf(year, month, date + days);
}

/** The same date so many months on, or that month's last day if it is too short. */
function addMonths(day: string, months: number): string {
  const { year, month, date } = partsOf(day);
  const monthLength = partsOf(dayOf(year, month + months + 1, 0)).date;
  return dayOf(year, month + months, Math.min(date, monthLength));
}

/** The first day on which a window of so many months no longer holds a gift of this date. */
export function leavesWindowOn(date: string, months: number): string {
  const anniversary = addMonths(date, months);
  return addMonths(anniversary, -months) < date ? addDays(anniversary, 1) : anniversary;
}

/** The first and last day that a rule counts; empty for no limit. */
export function periodOf(rule: Rule, today: string): [first: string, last: string] {
  const { period, fiscalYear, firstMonth } = rule;
  if (period === 'lifetime') return ['', ''];
  if (period === 'dates') return [rule.since, rule.until];
  if (period === 'rolling') return [addDays(addMonths(today, -rule.months), 1), today];
  const { year, month } = partsOf(today);
  const firstYear = fiscalYear === null ? year - Number(month < firstMonth) : fiscalYear - Number(firstMonth > 1);
  return [dayOf(firstYear, firstMonth, 1), dayOf(firstYear + 1, firstMonth, 0)];
}

/** Whether the days that a rule counts move with the calendar. */
export const hasMovingPeriod = ({ period, fiscalYear }: Rule): boolean =>
  period === 'rolling' || (period === 'fiscal-year' && fiscalYear === null);
