import { type DataProvider, type DataProviderContext, type Forecast, poll } from '../widget-api';
import type { manifest } from './manifest';

const FAHRENHEIT_REGIONS = ['US', 'PR', 'GU', 'VI', 'BS', 'BZ', 'KY', 'LR', 'PW', 'FM', 'MH'];

function inUnits(forecast: Forecast, units: Forecast['units']): Forecast {
  if (forecast.units === units) return forecast;
  const convert = (degrees: number): number =>
    Math.round(10 * (units === 'celsius' ? (degrees - 32) / 1.8 : degrees * 1.8 + 32)) / 10;
  return {
    ...forecast,
    units,
    now: { ...forecast.now, temperature: convert(forecast.now.temperature) },
    days: forecast.days.map(({ high, low, ...day }) => ({
      ...day,
      high: high === null ? null : convert(high),
      low: low === null ? null : convert(low),
    })),
  };
}

export function createDataProvider({
  props,
  locale,
  clock,
  services,
  publish,
}: DataProviderContext<typeof manifest>): DataProvider {
  const { latitude, longitude, src } = props;
  const localUnits = FAHRENHEIT_REGIONS.includes(new Intl.Locale(locale).maximize().region ?? '')
    ? 'fahrenheit'
    : 'celsius';
  const units = props.units === 'auto' ? localUnits : props.units;

  return poll(clock, props.refreshSeconds, async (maxAgeMs) => {
    if (!src && (latitude === undefined || longitude === undefined)) return;
    const cached = await services.forecast(
      { latitude: latitude ?? 0, longitude: longitude ?? 0, src, units },
      maxAgeMs,
    );
    if (cached) publish({ ...cached, value: inUnits(cached.value, units) });
  });
}
