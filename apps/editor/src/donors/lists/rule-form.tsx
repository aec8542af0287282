import { Alert, Button, Group, Modal, Stack, Tabs, TextInput } from '@mantine/core';
import { useMutation } from '@tanstack/react-query';
import { Plus, Trash2 } from 'lucide-react';
import { type JSX, useState } from 'react';
import { faultInFormat, hasMovingPeriod, highestFirst, type Level, parseStoredRule, type Rule } from '#donors';
import type { Overview } from '#protocol';
import { IconButton } from '../../shell/icon-button';
import { allFields } from '../all-fields';
import { changeDonors } from '../donor-api';
import { DropPreview } from './drop-preview';
import { GiftFilters } from './gift-filters';
import { NameStyleForm } from './name-style-form';
import { ThresholdInput } from './threshold-input';

interface RuleTabProps {
  rule: Rule;
  set(patch: Partial<Rule>): void;
}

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

export function RuleForm({
  initial,
  overview,
  onClose,
}: {
  initial: Rule;
  overview: Overview;
  onClose(): void;
}): JSX.Element {
  const [rule, setRule] = useState({ ...parseStoredRule(initial), levels: highestFirst(initial.levels) });
  const set = (patch: Partial<Rule>): void => setRule({ ...rule, ...patch });
  const fieldKeys = allFields(overview).map(({ key }) => key);
  const formatFault = rule.style.format && faultInFormat(rule.style.format, fieldKeys);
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
          {hasMovingPeriod(rule) && <DropPreview rule={rule} />}
        </Tabs.Panel>
        <Tabs.Panel value="names" mih={330}>
          <NameStyleForm style={rule.style} fields={allFields(overview)} onChange={(style) => set({ style })} />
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
          disabled={!rule.name.trim() || rule.levels.some(({ name }) => !name.trim()) || Boolean(formatFault)}
          onClick={() => mutate()}
        >
          Save
        </Button>
      </Group>
    </Modal>
  );
}
