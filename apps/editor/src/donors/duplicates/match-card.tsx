import { Badge, Group, Paper, SimpleGrid, Text } from '@mantine/core';
import type { JSX, ReactNode } from 'react';
import type { MatchReason } from '#donors';
import type { Duplicate, MatchedDonor } from '#protocol';
import { WithheldBadge } from '../browse/withheld';
import { describeSources, formatAmount } from '../donor-api';

const reasons: Record<MatchReason, string> = {
  email: 'They share an e-mail address',
  'added by hand': 'One of them was added by hand',
  'same name': 'They have the same name',
  initial: 'The names differ by an initial, a middle name or a suffix',
  nickname: 'One name may be a nickname for the other',
  spelling: 'The names are spelt almost alike',
  couple: 'One of them is named in a couple',
};

function Side({ donor, corner }: { donor: MatchedDonor; corner: ReactNode }): JSX.Element {
  const { name, withheld, sources, email, cents, lists } = donor;
  const giving = [cents !== null && `Gave ${formatAmount(cents)}`, lists.join(', ')].filter(Boolean).join(' · ');
  return (
    <div className="match-side">
      <div>
        <Text fw={600}>
          <bdi>{name}</bdi> {withheld && <WithheldBadge withheld={withheld} />}
        </Text>
        <Text size="sm" c="dimmed">
          {[describeSources(sources), email].filter(Boolean).join(' · ')}
        </Text>
        <Text size="sm" c="dimmed">
          {giving || 'No gifts'}
        </Text>
      </div>
      {corner}
    </div>
  );
}

interface MatchCardProps {
  match: Duplicate;
  /** What stands in the corner of each side. */
  corner(index: number): ReactNode;
  /** The buttons that settle it. */
  children: ReactNode;
}

/** Two donors side by side, and why they may be one. */
export function MatchCard({ match: { donors, reason, held }, corner, children }: MatchCardProps): JSX.Element {
  return (
    <Paper
      component="article"
      aria-label={`${donors[0].name} and ${donors[1].name}`}
      className="question"
      data-holds={held || undefined}
      withBorder
      p="sm"
      radius="lg"
    >
      <Group gap="xs" mb="xs">
        <Text size="sm" fw={600}>
          {reasons[reason]}
        </Text>
        {held && (
          <Badge color="yellow" variant="light" tt="none" fw={600}>
            Off the wall until you decide
          </Badge>
        )}
        <Group gap="xs" ml="auto">
          {children}
        </Group>
      </Group>
      <SimpleGrid cols={{ base: 1, sm: 2 }} spacing="xs">
        <Side donor={donors[0]} corner={corner(0)} />
        <Side donor={donors[1]} corner={corner(1)} />
      </SimpleGrid>
    </Paper>
  );
}
