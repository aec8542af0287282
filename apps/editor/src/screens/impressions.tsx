import { Button, Group, Stack, Text, TextInput } from '@mantine/core';
import { useDebouncedValue } from '@mantine/hooks';
import { Download } from 'lucide-react';
import { type JSX, useState } from 'react';
import { apiUrl, useApi } from '../api';
import { formatIsoDate, pluralize } from '../shell/format';
import { SimpleTable } from '../shell/layout';

export function Impressions(): JSX.Element {
  const [filter, setFilter] = useState({
    query: '',
    first: formatIsoDate(Date.now() - 30 * 86_400_000),
    last: formatIsoDate(Date.now() + 86_400_000),
  });
  const [query] = useDebouncedValue(filter, 200);
  const {
    data: { total = 0, rows = [] } = {},
    error,
    isPending,
  } = useApi('GET /screens/showings', { query, pollMs: 30_000 });
  const nothingCounted = query.query
    ? 'No such name has been counted for these days.'
    : 'Nothing has been counted for these days. Screens send their counts every minute.';
  const input = (key: keyof typeof filter, label: string, type: string): JSX.Element => (
    <TextInput
      label={label}
      type={type}
      value={filter[key]}
      onChange={({ target }) => (target.value || key === 'query') && setFilter({ ...filter, [key]: target.value })}
    />
  );
  return (
    <Stack gap="sm">
      <Group align="end" gap="xs">
        {input('query', 'Name', 'search')}
        {input('first', 'First day', 'date')}
        {input('last', 'Last day', 'date')}
        <Button
          component="a"
          href={apiUrl('GET /screens/showings/export', { query })}
          download
          variant="default"
          ml="auto"
          leftSection={<Download size={16} />}
        >
          Export by day
        </Button>
      </Group>
      <SimpleTable
        headings={['Name', 'List', 'Times shown', 'Times tapped']}
        rows={rows.map(({ name, list, shown, tapped }) => [
          `${list}\n${name}`,
          name,
          list,
          shown.toLocaleString(),
          tapped.toLocaleString(),
        ])}
        empty={error?.message ?? (isPending ? 'Counting…' : nothingCounted)}
      />
      <Text size="sm" c="dimmed">
        {total > rows.length && `These are the first of ${pluralize(total, 'name')}; the export has them all. `}Nothing
        is recorded about visitors, or what they search for.
      </Text>
    </Stack>
  );
}
