import '../import/review.css';
import { Button, Group, Radio, Stack, Text } from '@mantine/core';
import { useMutation } from '@tanstack/react-query';
import { type JSX, useId, useState } from 'react';
import type { Duplicate } from '#protocol';
import { pluralize } from '../../shell/format';
import { EmptyState } from '../../shell/layout';
import { LoadingPage } from '../../shell/loading-page';
import { showError } from '../../shell/notify';
import { changeDonors, useDonorQuery } from '../donor-api';
import { confirmApart } from './confirm-apart';
import { MatchCard } from './match-card';
import { mergeDonors } from './merge-donors';

const PAIRS_A_PAGE = 20;

function Pair({ match }: { match: Duplicate }): JSX.Element {
  const group = useId();
  const [kept, setKept] = useState(0);
  const [first, second] = match.donors;
  const keys: [string, string] = kept === 0 ? [first.key, second.key] : [second.key, first.key];
  const { mutate, isPending } = useMutation({
    async mutationFn(call: 'merge' | 'keepApart') {
      if (call === 'merge') await mergeDonors(keys);
      else if (await confirmApart(match)) await changeDonors(call, { keys });
    },
    onError: showError,
  });
  const choice = (index: number): JSX.Element => (
    <Radio
      size="xs"
      name={group}
      label="Keep this name"
      aria-label={`Keep this name: ${match.donors[index]?.name}`}
      checked={kept === index}
      onChange={() => setKept(index)}
    />
  );
  return (
    <MatchCard match={match} corner={choice}>
      <Button size="xs" variant="default" disabled={isPending} onClick={() => mutate('keepApart')}>
        Two people
      </Button>
      <Button size="xs" disabled={isPending} onClick={() => mutate('merge')}>
        Merge
      </Button>
    </MatchCard>
  );
}

/** The donors who may be one person. */
export function Duplicates(): JSX.Element {
  const [from, setFrom] = useState(0);
  const { data, error, isPlaceholderData } = useDonorQuery('duplicates', { from, count: PAIRS_A_PAGE });
  if (error || !data) return <LoadingPage error={error} />;
  const { total, rows } = data;
  // The last pair of a later page has been settled.
  if (rows.length === 0 && from > 0 && !isPlaceholderData) setFrom(from - PAIRS_A_PAGE);
  if (total === 0)
    return <EmptyState>No two donors look like one person. Laurel looks again with every import.</EmptyState>;
  return (
    <Stack gap="xs">
      <Text size="sm" c="dimmed">
        {pluralize(total, 'pair')} of donors may be one person. Merging adds their gifts together, and if either is
        anonymous or hidden, the merged donor is too. What you decide outlasts every import.
      </Text>
      {rows.map((match) => (
        <Pair key={match.donors.map(({ key }) => key).join('\n')} match={match} />
      ))}
      {total > PAIRS_A_PAGE && (
        <Group justify="center" gap="xs">
          <Button size="xs" variant="default" disabled={from === 0} onClick={() => setFrom(from - PAIRS_A_PAGE)}>
            Previous
          </Button>
          <Text size="sm" c="dimmed">
            {(from + 1).toLocaleString()} to {(from + rows.length).toLocaleString()} of {total.toLocaleString()}
          </Text>
          <Button
            size="xs"
            variant="default"
            disabled={from + PAIRS_A_PAGE >= total}
            onClick={() => setFrom(from + PAIRS_A_PAGE)}
          >
            Next
          </Button>
        </Group>
      )}
    </Stack>
  );
}
