import { Radio, Stack, Text, TextInput } from '@mantine/core';
import { useDebouncedValue } from '@mantine/hooks';
import { Search } from 'lucide-react';
import { type JSX, useState } from 'react';
import type { DonorSummary } from '#protocol';
import { FormDialog } from '../../shell/form-dialog';
import { WithheldBadge } from '../browse/withheld';
import { formatAmount, useDonorQuery } from '../donor-api';
import { mergeDonors } from './merge-donors';

const MAX_RESULTS = 6;

/** Finds another donor to merge into this one. */
export function MergeDialog({ donor, onClose }: { donor: DonorSummary; onClose(): void }): JSX.Element {
  const [typed, setTyped] = useState(donor.name.split(' ').at(-1) ?? '');
  const [query] = useDebouncedValue(typed, 150);
  const [chosen, setChosen] = useState('');
  const { data } = useDonorQuery('browse', { query, count: MAX_RESULTS + 1 });
  const others = data?.rows.filter(({ key }) => key !== donor.key).slice(0, MAX_RESULTS) ?? [];

  async function merge(): Promise<void> {
    if (!others.some(({ key }) => key === chosen)) throw new Error('Choose the donor to merge with.');
    await mergeDonors([donor.key, chosen]);
  }

  return (
    <FormDialog title="Merge with another donor" action="Merge" submit={merge} onClose={onClose}>
      <Text size="sm">
        The two become one donor, named <bdi>{donor.name}</bdi>, with the gifts of both. If either is anonymous or
        hidden, the merged donor is too. You can unmerge them later.
      </Text>
      <TextInput
        aria-label="Find the other donor"
        placeholder="A name, an id or an e-mail address"
        data-autofocus
        leftSection={<Search size={16} />}
        value={typed}
        onChange={({ target }) => setTyped(target.value)}
      />
      <Radio.Group label="The other donor" value={chosen} onChange={setChosen}>
        <Stack gap="xs" mt={6} mih={120}>
          {others.map(({ key, name, cents, lists, withheld }) => (
            <Radio
              key={key}
              value={key}
              label={
                <>
                  <bdi>{name}</bdi> {withheld && <WithheldBadge withheld={withheld} />}
                </>
              }
              description={[cents !== null && `Gave ${formatAmount(cents)}`, ...lists].filter(Boolean).join(' · ')}
            />
          ))}
          {data && others.length === 0 && (
            <Text size="sm" c="dimmed">
              Nobody else matches.
            </Text>
          )}
        </Stack>
      </Radio.Group>
    </FormDialog>
  );
}
