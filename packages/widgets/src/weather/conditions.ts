const cloud = 'M7 15.5a4 4 0 0 1-.4-7.98a5.5 5.5 0 0 1 10.6 1.03a3.5 3.5 0 0 1-.2 6.95z';
const lowCloud = 'M10 20a3.2 3.2 0 0 1-.3-6.39a4.4 4.4 0 0 1 8.5.82a2.8 2.8 0 0 1-.2 5.57z';

/** Each kind of weather: the highest WMO code that it covers, and its lines on a grid of 24. */
const conditions = [
  {
    word: 'clearSky',
    upTo: 1,
    day: 'M16.3 12a4.3 4.3 0 1 1-8.6 0a4.3 4.3 0 0 1 8.6 0zM12 2.5v2.3M12 19.2v2.3M2.5 12h2.3M19.2 12h2.3M5.3 5.3l1.6 1.6M17.1 17.1l1.6 1.6M5.3 18.7l1.6-1.6M17.1 6.9l1.6-1.6',
    night: 'M19.5 14.5a8 8 0 1 1-10-10a7 7 0 0 0 10 10z',
  },
  {
    word: 'partlyCloudy',
    upTo: 2,
    day: `M5.8 12a3.6 3.6 0 1 1 6-3.8M8.3 2.3v1.4M1.4 9.3h1.4M3.4 4.4l1 1M13.2 4.4l-1 1${lowCloud}`,
    night: `M5.5 12.3a4.6 4.6 0 0 1 1.5-8.5a4 4 0 0 0 4.8 4.7${lowCloud}`,
  },
  { word: 'cloudy', upTo: 3, day: 'M7 18.5a4.3 4.3 0 0 1-.6-8.56a5.9 5.9 0 0 1 11.4 1.1a3.75 3.75 0 0 1-.3 7.46z' },
  { word: 'fog', upTo: 49, day: `${cloud}M5 18.5h14M8 21.3h8` },
  { word: 'drizzle', upTo: 59, day: `${cloud}M8.5 18.5v1M12 20v1M15.5 18.5v1` },
  { word: 'rain', upTo: 69, day: `${cloud}M8.5 18l-1 3.5M12.5 18l-1 3.5M16.5 18l-1 3.5` },
  {
    word: 'snow',
    upTo: 79,
    day: 'M12 3v18M4.2 7.5l15.6 9M4.2 16.5l15.6-9M9.5 4.5L12 7l2.5-2.5M9.5 19.5L12 17l2.5 2.5',
  },
  { word: 'thunder', upTo: 99, day: `${cloud}M12.8 15.5l-2.3 3.5h3l-2 3.5` },
] as const;

export interface WeatherCondition {
  word: (typeof conditions)[number]['word'];
  lines: string;
}

export function conditionOf(code: number | null, night = false): WeatherCondition | undefined {
  if (code === null) return undefined;
  // Showers have codes of their own, between snow and thunder.
  const plain = code >= 80 && code < 90 ? (code < 85 ? 60 : 70) : code;
  const condition = conditions.find(({ upTo }) => plain <= upTo);
  return condition && { word: condition.word, lines: night && 'night' in condition ? condition.night : condition.day };
}
