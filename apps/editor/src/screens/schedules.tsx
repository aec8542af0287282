import { Button, Chip, Group, Paper, Select, Stack, Text, TextInput, Title } from '@mantine/core';
import { ArrowUp, Plus, Trash2 } from 'lucide-react';
import { type JSX, useState } from 'react';
import { DARK, type Schedule, type ScreensOverview, type Slot } from '#protocol';
import { useRight } from '../access/use-access';
import { api } from '../api';
import { actIfSure } from '../shell/act';
import { FormDialog } from '../shell/form-dialog';
import { Empty } from '../shell/parts';
import { Tool } from '../shell/tool';
import { type Choice, useCanvasChoices } from './choices';
import { Week } from './week';

const WEEKDAYS = ['Sun', 'Mon', 'Tue', 'Wed', 'Thu', 'Fri', 'Sat'];
const slotOf = (canvas: string, from: string, until: string): Slot => ({
  canvas,
  from,
  until,
  weekdays: [0, 1, 2, 3, 4, 5, 6],
  firstDay: '',
  lastDay: '',
});

function SlotFields({
  slot,
  choices,
  onChange,
}: {
  slot: Slot;
  choices: Choice[];
  onChange(slot: Slot): void;
}): JSX.Element {
  const input = (key: 'from' | 'until' | 'firstDay' | 'lastDay', label: string, type: string): JSX.Element => (
    <TextInput
      size="xs"
      label={label}
      type={type}
      required={type === 'time'}
      withAsterisk={false}
      value={slot[key]}
      onChange={({ target }) => onChange({ ...slot, [key]: target.value })}
    />
  );
  return (
    <Group gap="xs" flex={1}>
      <Select
        size="xs"
        label="Show"
        w={210}
        allowDeselect={false}
        data={choices}
        value={slot.canvas}
        onChange={(canvas) => canvas && onChange({ ...slot, canvas })}
      />
      {input('from', 'From', 'time')}
      {input('until', 'Until', 'time')}
      {input('firstDay', 'First day', 'date')}
      {input('lastDay', 'Last day', 'date')}
      <Chip.Group
        multiple
        value={slot.weekdays.map(String)}
        onChange={(days) => onChange({ ...slot, weekdays: days.map(Number) })}
      >
        <Group gap={4} w="100%">
          {[1, 2, 3, 4, 5, 6, 0].map((day) => (
            <Chip key={day} size="xs" variant="light" value={String(day)}>
              {WEEKDAYS[day]}
            </Chip>
          ))}
        </Group>
      </Chip.Group>
    </Group>
  );
}

function ScheduleForm({ initial, onClose }: { initial: Schedule; onClose(): void }): JSX.Element {
  const [own, setOwn] = useState(initial);
  const choices = useCanvasChoices();
  const { slots } = own;
  const setSlots = (next: Slot[]): void => setOwn({ ...own, slots: next });
  return (
    <FormDialog
      title={initial.name || 'New schedule'}
      action="Save"
      size={920}
      submit={() => api('POST', '/screens/schedules', own)}
      onClose={onClose}
    >
      <Group grow>
        <TextInput
          label="Name"
          required
          withAsterisk={false}
          data-autofocus
          value={own.name}
          onChange={({ target }) => setOwn({ ...own, name: target.value })}
        />
        <Select
          label="At all other times"
          allowDeselect={false}
          data={choices}
          value={own.otherwise}
          onChange={(otherwise) => otherwise && setOwn({ ...own, otherwise })}
        />
      </Group>
      {slots.map((slot, at) => (
        <Paper key={String(at)} withBorder p="xs" display="flex">
          <SlotFields slot={slot} choices={choices} onChange={(next) => setSlots(slots.with(at, next))} />
          <Tool
            icon={ArrowUp}
            label="Raise its priority"
            disabled={at === 0}
            onClick={() => setSlots(slots.with(at, slots[at - 1] as Slot).with(at - 1, slot))}
          />
          <Tool icon={Trash2} label="Remove these hours" onClick={() => setSlots(slots.toSpliced(at, 1))} />
        </Paper>
      ))}
      <Group gap="xs">
        <Button
          size="xs"
          variant="default"
          onClick={() => setSlots([slotOf(choices[0]?.value ?? DARK, '18:00', '22:00'), ...slots])}
        >
          Add hours for a canvas
        </Button>
        <Button size="xs" variant="default" onClick={() => setSlots([...slots, slotOf(DARK, '22:00', '07:00')])}>
          Add dark hours
        </Button>
        <Text size="xs" c="dimmed">
          Where hours overlap, the upper ones win. Times are each screen's own.
        </Text>
      </Group>
      <Week timetable={own} />
    </FormDialog>
  );
}

export function Schedules({ overview: { schedules, screens } }: { overview: ScreensOverview }): JSX.Element {
  const [editing, setEditing] = useState<Schedule>();
  const [designs, [first]] = [useRight('design'), useCanvasChoices()];
  return (
    <Stack gap="sm">
      {designs && (
        <Button
          variant="default"
          mr="auto"
          leftSection={<Plus size={16} />}
          onClick={() => setEditing({ id: '', name: '', slots: [], otherwise: first?.value ?? DARK })}
        >
          New schedule
        </Button>
      )}
      {schedules.length === 0 && (
        <Empty>A schedule changes a screen's canvas by date, weekday and hour, and can keep it dark at night.</Empty>
      )}
      {schedules.map((schedule) => (
        <Paper key={schedule.id} component="article" aria-label={schedule.name} withBorder p="md">
          <Group gap="xs" mb="xs">
            <Title order={2} fz="lg">
              {schedule.name}
            </Title>
            <Text size="sm" c="dimmed" mr="auto">
              {screens.flatMap(({ name, plays }) => (plays === schedule.id ? name : [])).join(', ') ||
                "On no screen yet. Choose it in a screen's settings."}
            </Text>
            {designs && (
              <Button size="xs" variant="default" onClick={() => setEditing(schedule)}>
                Edit
              </Button>
            )}
            {designs && (
              <Tool
                icon={Trash2}
                label={`Delete ${schedule.name}`}
                onClick={() =>
                  actIfSure(
                    `Delete ${schedule.name}?`,
                    'Its canvases stay.',
                    'Delete',
                    'DELETE',
                    `/screens/schedules/${schedule.id}`,
                  )
                }
              />
            )}
          </Group>
          <Week timetable={schedule} />
        </Paper>
      ))}
      {editing && <ScheduleForm initial={editing} onClose={() => setEditing(undefined)} />}
    </Stack>
  );
}
