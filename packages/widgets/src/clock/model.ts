import { createStore } from 'zustand/vanilla';
import { createAlarm } from '#dfi';
import type { ModelContext, WidgetModel } from '../widget-api';
import type { manifest } from './manifest';

interface ClockState {
  /** The time, the date, or one above the other. */
  lines: string[];
  /** Since midnight in its zone. */
  seconds: number;
}

export type ClockModel = WidgetModel<typeof manifest, ClockState>;

export function createModel({ props, clock, locale }: ModelContext<typeof manifest>): ClockModel {
  const { timeZone, showSeconds } = props;
  const formatOf = (options: Intl.DateTimeFormatOptions): Intl.DateTimeFormat =>
    new Intl.DateTimeFormat(props.locale ?? locale, { timeZone, ...options });
  const hourCycle = ({ auto: undefined, 12: 'h12', 24: 'h23' } as const)[props.hours];
  const time = formatOf({ timeStyle: showSeconds ? 'medium' : 'short', hourCycle });
  const date = formatOf({ weekday: 'long', day: 'numeric', month: 'long' });
  const formats = { time: [time], date: [date], both: [time, date] }[props.face === 'analogue' ? 'time' : props.shows];
  const digits = new Intl.DateTimeFormat('en-GB', { timeZone, timeStyle: 'medium' });
  const stepMs = showSeconds ? 1_000 : 60_000;
  const store = createStore<ClockState>(() => ({ lines: [], seconds: 0 }));
  const alarm = createAlarm(clock, tick);

  function tick(): void {
    const now = Math.floor(clock.now() / stepMs) * stepMs;
    store.setState({
      lines: formats.map((format) => format.format(now).replaceAll('\u202f', ' ')),
      seconds: digits
        .format(now)
        .split(':')
        .reduce((sum, part) => sum * 60 + Number(part), 0),
    });
    alarm.set(now + stepMs);
  }

  tick();
  return {
    store,
    inputs: {},
    report: () => ({ text: store.getState().lines.join('\n') }),
    connect: tick,
    stop: alarm.clear,
  };
}
