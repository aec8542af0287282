import { Checkbox, Group, TextInput } from '@mantine/core';
import type { JSX } from 'react';
import type { PledgeDetails } from '#protocol';
import { MoneyInput } from '../money';

const MAX_LENGTHS = { name: 120, dedication: 200, email: 200 };

interface PledgeFieldsProps {
  details: PledgeDetails;
  currency: string | undefined;
  /** The field that has the focus at first. On a tablet, that brings up the keyboard. */
  focus?: 'amount' | 'name' | undefined;
  onChange(details: PledgeDetails): void;
}

export function PledgeFields({ details, currency, focus, onChange }: PledgeFieldsProps): JSX.Element {
  const focusOn = (field: string): object => (field === focus ? { autoFocus: true, 'data-autofocus': true } : {});
  const text = (key: keyof typeof MAX_LENGTHS, label: string): JSX.Element => (
    <TextInput
      size="md"
      label={label}
      flex={1}
      inputMode={key === 'email' ? 'email' : 'text'}
      required={key === 'name'}
      withAsterisk={false}
      maxLength={MAX_LENGTHS[key]}
      autoComplete="off"
      autoCorrect={key === 'name' ? 'off' : undefined}
      autoCapitalize={key === 'name' ? 'words' : undefined}
      dir="auto"
      {...focusOn(key)}
      value={details[key]}
      onChange={({ target }) => onChange({ ...details, [key]: target.value })}
    />
  );
  const checkbox = (key: 'anonymous' | 'showAmount', label: string): JSX.Element => (
    <Checkbox
      size="md"
      label={label}
      checked={details[key]}
      onChange={({ target }) => onChange({ ...details, [key]: target.checked })}
    />
  );
  return (
    <>
      <Group align="start">
        <MoneyInput
          size="md"
          label="Amount"
          w={150}
          {...focusOn('amount')}
          currency={currency}
          cents={details.cents}
          onChange={(cents) => onChange({ ...details, cents })}
        />
        {text('name', 'Name')}
      </Group>
      <Group>
        {checkbox('anonymous', 'Anonymous')}
        {checkbox('showAmount', 'Show how much')}
      </Group>
      <Group>
        {text('dedication', 'Dedication')}
        {text('email', 'E-mail')}
      </Group>
    </>
  );
}
