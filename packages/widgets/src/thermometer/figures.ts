import countryToCurrency from 'country-to-currency';
import { parseAmount } from '#donors';
import { formatFigure } from '../widget-api';

/**
 * A trigger's amount, in hundredths. Every transport hands a number on as text, so text that is just as a number
 * prints, such as `125.125`, is that number. Anything else, such as `12.500`, is read as money in the currency.
 */
export function parseTriggerAmount(text: string, currency: string): number | undefined {
  const isNumber = String(Number(text)) === text.trim();
  return (isNumber ? parseAmount(text, '.') : parseAmount(text, undefined, currency))?.cents;
}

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

export function localCurrency(locale: string): string {
  const region = new Intl.Locale(locale).maximize().region as keyof typeof countryToCurrency;
  return countryToCurrency[region] ?? 'USD';
}

export function moneyFormat(locale: string, currency = localCurrency(locale)): (amount: number) => string {
  return (amount) => formatFigure(amount, locale, currency);
}

export const measureFormat = (
  measures: 'money' | 'donors',
  locale: string,
  currency: string | undefined,
): ((amount: number) => string) =>
  measures === 'money' ? moneyFormat(locale, currency) : (count) => Math.floor(count + 1e-6).toLocaleString(locale);
