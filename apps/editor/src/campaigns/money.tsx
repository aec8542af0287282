import { Progress } from '@mantine/core';
import type { JSX } from 'react';
import { formatCents } from '#donors';
import type { CampaignSummary } from '#protocol';
import { AmountInput, type AmountInputProps } from '../shell/amount-input';

export const formatCurrency = (cents: number, currency = 'USD'): string => formatCents(cents, currency);

/** An amount that is required. Zero stands for an empty field. */
export function MoneyInput({
  cents,
  onChange,
  ...rest
}: { onChange(cents: number): void } & Omit<AmountInputProps, 'onChange'>): JSX.Element {
  return (
    <AmountInput
      required
      withAsterisk={false}
      cents={cents || null}
      onChange={(next) => onChange(next ?? 0)}
      {...rest}
    />
  );
}

export function ProgressBar({ campaign: { name, goal, totals } }: { campaign: CampaignSummary }): JSX.Element {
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
