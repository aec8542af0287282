import { NumberInput } from '@mantine/core';
import type { JSX } from 'react';

interface ThresholdProps {
  /** Counting from 0. */
  level: number;
  bound: 'from' | 'up to';
  cents: number | null;
  onChange(cents: number | null): void;
}

export function ThresholdInput({ level, bound, cents, onChange }: ThresholdProps): JSX.Element {
  return (
    <NumberInput
      aria-label={`Level ${level + 1} ${bound}`}
      leftSection={bound}
      leftSectionWidth={52}
      placeholder={bound === 'from' ? 'any amount' : 'no limit'}
      w={170}
      thousandSeparator
      decimalScale={2}
      allowNegative={false}
      value={cents === null ? '' : cents / 100}
      onChange={(value) => onChange(value === '' ? null : Math.round(Number(value) * 100))}
    />
  );
}
