import { TextInput, type TextInputProps } from '@mantine/core';
import { type JSX, useState } from 'react';
import { formatTypedAmount, parseTypedAmount } from '#donors';

export interface AmountInputProps extends Omit<TextInputProps, 'onChange' | 'value'> {
  /** Null for an empty field. */
  cents: number | null;
  currency?: string | undefined;
  onChange(cents: number | null): void;
}

/** A field for money. Mantine's NumberInput will not do: it drops a decimal comma, so that 12,50 becomes 1,250. */
export function AmountInput({ cents, currency, onChange, ...rest }: AmountInputProps): JSX.Element {
  const [draft, setDraft] = useState<{ text: string; currency: string | undefined }>();
  const [isEditing, setEditing] = useState(false);
  // What was typed in another currency might now be read otherwise than it was stored.
  const typed = draft?.currency === currency ? draft?.text : undefined;
  const text = typed ?? (cents === null ? '' : formatTypedAmount(cents, currency));
  const error = text.trim() === '' ? undefined : parseTypedAmount(text, currency).error;

  function change(next: string): void {
    setDraft({ text: next, currency });
    const amount = next.trim() === '' ? null : parseTypedAmount(next, currency).cents;
    if (amount !== undefined) onChange(amount);
  }

  return (
    <TextInput
      inputMode="decimal"
      autoComplete="off"
      value={text}
      // Half of an amount, such as "1,", is no mistake yet.
      error={isEditing ? undefined : error}
      // This keeps a form from being sent with the last amount that could be read.
      ref={(input) => input?.setCustomValidity(error ?? '')}
      onChange={({ target }) => change(target.value)}
      onFocus={() => setEditing(true)}
      onBlur={() => {
        setEditing(false);
        if (!error) setDraft(undefined);
      }}
      {...rest}
    />
  );
}
