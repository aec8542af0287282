import type { JSX } from 'react';
import { AmountInput } from '../../shell/amount-input';

interface ThresholdProps {
  /** Counting from 0. */
  level: number;
  bound: 'from' | 'up to';
  cents: number | null;
  onChange(cents: number | null): void;
}

export function ThresholdInput({ level, bound, cents, onChange }: ThresholdProps): JSX.Element {
  return (
    <AmountInput
      aria-label={`Level ${level + 1} ${bound}`}
      leftSection={bound}
      leftSectionWidth={52}
      placeholder={bound === 'from' ? 'any amount' : 'no limit'}
      w={170}
      cents={cents}
      onChange={onChange}
    />
  );
}
