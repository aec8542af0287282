// Making an Intl formatter takes about a hundred times as long as using one, and `toLocaleString` makes one at each call.

const MAX_FORMATTERS = 200;
const formatters = new Map<string, unknown>();

function cached<Formatter>(key: unknown[], create: () => Formatter): Formatter {
  const json = JSON.stringify(key);
  if (formatters.size >= MAX_FORMATTERS) formatters.clear();
  if (!formatters.has(json)) formatters.set(json, create());
  return formatters.get(json) as Formatter;
}

export const numberFormat = (locale: string | undefined, options: Intl.NumberFormatOptions): Intl.NumberFormat =>
  cached(['number', locale, options], () => new Intl.NumberFormat(locale, options));

/** It must name its time zone, since the machine's own can change. */
export const dateFormat = (
  locale: string,
  options: Intl.DateTimeFormatOptions & { timeZone: string },
): Intl.DateTimeFormat => cached(['date', locale, options], () => new Intl.DateTimeFormat(locale, options));
