import { Button, Group, Paper, Select, Stack, Text, TextInput, Title } from '@mantine/core';
import { ArrowUp, Plus, Trash2 } from 'lucide-react';
import { type JSX, useState } from 'react';
import { DARK, type Schedule, type ScreensOverview, type Slot } from '#protocol';
import { usePermission } from '../access/use-access';
import { api } from '../api';
import { FormDialog } from '../shell/form-dialog';
import { HoursFields } from '../shell/hours-fields';
import { IconButton } from '../shell/icon-button';
import { EmptyState } from '../shell/layout';
import { confirmAndSendChange } from '../shell/send-change';
import { type CanvasOption, useCanvasOptions } from './canvas-options';
import { WeekView } from './week-view';

const dailySlot = (canvas: string, from: string, until: string): Slot => ({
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
  choices: CanvasOption[];
  onChange(slot: Slot): void;
}): JSX.Element {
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
      <HoursFields value={slot} onChange={(hours) => onChange({ ...slot, ...hours })} />
    </Group>
  );
}

function ScheduleForm({ initial, onClose }: { initial: Schedule; onClose(): void }): JSX.Element {
  const [form, setForm] = useState(initial);
  const choices = useCanvasOptions();
  const { slots } = form;
  const otherCanvas = choices.find(({ value }) => value !== form.otherwise && value !== DARK)?.value ?? form.otherwise;
  const setSlots = (next: Slot[]): void => setForm({ ...form, slots: next });
  return (
    <FormDialog
      title={initial.name || 'New schedule'}
      action="Save"
      size={920}
      submit={() => api('POST /screens/schedules', { body: form })}
      onClose={onClose}
    >
      <Group grow>
        <TextInput
          label="Name"
          required
          withAsterisk={false}
          data-autofocus
          value={form.name}
          onChange={({ target }) => setForm({ ...form, name: target.value })}
        />
        <Select
          label="At all other times"
          allowDeselect={false}
          data={choices}
          value={form.otherwise}
          onChange={(otherwise) => otherwise && setForm({ ...form, otherwise })}
        />
      </Group>
      {slots.map((slot, index) => (
        <Paper key={String(index)} withBorder p="xs" display="flex">
          <SlotFields slot={slot} choices={choices} onChange={(next) => setSlots(slots.with(index, next))} />
          <IconButton
            icon={ArrowUp}
            label="Raise its priority"
            disabled={index === 0}
            onClick={() => setSlots(slots.with(index, slots[index - 1] as Slot).with(index - 1, slot))}
          />
          <IconButton icon={Trash2} label="Remove these hours" onClick={() => setSlots(slots.toSpliced(index, 1))} />
        </Paper>
      ))}
      <Group gap="xs">
        <Button
          size="xs"
          variant="default"
          onClick={() => setSlots([dailySlot(otherCanvas, '18:00', '22:00'), ...slots])}
        >
          Add hours for a canvas
        </Button>
        <Button size="xs" variant="default" onClick={() => setSlots([...slots, dailySlot(DARK, '22:00', '07:00')])}>
          Add dark hours
        </Button>
        <Text size="xs" c="dimmed">
          Where hours overlap, the upper ones win. Times are each screen's own.
        </Text>
      </Group>
      <WeekView timetable={form} />
    </FormDialog>
  );
}

export function Schedules({ overview: { schedules, screens } }: { overview: ScreensOverview }): JSX.Element {
  const [editing, setEditing] = useState<Schedule>();
  const canDesign = usePermission('design');
  const [first] = useCanvasOptions();
  return (
    <Stack gap="sm">
      {canDesign && (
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
        <EmptyState>
          A schedule changes a screen's canvas by date, weekday and hour, and can keep it dark at night.
        </EmptyState>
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
            {canDesign && (
              <Button size="xs" variant="default" onClick={() => setEditing(schedule)}>
                Edit
              </Button>
            )}
            {canDesign && (
              <IconButton
                icon={Trash2}
                label={`Delete ${schedule.name}`}
                onClick={() =>
                  confirmAndSendChange(
                    `Delete ${schedule.name}?`,
                    'Its canvases stay.',
                    'Delete',
                    'DELETE /screens/schedules/:id',
                    { params: { id: schedule.id } },
                  )
                }
              />
            )}
          </Group>
          <WeekView timetable={schedule} />
        </Paper>
      ))}
      {editing && <ScheduleForm initial={editing} onClose={() => setEditing(undefined)} />}
    </Stack>
  );
}
