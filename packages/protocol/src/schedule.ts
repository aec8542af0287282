import { z } from 'zod';

/** In place of a canvas: the screen is black. */
export const DARK = 'dark';

const time = z.string().regex(/^([01]\d|2[0-3]):[0-5]\d$/, 'is not a time; write one such as 08:30');
const day = z.union([z.iso.date(), z.literal('')]).default('');

const slotSchema = z
  .object({
    canvas: z.string().min(1).max(200),
    /** Sunday is 0. Hours that run past midnight belong to the day on which they begin. */
    weekdays: z.array(z.int().min(0).max(6)).min(1, 'needs at least one day').max(7).default([0, 1, 2, 3, 4, 5, 6]),
    /** Equal times are a whole day. */
    from: time.default('00:00'),
    until: time.default('00:00'),
    firstDay: day,
    lastDay: day,
  })
  .refine(({ firstDay, lastDay }) => !lastDay || firstDay <= lastDay, 'has its last day before its first');

export const scheduleSchema = z.object({
  /** Empty until it is first saved. */
  id: z.string().max(200).default(''),
  name: z.string().trim().min(1, 'is needed').max(200),
  /** By priority: the first that fits plays. */
  slots: z.array(slotSchema).max(200).default([]),
  otherwise: z.string().min(1).max(200),
});

export type Schedule = z.output<typeof scheduleSchema>;
export type Slot = Schedule['slots'][number];
export type Timetable = Pick<Schedule, 'slots' | 'otherwise'>;

export const canvasesIn = ({ slots, otherwise }: Timetable): string[] =>
  [...new Set([otherwise, ...slots.map(({ canvas }) => canvas)])].filter((id) => id !== DARK);

const MINUTE_MS = 60_000;
const DAY_MS = 86_400_000;
const formats = new Map<string | undefined, Intl.DateTimeFormat>();

/** What a clock on the wall reads, to the minute, as if that were UTC. */
function wallClockTime(time: number, timeZone: string | undefined): number {
  const format =
    formats.get(timeZone) ?? new Intl.DateTimeFormat('sv', { timeZone, dateStyle: 'short', timeStyle: 'short' });
  formats.set(timeZone, format);
  return Date.parse(`${format.format(time).replace(' ', 'T')}Z`);
}

/** The same, except that it stands still through an hour that is repeated, so that nothing plays twice. */
export function localTime(time: number, timeZone: string | undefined): number {
  let latest = wallClockTime(time, timeZone);
  if (latest - wallClockTime(time - 120 * MINUTE_MS, timeZone) >= 120 * MINUTE_MS) return latest;
  for (let back = 1; back <= 120; back++) latest = Math.max(latest, wallClockTime(time - back * MINUTE_MS, timeZone));
  return latest;
}

function covers({ weekdays, from, until, firstDay, lastDay }: Slot, local: number): boolean {
  const clock = new Date(local).toISOString().slice(11, 16);
  const begun = new Date(clock >= from ? local : local - DAY_MS);
  const date = begun.toISOString().slice(0, 10);
  const inHours = from < until ? clock >= from && clock < until : clock >= from || clock < until;
  return inHours && weekdays.includes(begun.getUTCDay()) && date >= firstDay && (!lastDay || date <= lastDay);
}

/** What plays at a `localTime`. */
export const canvasAt = ({ slots, otherwise }: Timetable, local: number): string =>
  slots.find((slot) => covers(slot, local))?.canvas ?? otherwise;
