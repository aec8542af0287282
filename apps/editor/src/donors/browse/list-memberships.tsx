import { Paper, Stack, Text } from '@mantine/core';
import type { JSX } from 'react';
import type { Rule } from '#donors';
import type { DonorDetail } from '#protocol';
import { useApi } from '../../api';
import { fieldLabel, formatAmount } from '../donor-api';
import { describeCondition, describeRule } from '../lists/describe-rule';
import type { Pins } from '../pins';
import { PinFields } from './pin-fields';

function reasonFor({ why, cents, level }: DonorDetail['standings'][number], rule: Rule): string {
  const given = `${formatAmount(cents)} (${describeRule(rule)})`;
  const reasons = {
    pinned: 'Staff have pinned them there.',
    reached: level?.from
      ? `They gave ${given}, and this level begins at ${formatAmount(level.from)}.`
      : `They meet the rule (${describeRule(rule)}).`,
    'other source': 'It does not draw on their source.',
    field: `Their ${fieldLabel(rule.field).toLowerCase()} is not ${describeCondition(rule)}.`,
    'no gifts': `No gift of theirs counts (${describeRule(rule)}).`,
    amount: cents === null ? 'Their gifts have no amount.' : `They gave ${given}, which is outside every level.`,
  };
  return reasons[why];
}

/** Answers "where does this name show, and why?" */
export function ListMemberships({
  donor,
  rules,
  onPins,
}: {
  donor: DonorDetail;
  rules: Rule[];
  onPins(pins: Pins): void;
}): JSX.Element {
  const { data: uses = [] } = useApi('GET /donors/uses');
  // Invented donors and real ones have nothing to do with each other's lists.
  const relevant = donor.standings.filter(
    ({ why, rule }) =>
      why !== 'other source' || (!donor.sample && rules.find(({ id }) => id === rule)?.sources.length === 0),
  );
  return (
    <Stack gap={6}>
      {relevant.length === 0 && (
        <Text size="sm" c="dimmed">
          No list draws on them yet. Make one under Lists and levels.
        </Text>
      )}
      {relevant.map((result) => {
        const rule = rules.find(({ id }) => id === result.rule);
        if (!rule) return null;
        const places = uses
          .filter(({ list }) => list === result.level?.id)
          .map(({ canvas, state }) => `${canvas} (${state})`);
        return (
          <Paper key={rule.id} withBorder p="xs">
            <Text size="sm" fw={600}>
              {result.level ? `${result.level.name}, of ${rule.name}` : `Not in ${rule.name}`}
            </Text>
            <Text size="sm">{reasonFor(result, rule)}</Text>
            {result.level && (
              <Text size="sm" c="dimmed">
                {donor.withheld
                  ? 'The name itself does not show.'
                  : places.length > 0
                    ? `Shows as “${result.shownAs}” on ${places.join(', ')}.`
                    : 'No stored canvas uses this list yet.'}
              </Text>
            )}
            <PinFields rule={rule} override={donor.mark} onChange={onPins} />
          </Paper>
        );
      })}
    </Stack>
  );
}
