import countryToCurrency from 'country-to-currency';

export function parsePercent(text: string): number | undefined {
  const number = /^\s*([-+]?(?:\d+[.,]?\d*|[.,]\d+))\s*%?\s*$/.exec(text)?.[1];
  const percent = Number(number?.replace(',', '.'));
  return Number.isFinite(percent) ? percent : undefined;
}

/** Rounded down, so that the goal is never announced early. */
export function formatPercent(percent: number, locale: string): string {
  const tenths = Math.floor(percent * 10 + 1e-9);
  const shown = tenths >= 10 || tenths === 0 ? Math.floor(tenths / 10) : tenths / 10;
  return new Intl.NumberFormat(locale, { style: 'percent', maximumFractionDigits: 1 }).format(shown / 100);
}

export function moneyFormat(locale: string, currency: string | undefined): (amount: number) => string {
  const region = new Intl.Locale(locale).maximize().region as keyof typeof countryToCurrency;
  const { format } = new Intl.NumberFormat(locale, {
    style: 'currency',
    currency: currency ?? countryToCurrency[region] ?? 'USD',
    maximumFractionDigits: 0,
  });
  return (amount) => format(Math.floor(amount + 1e-6));
}
