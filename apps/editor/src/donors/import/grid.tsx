import { Group, Switch, Text } from '@mantine/core';
import { EyeOff, Undo2 } from 'lucide-react';
import { type CSSProperties, type JSX, useState } from 'react';
import type { BatchView, GridRow } from '#protocol';
import { queries } from '../../api';
import { complain } from '../../shell/notify';
import { Tool } from '../../shell/tool';
import { counted } from '../../shell/words';
import { LongTable } from '../long-table';
import { ask } from '../office';

const [COLUMN_WIDTH, PROBLEM_WIDTH] = [150, 380];

export function Grid({ batch }: { batch: BatchView }): JSX.Element {
  const { id, rowsWithProblems } = batch;
  const [onlyProblems, setOnlyProblems] = useState(rowsWithProblems > 0);
  const columns = batch.columns.flatMap((column, at) => (column.use === 'ignore' ? [] : { ...column, at }));
  // Only the rows are asked for again. The whole batch is, when its changes are looked at.
  const mend = (row: number, cells: Record<number, string> | null): Promise<void> =>
    ask('mend', { id, row, cells }).then(() => queries.invalidateQueries({ queryKey: ['donors', 'rows'] }), complain);

  const row = ({ number, cells, first, skipped, mended, problems }: GridRow): JSX.Element => (
    <tr key={number} data-more={first ? undefined : ''}>
      <td className="figure">{number}</td>
      <td>
        <Tool
          small
          icon={skipped ? Undo2 : EyeOff}
          label={`${skipped ? 'Take back' : 'Leave out'} row ${number}`}
          onClick={() => mend(number, skipped ? {} : null)}
        />
      </td>
      {rowsWithProblems > 0 && (
        <td title={problems.map(({ message }) => message).join('\n')}>
          <Text span size="xs" c={problems.length > 0 ? 'red' : 'dimmed'}>
            {problems.map(({ message }) => message).join('; ') ||
              (skipped ? 'Left out' : mended.length > 0 ? 'Mended' : '')}
          </Text>
        </td>
      )}
      {columns.map(({ at, header, letter }) => {
        const [value, problem] = [cells[at] ?? '', problems.find(({ column }) => column === at)];
        return (
          <td key={at} className="cell">
            <input
              key={value}
              aria-label={`${header || letter}, row ${number}`}
              aria-invalid={problem !== undefined}
              title={problem?.message}
              data-mended={mended.includes(at) || undefined}
              disabled={skipped}
              defaultValue={value}
              onBlur={({ target }) =>
                target.value !== target.defaultValue.replaceAll('\n', '') && mend(number, { [at]: target.value.trim() })
              }
              onKeyDown={({ key, currentTarget }) => key === 'Enter' && currentTarget.blur()}
            />
          </td>
        );
      })}
    </tr>
  );

  return (
    <div style={{ '--above': '250px' } as CSSProperties}>
      <Group justify="space-between" mb="xs">
        <Text size="sm" c="dimmed">
          Type in a cell to mend it. A row with a bad amount or date keeps its name; an unclear wish keeps the name off
          the wall.
        </Text>
        <Switch
          label={`Only the ${counted(rowsWithProblems, 'row')} with problems`}
          withThumbIndicator={false}
          disabled={rowsWithProblems === 0}
          checked={onlyProblems}
          onChange={({ target }) => setOnlyProblems(target.checked)}
        />
      </Group>
      <LongTable
        key={String(onlyProblems)}
        label="The file's rows, each donor's together"
        queryKey={['rows', id, onlyProblems]}
        fetch={(from, count) => ask('rows', { id, from, count, onlyProblems })}
        minWidth={130 + columns.length * COLUMN_WIDTH + (rowsWithProblems > 0 ? PROBLEM_WIDTH : 0)}
        head={
          <tr>
            <th className="figure" style={{ width: 76 }}>
              Row
            </th>
            <th style={{ width: 54 }}>Omit</th>
            {rowsWithProblems > 0 && <th style={{ width: PROBLEM_WIDTH }}>Problem</th>}
            {columns.map(({ at, header, letter }) => (
              <th key={at}>{header || letter}</th>
            ))}
          </tr>
        }
        row={row}
        empty="No rows."
      />
    </div>
  );
}
