import { createStore } from 'zustand/vanilla';
import { createAlarm } from '#dfi';
import type { Fetched, Forecast, ModelContext, WidgetModel } from '../widget-api';
import type { manifest } from './manifest';

const HOUR_MS = 3_600_000;
const DAY_MS = 86_400_000;

interface WeatherState {
  forecast: Forecast | undefined;
  /** From today on, where the weather is. */
  days: (Forecast['days'][number] & { name: string })[];
  /** When it was read, if that is too long ago. */
  staleSince: string | undefined;
}

export type WeatherModel = WidgetModel<typeof manifest, WeatherState>;

export function createModel({ props, clock, locale }: ModelContext<typeof manifest>): WeatherModel {
  const store = createStore<WeatherState>(() => ({ forecast: undefined, days: [], staleSince: undefined }));
  const alarm = createAlarm(clock, update);
  let cached: Fetched<Forecast> | undefined;

  // Times are moved by the place's offset first, so they are all written as UTC.
  const formatUtc = (time: number, options: Intl.DateTimeFormatOptions): string =>
    new Date(time).toLocaleString(locale, { ...options, timeZone: 'UTC' });
  const todayWord = new Intl.RelativeTimeFormat(locale, { numeric: 'auto' })
    .format(0, 'day')
    .replace(/^./u, (letter) => letter.toLocaleUpperCase(locale));

  function update(): void {
    if (!cached) return;
    const { value: forecast, time } = cached;
    const now = clock.now();
    const today = Math.floor((now + forecast.utcOffset) / DAY_MS) * DAY_MS;
    const days = forecast.days.flatMap((day, index) => {
      const date = forecast.sample ? today + index * DAY_MS : Date.parse(day.date);
      return date < today ? [] : { ...day, name: date === today ? todayWord : formatUtc(date, { weekday: 'short' }) };
    });
    const staleAt = forecast.sample ? Infinity : time + Math.max(HOUR_MS, props.refreshSeconds * 3_000);
    const staleSince = formatUtc(time + forecast.utcOffset, {
      month: 'short',
      day: 'numeric',
      hour: 'numeric',
      minute: '2-digit',
    });
    store.setState({ forecast, days: days.slice(0, props.days), staleSince: now >= staleAt ? staleSince : undefined });
    alarm.set(Math.min(today + DAY_MS - forecast.utcOffset, now < staleAt ? staleAt : Infinity));
  }

  return {
    store,
    inputs: {},
    receive(data) {
      cached = data as Fetched<Forecast>;
      update();
    },
    report() {
      const { forecast, days, staleSince } = store.getState();
      return {
        temperature: forecast?.now.temperature ?? null,
        stale: staleSince !== undefined,
        days: days.map(({ name }) => name),
      };
    },
    stop: alarm.clear,
  };
}
