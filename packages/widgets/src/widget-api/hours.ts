import { z } from 'zod';
import { dateFormat } from '#donors';

const time = z.string().regex(/^([01]\d|2[0-3]):[0-5]\d$/, 'is not a time; write one such as 08:30');
const day = z.union([z.iso.date(), z.literal('')]).default('');

/** Dates, weekdays and times of day, for a schedule's slot or a playlist's item. */
export const hoursShape = {
  weekdays: z
    .array(z.int().min(0).max(6))
    .min(1, 'needs at least one day')
    .max(7)
    .default([0, 1, 2, 3, 4, 5, 6])
    .describe('Sunday is 0. Hours that run past midnight belong to the day on which they begin'),
  from: time.default('00:00').describe('When it begins each day'),
  until: time.default('00:00').describe('When it ends. Equal times are a whole day'),
  firstDay: day.describe('A date such as 2026-12-01'),
  lastDay: day.describe('The last date on which it begins'),
};

export type Hours = z.output<z.ZodObject<typeof hoursShape>>;

export const withDaysInOrder = <Schema extends z.ZodType<Hours>>(schema: Schema): Schema =>
  schema.refine(({ firstDay, lastDay }) => !lastDay || firstDay <= lastDay, 'has its last day before its first');

const MINUTE_MS = 60_000;
const DAY_MS = 86_400_000;

/** What a clock on the wall reads, to the minute, as if that were UTC. */
function wallClockTime(time: number, timeZone: string | undefined): number {
  const format = dateFormat('sv', { timeZone, dateStyle: 'short', timeStyle: 'short' });
  return Date.parse(`${format.format(time).replace(' ', 'T')}Z`);
}

/** The same, except that it stands still through an hour that is repeated, so that nothing plays twice. */
export function localTime(time: number, timeZone: string | undefined): number {
  let latest = wallClockTime(time, timeZone);
  if (latest - wallClockTime(time - 120 * MINUTE_MS, timeZone) >= 120 * MINUTE_MS) return latest;
  for (let back = 1; back <= 120; back++) latest = Math.max(latest, wallClockTime(time - back * MINUTE_MS, timeZone));
  return latest;
}

/** Whether a `localTime` lies within the hours. */
export function covers({ weekdays, from, until, firstDay, lastDay }: Hours, local: number): boolean {
  const clock = new Date(local).toISOString().slice(11, 16);
  const begun = new Date(clock >= from ? local : local - DAY_MS);
  const date = begun.toISOString().slice(0, 10);
  const inHours = from < until ? clock >= from && clock < until : clock >= from || clock < until;
  return inHours && weekdays.includes(begun.getUTCDay()) && date >= firstDay && (!lastDay || date <= lastDay);
}

/** The latest `localTime`, up to `local`, at which any of the hours began or ended. -Infinity if none ever has. */
export function lastChangeOf(allHours: Hours[], local: number): number {
  let latest = -Infinity;
  for (const hours of allHours) {
    const { from, until, firstDay, lastDay } = hours;
    const dayOf = (date: string, otherwise: number): number => (date ? Date.parse(date) : otherwise);
    const lastDayBegun = Math.min(local - (local % DAY_MS), dayOf(lastDay, Infinity) + DAY_MS);
    // Hours repeat every week, so before the latest one only their very first day can hold the last change.
    const days = Array.from({ length: 9 }, (_, back) => lastDayBegun - back * DAY_MS);
    for (const day of [...days, dayOf(firstDay, lastDayBegun)]) {
      for (const time of [from, until]) {
        const at = day + Date.parse(`1970-01-01T${time}Z`);
        if (at > latest && at <= local && covers(hours, at) !== covers(hours, at - MINUTE_MS)) latest = at;
      }
    }
  }
  return latest;
}
