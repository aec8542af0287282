import { Radio, Stack, Text, TextInput } from '@mantine/core';
import { useDebouncedValue } from '@mantine/hooks';
import { type JSX, useState } from 'react';
import type { Pledge } from '#donors';
import type { PossibleMatch } from '#protocol';
import { useApi } from '../../api';
import { FormDialog } from '../../shell/form-dialog';
import { formatCurrency } from '../money';
import { changePledge } from './pledge-api';

export function MatchForm({
  pledge,
  currency,
  onClose,
}: {
  pledge: Pledge;
  currency: string | undefined;
  onClose(): void;
}): JSX.Element {
  const [query, setQuery] = useState('');
  const [selectedGift, setSelectedGift] = useState<PossibleMatch>();
  const { data: gifts = [], isFetching } = useApi('GET /campaigns/pledges/:id/matches', {
    params: { id: pledge.id },
    query: { query: useDebouncedValue(query, 200)[0] },
  });
  const submit = (): Promise<unknown> =>
    selectedGift ? changePledge(pledge.id, { match: selectedGift }) : Promise.reject(new Error('Choose a gift first.'));
  return (
    <FormDialog title="Match it to an imported gift" action="Match" submit={submit} onClose={onClose}>
      <Text size="sm">
        {pledge.name} pledged {formatCurrency(pledge.cents, currency)}. Once it is matched, the gift counts in its
        place.
      </Text>
      <TextInput
        type="search"
        label="Look under another name"
        value={query}
        onChange={({ target }) => setQuery(target.value)}
      />
      <Stack gap="xs" role="radiogroup" aria-label="Gifts">
        {gifts.map((gift, index) => (
          <Radio
            key={String([gift.donor, gift.gift, index])}
            label={`${gift.name}, ${formatCurrency(gift.cents ?? 0, currency)}`}
            description={[gift.date, gift.fund].filter(Boolean).join(' · ')}
            checked={selectedGift === gift}
            onChange={() => setSelectedGift(gift)}
          />
        ))}
      </Stack>
      {gifts.length === 0 && !isFetching && (
        <Text size="sm" c="dimmed">
          No imported gift fits.
        </Text>
      )}
    </FormDialog>
  );
}
