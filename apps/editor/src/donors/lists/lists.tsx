import { Button, Group, Paper, SimpleGrid, Table, Text, Title } from '@mantine/core';
import { Plus, Trash2 } from 'lucide-react';
import { type JSX, useState } from 'react';
import { highestFirst, type Rule, ruleSchema } from '#donors';
import type { Overview } from '#protocol';
import { api } from '../../api';
import { askToConfirm } from '../../shell/confirm-dialog';
import { pluralize } from '../../shell/format';
import { IconButton } from '../../shell/icon-button';
import { EmptyState } from '../../shell/layout';
import { showError } from '../../shell/notify';
import { changeDonors, formatAmount } from '../donor-api';
import { isSampleRule, ownRulesFirst, RemoveSamplesButton, SampleBadge } from '../samples';
import { describeRule } from './describe-rule';
import { RuleForm } from './rule-form';

const newLevels = ruleSchema.parse({
  name: 'Giving levels',
  levels: Object.entries({ Benefactors: 10_000, Patrons: 5_000, Sponsors: 1_000, Friends: 100 }).map(
    ([name, amount]) => ({ name, from: amount * 100 }),
  ),
});
const newList = ruleSchema.parse({ name: 'All donors', levels: [{ name: 'All donors' }] });

async function remove({ id, name, levels }: Rule): Promise<void> {
  const uses = (await api('GET /donors/uses')).filter(({ list }) => levels.some((level) => level.id === list));
  const text =
    uses.length > 0
      ? `Its names will leave ${[...new Set(uses.map(({ canvas }) => canvas))].join(', ')} at once. The donors themselves stay.`
      : 'No stored canvas uses it. The donors themselves stay.';
  if (await askToConfirm({ title: `Delete ${name}?`, text, action: 'Delete', danger: true }))
    await changeDonors('deleteRule', { id });
}

function RuleCard({ rule, overview, onEdit }: { rule: Rule; overview: Overview; onEdit(): void }): JSX.Element {
  return (
    <Paper component="article" aria-label={rule.name} withBorder p="md" radius="lg">
      <Group gap={4}>
        <Title order={2} fz="xl" mr="auto">
          {rule.name}
          {isSampleRule(rule, overview) && <SampleBadge />}
        </Title>
        <Button size="xs" variant="default" aria-label={`Edit ${rule.name}`} onClick={onEdit}>
          Edit
        </Button>
        <IconButton icon={Trash2} label={`Delete ${rule.name}`} onClick={() => remove(rule).catch(showError)} />
      </Group>
      <Text size="sm" c="dimmed" mb="xs">
        By {describeRule(rule)}
      </Text>
      <Table fz="sm" horizontalSpacing={0} layout="fixed">
        <Table.Tbody>
          {highestFirst(rule.levels).map(({ id, name, from, upTo }) => {
            const { names = 0, anonymous = 0 } = overview.counts[id] ?? {};
            return (
              <Table.Tr key={id}>
                <Table.Td fw={600} title={`In a canvas file: { "list": "${id}" }`}>
                  {name}
                </Table.Td>
                <Table.Td>
                  {from === null ? 'Any amount' : `From ${formatAmount(from)}`}
                  {upTo !== null && `, up to ${formatAmount(upTo)}`}
                </Table.Td>
                <Table.Td ta="right">
                  {pluralize(names, 'name')}
                  {anonymous > 0 && `, ${anonymous} anonymous`}
                </Table.Td>
              </Table.Tr>
            );
          })}
        </Table.Tbody>
      </Table>
    </Paper>
  );
}

export function Lists({ overview }: { overview: Overview }): JSX.Element {
  const [editing, setEditing] = useState<Rule>();
  const own = ownRulesFirst(overview).filter((rule) => !isSampleRule(rule, overview));
  const samples = overview.rules.filter((rule) => isSampleRule(rule, overview));
  const grid = (rules: Rule[]): JSX.Element => (
    <SimpleGrid cols={{ base: 1, md: 2 }}>
      {rules.map((rule) => (
        <RuleCard key={rule.id} rule={rule} overview={overview} onEdit={() => setEditing(rule)} />
      ))}
    </SimpleGrid>
  );
  return (
    <>
      <Group gap="xs" mb="md">
        <Text size="sm" c="dimmed" mr="auto">
          A list is a rule over the donors. To show it, choose it in a Donor List on a canvas.
        </Text>
        <Button variant="default" leftSection={<Plus size={16} />} onClick={() => setEditing(newList)}>
          New list
        </Button>
        <Button variant="default" leftSection={<Plus size={16} />} onClick={() => setEditing(newLevels)}>
          New levels
        </Button>
      </Group>
      {own.length > 0 ? (
        grid(own)
      ) : (
        <EmptyState>You have no lists yet. Choose New levels to sort your donors by what they gave.</EmptyState>
      )}
      {samples.length > 0 && (
        <>
          <Group justify="space-between" mt="xl" mb="xs">
            <Text size="sm" c="dimmed">
              These lists hold invented donors, for the sample canvases.
            </Text>
            <RemoveSamplesButton overview={overview} />
          </Group>
          {grid(samples)}
        </>
      )}
      {editing && <RuleForm initial={editing} overview={overview} onClose={() => setEditing(undefined)} />}
    </>
  );
}
