import { Group, Text } from '@mantine/core';
import { ChevronLeft, ChevronRight } from 'lucide-react';
import { type JSX, useMemo, useState } from 'react';
import { canvasAt, canvasesIn, DARK, localTime, type Timetable } from '#protocol';
import { Tool } from '../shell/tool';
import { useCanvasChoices } from './choices';

const [MINUTE, DAY] = [60_000, 86_400_000];
const TINTS = ['#d9ece4', '#faecc5', '#dbe6f8', '#f3dcef', '#fadcd8', '#e4e0f7'];
const clock = (minutes: number): string =>
  `${String(Math.floor(minutes / 60)).padStart(2, '0')}:${String(minutes % 60).padStart(2, '0')}`;

function stretchesOf(timetable: Timetable, midnight: number): { canvas: string; from: number; until: number }[] {
  const edges = [
    ...new Set([
      0,
      ...timetable.slots.flatMap(({ from, until }) =>
        [from, until].map((time) => Date.parse(`1970-01-01T${time}Z`) / MINUTE || 0),
      ),
    ]),
  ].sort((a, b) => a - b);
  const starts = edges
    .map((from) => ({ from, canvas: canvasAt(timetable, midnight + from * MINUTE) }))
    .filter(({ canvas }, at, all) => canvas !== all[at - 1]?.canvas);
  return starts.map((start, at) => ({ ...start, until: starts[at + 1]?.from ?? 1_440 }));
}

/** What plays when, over seven days. */
export function Week({ timetable }: { timetable: Timetable }): JSX.Element {
  const [weeks, setWeeks] = useState(0);
  const choices = useCanvasChoices();
  const today = useMemo(() => Math.floor(localTime(Date.now(), undefined) / DAY) * DAY, []);
  return (
    <div className="week">
      <Group gap={0}>
        <Tool small icon={ChevronLeft} label="The week before" onClick={() => setWeeks(weeks - 1)} />
        <Tool small icon={ChevronRight} label="The week after" onClick={() => setWeeks(weeks + 1)} />
      </Group>
      <div aria-hidden>
        {[0, 3, 6, 9, 12, 15, 18, 21].map((hour) => (
          <small key={hour}>{clock(hour * 60)}</small>
        ))}
      </div>
      {Array.from({ length: 7 }, (_, day) => today + (weeks * 7 + day) * DAY).flatMap((midnight) => [
        <Text key={midnight} size="xs">
          {new Date(midnight).toLocaleDateString(undefined, {
            weekday: 'short',
            month: 'short',
            day: 'numeric',
            timeZone: 'UTC',
          })}
        </Text>,
        <div key={`${midnight} hours`}>
          {stretchesOf(timetable, midnight).map(({ canvas, from, until }) => {
            const name = canvas === DARK ? 'Dark' : (choices.find(({ value }) => value === canvas)?.label ?? '');
            const look =
              canvas === DARK
                ? { background: '#39423e', color: '#fff' }
                : { background: TINTS[canvasesIn(timetable).indexOf(canvas) % TINTS.length] };
            return (
              <span
                key={from}
                title={`${name}, ${clock(from)} to ${clock(until)}`}
                style={{ ...look, width: `${(until - from) / 14.4}%` }}
              >
                {name}
              </span>
            );
          })}
        </div>,
      ])}
    </div>
  );
}
