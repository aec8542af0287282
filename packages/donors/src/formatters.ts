// Making an Intl formatter takes far longer than using one, and `toLocaleString` with options makes one at each call.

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

/** Without a time zone, it keeps the one that the machine had when it was made. */
export const dateFormat = (locale: string, options: Intl.DateTimeFormatOptions): Intl.DateTimeFormat =>
  cached(['date', locale, options], () => new Intl.DateTimeFormat(locale, options));

/** The language of a locale, without its region or script. */
export const languageOf = (tag: string): string => cached(['language', tag], () => new Intl.Locale(tag).language);

/** As its speakers write it, such as Español. */
export const nativeNameOf = (tag: string): string =>
  cached(['native name', tag], () => {
    const name = new Intl.DisplayNames(tag, { type: 'language' }).of(languageOf(tag)) ?? tag;
    return name.charAt(0).toLocaleUpperCase(tag) + name.slice(1);
  });
