import { Button, Group, SimpleGrid } from '@mantine/core';
import {
  AlignCenterHorizontal,
  AlignCenterVertical,
  AlignEndHorizontal,
  AlignEndVertical,
  AlignHorizontalSpaceBetween,
  AlignStartHorizontal,
  AlignStartVertical,
  AlignVerticalSpaceBetween,
} from 'lucide-react';
import type { JSX } from 'react';
import { z } from 'zod';
import { frameSchema, type Widget } from '#canvas';
import { type Box, boxOf, contains, unwrapSchema } from '#widgets';
import { IconButton } from '../../shell/icon-button';
import { align, distribute } from '../changes/arrange';
import { unitsOf } from '../changes/groups';
import { groupSelection, ungroupSelection } from '../commands';
import { boundsOf, centreOf, selectionFrame, transformWithGroup } from '../geometry';
import { pageSizeOf } from '../names';
import {
  committedState,
  currentPage,
  edit,
  editSelected,
  selectedGroup,
  selectedWidgets,
  session,
  useSession,
} from '../session';
import { screensOf } from '../workspace/guide-lines';
import { NumberControl } from './basic-controls';

const alignments = [
  ['Align left', AlignStartVertical, 'x', 0],
  ['Centre across', AlignCenterVertical, 'x', 0.5],
  ['Align right', AlignEndVertical, 'x', 1],
  ['Align top', AlignStartHorizontal, 'y', 0],
  ['Centre down', AlignCenterHorizontal, 'y', 0.5],
  ['Align bottom', AlignEndHorizontal, 'y', 1],
] as const;

const geometryFields = [
  ['x', 'X', 'X'],
  ['y', 'Y', 'Y'],
  ['rotation', 'Rotation', '↻'],
  ['width', 'Width', 'W'],
  ['height', 'Height', 'H'],
  ['opacity', 'Opacity', '%'],
] as const;

const percentage = z.number().min(0).max(100);

/** Widgets that were picked out of one group are arranged among themselves. */
function selectedUnits(state = session()): Widget[][] {
  const widgets = selectedWidgets(state).filter(({ locked }) => !locked);
  const units = unitsOf(widgets);
  return units.length === 1 && !selectedGroup(state) ? widgets.map((widget) => [widget]) : units;
}

const arrange = (change: (units: Widget[][]) => void): void =>
  edit((content) => change(selectedUnits({ ...session(), content })));

/** What one widget or group is aligned to: its page, or on a wall the screen that it fits on. */
function alignmentFrame(): Box {
  const { canvas } = session().content;
  const page = boxOf(pageSizeOf(canvas, currentPage()));
  const bounds = boundsOf(selectedWidgets());
  const screen = screensOf(canvas, currentPage()).find((one) => contains(one, centreOf(bounds)));
  return screen && bounds.width < screen.width && bounds.height <= screen.height ? screen : page;
}

/** A group's place and size are those of the box round it. */
function setGroupGeometry(key: 'x' | 'y' | 'width' | 'height', value: number): void {
  const from = selectionFrame(selectedWidgets());
  editSelected((widget) => Object.assign(widget, transformWithGroup(widget, from, { ...from, [key]: value })), key);
}

interface GeometryFieldProps {
  field: (typeof geometryFields)[number];
  widgets: Widget[];
  isGroup: boolean;
}

function GeometryField({ field: [key, label, prefix], widgets, isGroup }: GeometryFieldProps): JSX.Element {
  const unit = key === 'opacity' ? 100 : 1;
  const isOfGroup = isGroup && key !== 'opacity' && key !== 'rotation';
  const frames = isOfGroup ? [{ ...selectionFrame(widgets), opacity: 1 }] : widgets;
  const [first, ...rest] = frames.map((widget) => Math.round(widget[key] * unit * 100) / 100);
  const schema = key === 'opacity' ? percentage : (unwrapSchema(frameSchema.shape[key]) as z.ZodType);
  const set = (next = 0): void =>
    isOfGroup
      ? setGroupGeometry(key, next)
      : editSelected((widget) => Object.assign(widget, { [key]: next / unit }), key);
  return (
    <NumberControl
      id={`measure-${key}`}
      label={label}
      prefix={prefix}
      placeholder="Mixed"
      schema={schema}
      value={rest.every((other) => other === first) ? first : undefined}
      onChange={set}
      onlyWhenFinished={isGroup}
    />
  );
}

export function Arrangement(): JSX.Element {
  // A drag changes nothing here until it ends.
  const content = useSession((state) => committedState(state).content);
  const state = { ...session(), content, selection: useSession(({ selection }) => selection) };
  const widgets = selectedWidgets(state);
  const count = selectedUnits(state).length;
  const isGroup = selectedGroup(state) !== undefined;
  return (
    <div className="section">
      <Group gap={0} justify="space-between">
        {alignments.map(([label, icon, axis, fraction]) => (
          <IconButton
            key={label}
            icon={icon}
            label={label}
            onClick={() => arrange((units) => align(units, alignmentFrame(), axis, fraction))}
          />
        ))}
        <IconButton
          icon={AlignHorizontalSpaceBetween}
          label="Space evenly across"
          disabled={count < 3}
          onClick={() => arrange((units) => distribute(units, 'x'))}
        />
        <IconButton
          icon={AlignVerticalSpaceBetween}
          label="Space evenly down"
          disabled={count < 3}
          onClick={() => arrange((units) => distribute(units, 'y'))}
        />
      </Group>
      <SimpleGrid cols={3} spacing={6} verticalSpacing={6}>
        {geometryFields.map((field) => (
          <GeometryField key={field[0]} field={field} widgets={widgets} isGroup={isGroup} />
        ))}
      </SimpleGrid>
      {(isGroup || count > 1) && (
        <Button size="compact-xs" variant="light" mr="auto" onClick={isGroup ? ungroupSelection : groupSelection}>
          {isGroup ? 'Ungroup' : 'Group these'}
        </Button>
      )}
    </div>
  );
}
