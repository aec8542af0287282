import { Group, Switch, Text } from '@mantine/core';
import { type CSSProperties, type JSX, useCallback, useMemo, useState } from 'react';
import type { BatchView, GridRow } from '#protocol';
import { queries } from '../../api';
import { showError } from '../../shell/notify';
import { callDonorApi } from '../donor-api';
import { VirtualTable } from '../virtual-table';
import { Line, type Mend } from './line';

const COLUMN_WIDTH = 170;
const PROBLEM_WIDTH = 400;

export function Grid({ batch }: { batch: BatchView }): JSX.Element {
  const { id, rowsWithProblems } = batch;
  const [onlyProblems, setOnlyProblems] = useState(rowsWithProblems > 0);
  const columns = useMemo(
    () => batch.columns.flatMap((column, at) => (column.use === 'ignore' ? [] : { ...column, at })),
    [batch],
  );
  // Only the rows are asked for again. The whole batch is, when its changes are looked at.
  const mend = useCallback<Mend>(
    (row, cells) =>
      callDonorApi('mend', { id, row, cells }).then(
        () => queries.invalidateQueries({ queryKey: ['donors', 'rows'] }),
        showError,
      ),
    [id],
  );

  const row = (one: GridRow): JSX.Element => (
    <Line key={one.number} row={one} columns={columns} withProblems={rowsWithProblems > 0} mend={mend} />
  );

  return (
    <div style={{ '--above': '250px' } as CSSProperties}>
      <Group justify="space-between" mb="xs">
        <Text size="sm" c="dimmed">
          Click a cell to mend it. A row with a bad amount or date keeps its name; an unclear wish keeps the name off
          the wall.
        </Text>
        <Switch
          label="Only rows with problems"
          withThumbIndicator={false}
          disabled={rowsWithProblems === 0}
          checked={onlyProblems}
          onChange={({ target }) => setOnlyProblems(target.checked)}
        />
      </Group>
      <VirtualTable
        key={String(onlyProblems)}
        label="The file's rows, each donor's together"
        queryKey={['rows', id, onlyProblems]}
        fetch={(from, count) => callDonorApi('rows', { id, from, count, onlyProblems })}
        minWidth={160 + columns.length * COLUMN_WIDTH + (rowsWithProblems > 0 ? PROBLEM_WIDTH : 0)}
        head={() => (
          <tr>
            <th className="figure" style={{ width: 76 }}>
              Row
            </th>
            <th style={{ width: 84 }}>Keep</th>
            {rowsWithProblems > 0 && <th style={{ width: PROBLEM_WIDTH }}>Problem</th>}
            {columns.map(({ at, header, letter }) => (
              <th key={at}>{header || letter}</th>
            ))}
          </tr>
        )}
        row={row}
        empty="No rows."
      />
    </div>
  );
}
