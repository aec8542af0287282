import { Group, Paper, SegmentedControl, Table, Text } from '@mantine/core';
import { useDebouncedValue } from '@mantine/hooks';
import { type JSX, useState } from 'react';
import { addDays, type Rule, ruleSchema } from '#donors';
import { formatDay, formatIsoDate, pluralize } from '../../shell/format';
import { useDonorQuery } from '../donor-api';

const horizons = [
  { value: '30', label: '30 days' },
  { value: '90', label: '90 days' },
  { value: '365', label: 'A year' },
];

/** Who will drop a level as a rule's period moves on, unless they give again. */
export function DropPreview({ rule }: { rule: Rule }): JSX.Element {
  const [days, setDays] = useState('30');
  const [settled] = useDebouncedValue(rule, 300);
  const isValid = ruleSchema.safeParse(settled).success;
  const day = addDays(formatIsoDate(Date.now()), Number(days));
  const { data, error } = useDonorQuery('previewRule', { rule: settled, day }, isValid);
  const { count = 0, donors = [] } = data?.drops ?? {};

  function summary(): string {
    if (!isValid) return 'Finish the rule to see who will drop a level.';
    if (!data) return error?.message ?? 'Working…';
    return count === 0
      ? `Nobody will drop a level by ${formatDay(data.day)}.`
      : `${pluralize(count, 'donor')} will drop a level by ${formatDay(data.day)}, unless they give again.`;
  }

  return (
    <Paper component="section" aria-label="Who will drop a level" withBorder p="xs" mt="sm">
      <Group justify="space-between" wrap="nowrap">
        <Text size="sm" fw={600} role="status">
          {summary()}
        </Text>
        <SegmentedControl
          size="xs"
          aria-label="How far ahead"
          transitionDuration={0}
          data={horizons}
          value={days}
          onChange={setDays}
        />
      </Group>
      {isValid && count > 0 && (
        <Paper
          component="section"
          aria-label="Donors who will drop"
          tabIndex={0}
          mah={120}
          mt={6}
          style={{ overflowY: 'auto' }}
        >
          <Table fz="sm" horizontalSpacing={4} verticalSpacing={3}>
            <Table.Tbody>
              {donors.map(({ key, name, from, to, day: dropsOn }) => (
                <Table.Tr key={key}>
                  <Table.Td>
                    <bdi>{name}</bdi>
                  </Table.Td>
                  <Table.Td>
                    {from} → {to ?? 'no level'}
                  </Table.Td>
                  <Table.Td ta="right">{formatDay(dropsOn)}</Table.Td>
                </Table.Tr>
              ))}
            </Table.Tbody>
          </Table>
          {count > donors.length && (
            <Text size="sm" c="dimmed" px={4}>
              And {(count - donors.length).toLocaleString()} more.
            </Text>
          )}
        </Paper>
      )}
    </Paper>
  );
}
