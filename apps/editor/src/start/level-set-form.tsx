import { Alert, Button, Group, Paper, Text, TextInput } from '@mantine/core';
import { ArrowUp, Plus, Trash2 } from 'lucide-react';
import type { JSX } from 'react';
import { type LevelSet, MAX_LEVELS } from '#donors';
import type { LevelTrial } from '#protocol';
import { ThresholdInput } from '../donors/lists/threshold-input';
import { pluralize } from '../shell/format';
import { IconButton } from '../shell/icon-button';

type Level = LevelSet['levels'][number];

const namesOf = ({ first, names }: LevelTrial['left']): JSX.Element => (
  <>
    {first.map((name, at) => (
      <span key={String(at)}>
        {at > 0 && ' · '}
        <bdi>{name}</bdi>
      </span>
    ))}
    {names > first.length && ' …'}
  </>
);

interface LevelSetFormProps {
  levelSet: LevelSet;
  trial: LevelTrial;
  onChange(levelSet: LevelSet): void;
}

export function LevelSetForm({ levelSet, trial, onChange }: LevelSetFormProps): JSX.Element {
  const { field, levels } = levelSet;
  const set = (next: Level[]): void => onChange({ field, levels: next });

  function row(level: Level, at: number): JSX.Element {
    const tally = trial.levels[at] ?? { names: 0, anonymous: 0, first: [] };
    return (
      <Paper key={String(at)} withBorder p="sm" radius="lg">
        <Group gap="xs" wrap="nowrap">
          <TextInput
            aria-label={`Level ${at + 1} name`}
            placeholder="Its name on the wall"
            w={260}
            maxLength={200}
            value={level.name}
            onChange={({ target }) => set(levels.with(at, { ...level, name: target.value }))}
          />
          {!field && (
            <ThresholdInput
              level={at}
              bound="from"
              cents={level.from}
              onChange={(from) => set(levels.with(at, { ...level, from }))}
            />
          )}
          <Text size="sm" fw={600} ml="auto" flex="none">
            {pluralize(tally.names, 'name')}
            {tally.anonymous > 0 && `, ${tally.anonymous} anonymous`}
          </Text>
          {field && (
            <IconButton
              icon={ArrowUp}
              label={`Move level ${at + 1} up`}
              disabled={at === 0}
              onClick={() => set(levels.toSpliced(at, 1).toSpliced(at - 1, 0, level))}
            />
          )}
          <IconButton
            icon={Trash2}
            label={`Remove level ${at + 1}`}
            disabled={levels.length === 1}
            onClick={() => set(levels.toSpliced(at, 1))}
          />
        </Group>
        <Text size="sm" c="dimmed" mt={6} lineClamp={2}>
          {tally.names > 0 ? namesOf(tally) : 'Nobody stands here yet.'}
        </Text>
      </Paper>
    );
  }

  return (
    <>
      {levels.map(row)}
      {trial.left.names > 0 && (
        <Alert
          color="yellow"
          role="status"
          p="sm"
          title={`${pluralize(trial.left.names, 'donor')} would be in no level, and not on the wall`}
        >
          {namesOf(trial.left)}
        </Alert>
      )}
      {!field && levels.length < MAX_LEVELS && (
        <Button
          variant="subtle"
          mr="auto"
          leftSection={<Plus size={16} />}
          onClick={() => set([...levels, { name: '', from: null, value: '' }])}
        >
          Add a level
        </Button>
      )}
    </>
  );
}
