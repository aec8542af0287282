import { NumberInput, type NumberInputProps, Progress } from '@mantine/core';
import type { JSX } from 'react';
import type { CampaignLine } from '#protocol';

export const formatCurrency = (cents: number, currency = 'USD'): string =>
  (cents / 100).toLocaleString(undefined, {
    style: 'currency',
    currency,
    minimumFractionDigits: cents % 100 ? 2 : 0,
    maximumFractionDigits: 2,
  });

export function MoneyInput({
  cents,
  onChange,
  ...rest
}: { cents: number; onChange(cents: number): void } & Omit<NumberInputProps, 'onChange'>): JSX.Element {
  return (
    <NumberInput
      thousandSeparator=","
      decimalScale={2}
      allowNegative={false}
      required
      withAsterisk={false}
      defaultValue={cents / 100 || ''}
      onChange={(amount) => onChange(Math.round(Number(amount) * 100))}
      {...rest}
    />
  );
}

export function ProgressBar({ campaign: { name, goal, totals } }: { campaign: CampaignLine }): JSX.Element {
  const percentOf = (cents: number): number => Math.max(0, Math.min(100, (cents * 100) / goal));
  return (
    <Progress.Root size="lg" miw={140}>
      <Progress.Section value={percentOf(totals.raised)} aria-label={`Given to ${name}`} />
      <Progress.Section
        value={percentOf(totals.raised + totals.matched) - percentOf(totals.raised)}
        color="yellow.4"
        aria-label={`Matched for ${name}`}
      />
    </Progress.Root>
  );
}
