import './review.css';
import { Anchor, Button, Group, Stack, Text, Title } from '@mantine/core';
import { Check } from 'lucide-react';
import { type JSX, useState } from 'react';
import type { BatchView, ImportMatch } from '#protocol';
import { pluralize } from '../../shell/format';
import { confirmApart } from '../duplicates/confirm-apart';
import { MatchCard } from '../duplicates/match-card';
import { unpinnedNote } from '../duplicates/merge-donors';
import type { DecideMatch } from './use-batch';

const MATCHES_AT_FIRST = 3;

const corner = (index: number): JSX.Element => (
  <Text size="xs" c="dimmed">
    {index === 0 ? 'Already known' : 'In this file'}
  </Text>
);

interface MatchListProps {
  batch: BatchView;
  busy: boolean;
  decide: DecideMatch;
}

/** The new donors of a file who may be stored ones. Most files show nothing here. */
export function MatchList({ batch: { matches }, busy, decide }: MatchListProps): JSX.Element | null {
  const [showsAll, setShowsAll] = useState(false);
  if (matches.count === 0) return null;
  const open = matches.rows.filter(({ decision }) => !decision);
  const shown = showsAll ? open : open.slice(0, MATCHES_AT_FIRST);

  async function keepApart(match: ImportMatch): Promise<void> {
    if (await confirmApart(match)) decide(match.id, 'different');
  }

  return (
    <Stack component="section" aria-label="Possible matches" gap="xs">
      {matches.open > 0 && (
        <div>
          <Title order={2} fz="xl">
            {pluralize(matches.open, 'new name')} may be {matches.open === 1 ? 'a donor' : 'donors'} that you have
            already
          </Title>
          <Text size="sm" c="dimmed">
            Laurel remembers what you decide. Any that you leave will wait under Duplicates.
          </Text>
        </div>
      )}
      {shown.map((match) => (
        <MatchCard key={match.id} match={match} corner={corner}>
          <Button size="xs" variant="default" disabled={busy} onClick={() => keepApart(match)}>
            Two people
          </Button>
          <Button size="xs" disabled={busy} onClick={() => decide(match.id, 'same')}>
            The same person
          </Button>
        </MatchCard>
      ))}
      {open.length > shown.length && (
        <Button variant="subtle" mr="auto" size="xs" onClick={() => setShowsAll(true)}>
          Show more matches
        </Button>
      )}
      {matches.rows
        .filter(({ decision }) => decision)
        .map(({ id, decision, unpinned = [], donors: [stored, incoming] }) => (
          <Group key={id} gap={6} wrap="nowrap" align="start">
            <Check size={16} className="answered-tick" aria-hidden />
            <Text size="sm" c="dimmed">
              <bdi>{stored.name}</bdi> and <bdi>{incoming.name}</bdi> are{' '}
              <b>{decision === 'same' ? 'the same person' : 'two people'}.</b>{' '}
              {unpinned.length > 0 && `${unpinnedNote(unpinned)} `}
              <Anchor
                component="button"
                inherit
                underline="always"
                disabled={busy}
                aria-label={`Change the decision on ${incoming.name}`}
                onClick={() => decide(id, null)}
              >
                Change
              </Anchor>
            </Text>
          </Group>
        ))}
    </Stack>
  );
}
