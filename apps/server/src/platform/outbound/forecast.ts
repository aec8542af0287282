import { z } from 'zod';
import type { Forecast } from '#widgets';

export const OPEN_METEO = 'https://api.open-meteo.com';

export interface WeatherSettings {
  weatherUrl?: string | undefined;
  weatherKey?: string | undefined;
}

const series = z.array(z.number().nullable()).default([]);

const replySchema = z.object({
  sample: z.boolean().default(false),
  utc_offset_seconds: z.number().default(0),
  current_units: z.object({ temperature_2m: z.string().optional() }).optional(),
  current: z.object({ temperature_2m: z.number(), weather_code: z.number().nullish(), is_day: z.number().nullish() }),
  daily: z
    .object({
      time: z.array(z.iso.date()),
      weather_code: series,
      temperature_2m_max: series,
      temperature_2m_min: series,
    })
    .prefault({ time: [] }),
});

export function forecastAddress(
  { weatherUrl = OPEN_METEO, weatherKey }: WeatherSettings,
  place: { latitude: number; longitude: number; units: Forecast['units'] },
): string {
  const url = new URL(weatherUrl);
  url.pathname = url.pathname.replace(/(\/v1(\/forecast)?)?\/?$/, '/v1/forecast');
  url.search = new URLSearchParams({
    latitude: String(place.latitude),
    longitude: String(place.longitude),
    current: 'temperature_2m,weather_code,is_day',
    daily: 'weather_code,temperature_2m_max,temperature_2m_min',
    temperature_unit: place.units,
    timezone: 'auto',
    forecast_days: '8',
    ...(weatherKey && { apikey: weatherKey }),
  }).toString();
  return url.href;
}

/** Reads Open-Meteo's reply. One that names no unit is taken to be in the one that was asked for. */
export function parseForecast(bytes: Buffer, asked: Forecast['units']): Forecast {
  let reply: z.output<typeof replySchema>;
  try {
    reply = replySchema.parse(JSON.parse(new TextDecoder().decode(bytes)));
  } catch {
    throw new Error('it is not a forecast in the form of Open-Meteo');
  }
  const { current, daily } = reply;
  const unit = reply.current_units?.temperature_2m;
  return {
    sample: reply.sample,
    utcOffset: reply.utc_offset_seconds * 1_000,
    units: unit === undefined ? asked : unit.includes('F') ? 'fahrenheit' : 'celsius',
    now: { temperature: current.temperature_2m, code: current.weather_code ?? null, night: current.is_day === 0 },
    days: daily.time.map((date, at) => ({
      date,
      code: daily.weather_code[at] ?? null,
      high: daily.temperature_2m_max[at] ?? null,
      low: daily.temperature_2m_min[at] ?? null,
    })),
  };
}
