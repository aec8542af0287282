import { createStore } from 'zustand/vanilla';
import { createAlarm } from '#dfi';
import type { Forecast, ModelContext, Reading, WidgetModel } from '../seam';
import type { manifest } from './manifest';

const [HOUR, DAY] = [3_600_000, 86_400_000];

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
  const alarm = createAlarm(clock, settle);
  let reading: Reading<Forecast> | undefined;

  // Times are moved by the place's offset first, so they are all written as UTC.
  const written = (time: number, options: Intl.DateTimeFormatOptions): string =>
    new Date(time).toLocaleString(locale, { ...options, timeZone: 'UTC' });
  const todayWord = new Intl.RelativeTimeFormat(locale, { numeric: 'auto' })
    .format(0, 'day')
    .replace(/^./u, (letter) => letter.toLocaleUpperCase(locale));

  function settle(): void {
    if (!reading) return;
    const { value: forecast, time } = reading;
    const now = clock.now();
    const today = Math.floor((now + forecast.utcOffset) / DAY) * DAY;
    const days = forecast.days.flatMap((day, at) => {
      const date = forecast.sample ? today + at * DAY : Date.parse(day.date);
      return date < today ? [] : { ...day, name: date === today ? todayWord : written(date, { weekday: 'short' }) };
    });
    const staleAt = forecast.sample ? Infinity : time + Math.max(HOUR, props.refreshSeconds * 3_000);
    const staleSince = written(time + forecast.utcOffset, {
      month: 'short',
      day: 'numeric',
      hour: 'numeric',
      minute: '2-digit',
    });
    store.setState({ forecast, days: days.slice(0, props.days), staleSince: now >= staleAt ? staleSince : undefined });
    alarm.set(Math.min(today + DAY - forecast.utcOffset, now < staleAt ? staleAt : Infinity));
  }

  return {
    store,
    inputs: {},
    receive(data) {
      reading = data as Reading<Forecast>;
      settle();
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
