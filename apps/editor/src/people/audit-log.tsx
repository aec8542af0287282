import { Button, Group } from '@mantine/core';
import { type JSX, useState } from 'react';
import { useApi } from '../api';
import { formatDateTime } from '../shell/format';
import { SimpleTable } from '../shell/layout';
import { LoadingPage } from '../shell/loading-page';

/** As many as the server sends at once. */
const ENTRIES_PER_PAGE = 200;

export function AuditLog(): JSX.Element {
  /** Where each page after the first begins, up to the one on show. */
  const [starts, setStarts] = useState<number[]>([]);
  const { data, error } = useApi('GET /people/audit', { query: { before: starts.at(-1) } });
  if (!data) return <LoadingPage error={error} />;
  const last = data[ENTRIES_PER_PAGE - 1];
  return (
    <>
      <SimpleTable
        headings={['When', 'Who', 'What']}
        rows={data.map(({ id, at, by, what }) => [
          id,
          formatDateTime(at),
          by ?? 'Someone, before there were accounts',
          what,
        ])}
        empty={starts.length > 0 ? 'There is nothing earlier.' : 'Nothing has been changed yet.'}
      />
      <Group mt="sm" gap="xs">
        {starts.length > 0 && (
          <Button variant="default" onClick={() => setStarts(starts.slice(0, -1))}>
            Later
          </Button>
        )}
        {last && (
          <Button variant="default" onClick={() => setStarts([...starts, last.at])}>
            Earlier
          </Button>
        )}
      </Group>
    </>
  );
}
