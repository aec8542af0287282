import {
  Alert,
  Autocomplete,
  Button,
  Checkbox,
  Group,
  Modal,
  MultiSelect,
  NumberInput,
  Select,
  SimpleGrid,
  Stack,
  Tabs,
  TextInput,
} from '@mantine/core';
import { useMutation } from '@tanstack/react-query';
import { Plus, Trash2 } from 'lucide-react';
import { type JSX, useState } from 'react';
import { AMOUNT_FIELD, highestFirst, type Level, type Rule } from '#donors';
import type { Overview } from '#protocol';
import { IconButton } from '../../shell/icon-button';
import { changeDonors, fieldLabel } from '../donor-api';
import { NameStyleForm } from './name-style-form';
import { ThresholdInput } from './threshold-input';

interface RuleTabProps {
  rule: Rule;
  set(patch: Partial<Rule>): void;
}

const months = Array.from({ length: 12 }, (_, index) => ({
  value: String(index + 1),
  label: new Date(2000, index).toLocaleString('en', { month: 'long' }),
}));
const periods = [
  { value: 'lifetime', label: 'Their lifetime' },
  { value: 'fiscal-year', label: 'A fiscal year' },
  { value: 'dates', label: 'Between two dates' },
];

function Levels({ rule: { levels }, set }: RuleTabProps): JSX.Element {
  const setLevel = (index: number, patch: Partial<Level>): void =>
    set({ levels: levels.with(index, { ...(levels[index] as Level), ...patch }) });

  return (
    <Stack gap={6}>
      {levels.map((level, index) => (
        <Group key={String(index)} gap={6} wrap="nowrap">
          <TextInput
            aria-label={`Level ${index + 1} name`}
            placeholder="Its name on the wall"
            flex={1}
            required
            value={level.name}
            onChange={({ target }) => setLevel(index, { name: target.value })}
          />
          <ThresholdInput
            level={index}
            bound="from"
            cents={level.from}
            onChange={(from) => setLevel(index, { from })}
          />
          {levels.length === 1 && (
            <ThresholdInput
              level={index}
              bound="up to"
              cents={level.upTo}
              onChange={(upTo) => setLevel(index, { upTo })}
            />
          )}
          <IconButton
            icon={Trash2}
            label={`Remove level ${index + 1}`}
            disabled={levels.length === 1}
            onClick={() => set({ levels: levels.toSpliced(index, 1) })}
          />
        </Group>
      ))}
      <Button
        variant="subtle"
        size="xs"
        mr="auto"
        leftSection={<Plus size={14} />}
        onClick={() =>
          set({
            levels: [
              ...levels.map((level) => ({ ...level, upTo: null })),
              { id: '', name: '', from: null, upTo: null },
            ],
          })
        }
      >
        Add a level
      </Button>
    </Stack>
  );
}

function GiftFilters({ rule, set, overview }: RuleTabProps & { overview: Overview }): JSX.Element {
  const fields = overview.fields.filter(({ key }) => key !== AMOUNT_FIELD);
  return (
    <SimpleGrid cols={3} spacing="xs">
      <Select
        label="Gifts of"
        allowDeselect={false}
        data={periods}
        value={rule.period}
        onChange={(period) => set({ period: period as Rule['period'] })}
      />
      {rule.period === 'fiscal-year' && (
        <>
          <NumberInput
            label="That ends in"
            placeholder="Always the present one"
            allowDecimal={false}
            value={rule.fiscalYear ?? ''}
            onChange={(year) => set({ fiscalYear: Number(year) || null })}
          />
          <Select
            label="And begins in"
            allowDeselect={false}
            data={months}
            value={String(rule.firstMonth)}
            onChange={(month) => set({ firstMonth: Number(month) })}
          />
        </>
      )}
      {rule.period === 'dates' && (
        <>
          <TextInput
            type="date"
            label="From"
            value={rule.since}
            onChange={({ target }) => set({ since: target.value })}
          />
          <TextInput
            type="date"
            label="Until and on"
            value={rule.until}
            onChange={({ target }) => set({ until: target.value })}
          />
        </>
      )}
      <Autocomplete
        label="To the fund"
        placeholder="Any"
        style={{ gridColumn: 1 }}
        data={overview.funds}
        value={rule.fund}
        onChange={(fund) => set({ fund })}
      />
      <Autocomplete
        label="For the campaign"
        placeholder="Any"
        data={overview.campaigns}
        value={rule.campaign}
        onChange={(campaign) => set({ campaign })}
      />
      <MultiSelect
        label="From the sources"
        placeholder={rule.sources.length > 0 ? '' : 'All but the samples'}
        data={overview.sources.map(({ id, name }) => ({ value: id, label: name }))}
        value={rule.sources}
        onChange={(sources) => set({ sources })}
      />
      <Select
        label="Only donors whose"
        placeholder="Any field"
        clearable
        data={fields.map(({ key }) => ({ value: key, label: fieldLabel(key) }))}
        value={rule.field || null}
        onChange={(field) => set({ field: field ?? '' })}
      />
      <Autocomplete
        label="Is, or has the tag"
        placeholder="Anything"
        disabled={!rule.field}
        data={fields.find(({ key }) => key === rule.field)?.values ?? []}
        value={rule.value}
        onChange={(value) => set({ value })}
      />
      <Checkbox
        mt={32}
        label="Count soft credits"
        checked={rule.softCredits}
        onChange={({ target }) => set({ softCredits: target.checked })}
      />
    </SimpleGrid>
  );
}

export function RuleForm({
  initial,
  overview,
  onClose,
}: {
  initial: Rule;
  overview: Overview;
  onClose(): void;
}): JSX.Element {
  const [rule, setRule] = useState({ ...initial, levels: highestFirst(initial.levels) });
  const set = (patch: Partial<Rule>): void => setRule({ ...rule, ...patch });
  const { mutate, error, isPending } = useMutation({
    mutationFn: () => changeDonors('saveRule', rule),
    onSuccess: onClose,
  });
  return (
    <Modal
      opened
      onClose={onClose}
      title={initial.id ? initial.name : 'New lists'}
      size={760}
      closeOnClickOutside={false}
    >
      <TextInput
        label="What staff call it"
        mb="sm"
        value={rule.name}
        onChange={({ target }) => set({ name: target.value })}
      />
      <Tabs defaultValue="levels" keepMounted={false}>
        <Tabs.List mb="sm">
          <Tabs.Tab value="levels">Levels</Tabs.Tab>
          <Tabs.Tab value="counting">What counts</Tabs.Tab>
          <Tabs.Tab value="names">How names are written</Tabs.Tab>
        </Tabs.List>
        <Tabs.Panel value="levels" mih={330}>
          <Levels rule={rule} set={set} />
        </Tabs.Panel>
        <Tabs.Panel value="counting" mih={330}>
          <GiftFilters rule={rule} set={set} overview={overview} />
        </Tabs.Panel>
        <Tabs.Panel value="names" mih={330}>
          <NameStyleForm style={rule.style} onChange={(style) => set({ style })} />
        </Tabs.Panel>
      </Tabs>
      {error && (
        <Alert color="red" mt="sm">
          {error.message}
        </Alert>
      )}
      <Group justify="end" mt="md">
        <Button variant="default" onClick={onClose}>
          Cancel
        </Button>
        <Button
          loading={isPending}
          disabled={!rule.name.trim() || rule.levels.some(({ name }) => !name.trim())}
          onClick={() => mutate()}
        >
          Save
        </Button>
      </Group>
    </Modal>
  );
}
