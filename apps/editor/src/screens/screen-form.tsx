import { Autocomplete, Checkbox, Group, NumberInput, Select, SimpleGrid, Text, TextInput } from '@mantine/core';
import { type JSX, useState } from 'react';
import type { ScreenSettings, ScreenSummary, ScreensOverview, Tile } from '#protocol';
import { api } from '../api';
import { FormDialog } from '../shell/form-dialog';
import { useCanvasOptions } from './canvas-options';
import { playerHint } from './player-hint';

function TileFields({
  tile,
  others,
  onChange,
}: {
  tile: Tile;
  others: Tile[];
  onChange(tile: Tile): void;
}): JSX.Element {
  const numberInput = (key: 'columns' | 'rows' | 'column' | 'row', label: string): JSX.Element => (
    <NumberInput
      label={label}
      min={1}
      max={32}
      allowDecimal={false}
      value={tile[key] || ''}
      onChange={(value) => onChange({ ...tile, [key]: Number(value) })}
    />
  );
  return (
    <>
      <Group grow align="start">
        <Autocomplete
          label="Wall"
          description="The same on all of its screens"
          inputWrapperOrder={['label', 'input', 'description']}
          data={[...new Set(others.map(({ wall }) => wall))]}
          value={tile.wall}
          onChange={(wall) =>
            onChange({
              ...tile,
              ...others.find((other) => other.wall === wall),
              wall,
              column: tile.column,
              row: tile.row,
            })
          }
        />
        <NumberInput
          label="Gap between pictures"
          description="Both bezels, as a share of a picture's width"
          inputWrapperOrder={['label', 'input', 'description']}
          suffix="%"
          min={0}
          max={100}
          defaultValue={tile.bezel}
          key={tile.wall}
          onChange={(bezel) => onChange({ ...tile, bezel: Number(bezel) })}
        />
      </Group>
      <SimpleGrid cols={4}>
        {numberInput('columns', 'Screens across')}
        {numberInput('rows', 'Screens down')}
        {numberInput('column', 'Its column')}
        {numberInput('row', 'Its row')}
      </SimpleGrid>
    </>
  );
}

/** Pairs a screen by its code, or one that plays already; or changes a paired one. */
export function ScreenForm({
  screen,
  overview,
  onClose,
}: {
  screen: ScreenSummary | undefined;
  overview: ScreensOverview;
  onClose(): void;
}): JSX.Element {
  const [form, setForm] = useState<ScreenSettings>(screen ?? { name: '', group: '', plays: '' });
  const [code, setCode] = useState('');
  const set = (change: Partial<ScreenSettings>): void => setForm({ ...form, ...change });
  const tiles = overview.screens.flatMap(({ id, tile }) => (id !== screen?.id && tile) || []);
  const next = tiles.at(-1) ?? { wall: 'Wall', columns: 2, rows: 1, column: 0, row: 1, bezel: 0 };
  const choices = [
    { value: '', label: 'The default canvas' },
    { group: 'Canvases', items: useCanvasOptions() },
    { group: 'Schedules', items: overview.schedules.map(({ id, name }) => ({ value: id, label: name })) },
  ];
  const submit = (): Promise<unknown> =>
    screen?.paired
      ? api('PUT /screens/:id', { params: { id: screen.id }, body: form })
      : api('POST /screens', { body: { ...form, code, id: screen?.id } });

  return (
    <FormDialog
      title={screen?.paired ? screen.name : 'Pair a screen'}
      action={screen?.paired ? 'Save' : 'Pair'}
      size={580}
      submit={submit}
      onClose={onClose}
    >
      {!screen && (
        <>
          <Text size="sm" c="dimmed">
            {playerHint(overview.networkName)} A screen that plays already needs no code: choose Pair on its card.
          </Text>
          <TextInput
            label="Code"
            size="lg"
            placeholder="ACD 347"
            required
            withAsterisk={false}
            autoComplete="off"
            data-autofocus
            value={code}
            onChange={({ target }) => setCode(target.value.toUpperCase())}
          />
        </>
      )}
      <Group grow>
        <TextInput
          label="Name"
          placeholder="Lobby left"
          required
          withAsterisk={false}
          value={form.name}
          onChange={({ target }) => set({ name: target.value })}
        />
        <Autocomplete
          label="Group"
          placeholder="None"
          data={[...new Set(overview.screens.flatMap(({ group }) => group || []))]}
          value={form.group}
          onChange={(group) => set({ group })}
        />
      </Group>
      <Group grow>
        <Select<string>
          label="Plays"
          allowDeselect={false}
          data={choices}
          value={form.plays}
          onChange={(plays) => set({ plays: plays ?? '' })}
        />
        <Select
          label="Time zone"
          placeholder={screen?.health?.timeZone ?? 'Its own'}
          searchable
          data={[...new Set(['UTC', ...Intl.supportedValuesOf('timeZone')])]}
          value={form.timeZone ?? null}
          onChange={(zone) => set({ timeZone: zone ?? undefined })}
        />
      </Group>
      <Checkbox
        label="Shift the picture slowly, against burn-in"
        checked={form.pixelShift ?? false}
        onChange={({ target }) => set({ pixelShift: target.checked })}
      />
      <Checkbox
        label="It is part of a wall of several screens"
        checked={form.tile !== undefined}
        onChange={({ target }) =>
          set({ tile: target.checked ? { ...next, column: Math.min(next.columns, next.column + 1) } : undefined })
        }
      />
      {form.tile && <TileFields tile={form.tile} others={tiles} onChange={(tile) => set({ tile })} />}
    </FormDialog>
  );
}
