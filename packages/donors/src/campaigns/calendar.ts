import { dateFormat } from '../formatters';

const DAY_MS = 86_400_000;

/** What the clocks of a zone read, such as 2026-12-31 20:00:00. */
const clockIn = (timeZone: string | undefined, time: number): string =>
  timeZone
    ? dateFormat('sv', { timeZone, dateStyle: 'short', timeStyle: 'medium' }).format(time)
    : new Date(time).toLocaleString('sv');

/** The day in a zone, or without one by the machine's calendar. */
export const todayIn = (timeZone: string | undefined, now: number): string => clockIn(timeZone, now).slice(0, 10);

/** When the clocks of a zone read `local`, such as 2026-12-31T20:00. A time that they skip is put off by as much. */
export function timeIn(timeZone: string | undefined, local: string): number {
  const wanted = Date.parse(`${local}Z`);
  const offsetAt = (time: number): number => Date.parse(`${clockIn(timeZone, time).replace(' ', 'T')}Z`) - time;
  const [before, after] = [wanted - offsetAt(wanted - DAY_MS), wanted - offsetAt(wanted + DAY_MS)];
  return before + offsetAt(before) !== wanted && after + offsetAt(after) === wanted ? after : before;
}

export const daysBetween = (from: string, to: string): number => (Date.parse(to) - Date.parse(from)) / DAY_MS;
