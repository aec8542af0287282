import { Group, SimpleGrid } from '@mantine/core';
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
import { type JSX, memo } from 'react';
import { z } from 'zod';
import { frameSchema, type Widget } from '#canvas';
import { unwrapSchema } from '#widgets';
import { IconButton } from '../../shell/icon-button';
import { align, distribute } from '../changes/arrange';
import { pageSizeOf } from '../names';
import { committedState, currentPage, edit, editSelected, selectedWidgets, session, useSession } from '../session';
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

const arrange = (change: (widgets: Widget[]) => void): void =>
  edit((content) => change(selectedWidgets({ ...session(), content }).filter(({ locked }) => !locked)));

const GeometryField = memo(
  ({ field: [key, label, prefix] }: { field: (typeof geometryFields)[number] }): JSX.Element => {
    const unit = key === 'opacity' ? 100 : 1;
    const value = useSession((state) => {
      const [first, ...rest] = selectedWidgets(committedState(state)).map(
        (widget) => Math.round(widget[key] * unit * 100) / 100,
      );
      return rest.every((other) => other === first) ? first : undefined;
    });
    const schema = key === 'opacity' ? percentage : (unwrapSchema(frameSchema.shape[key]) as z.ZodType);
    const set = (next: number | undefined): void =>
      editSelected((widget) => Object.assign(widget, { [key]: (next ?? 0) / unit }), key);
    return (
      <NumberControl id={`measure-${key}`} label={label} prefix={prefix} schema={schema} value={value} onChange={set} />
    );
  },
);

export function Arrangement({ count }: { count: number }): JSX.Element {
  const pageSize = (): ReturnType<typeof pageSizeOf> => pageSizeOf(session().content.canvas, currentPage());
  return (
    <div className="section">
      <Group gap={0} justify="space-between">
        {alignments.map(([label, icon, axis, fraction]) => (
          <IconButton
            key={label}
            icon={icon}
            label={label}
            onClick={() => arrange((widgets) => align(widgets, pageSize(), axis, fraction))}
          />
        ))}
        <IconButton
          icon={AlignHorizontalSpaceBetween}
          label="Space evenly across"
          disabled={count < 3}
          onClick={() => arrange((widgets) => distribute(widgets, 'x'))}
        />
        <IconButton
          icon={AlignVerticalSpaceBetween}
          label="Space evenly down"
          disabled={count < 3}
          onClick={() => arrange((widgets) => distribute(widgets, 'y'))}
        />
      </Group>
      <SimpleGrid cols={3} spacing={6} verticalSpacing={6}>
        {geometryFields.map((field) => (
          <GeometryField key={field[0]} field={field} />
        ))}
      </SimpleGrid>
    </div>
  );
}
