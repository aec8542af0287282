import { Button, Group, Stack, Text, TextInput } from '@mantine/core';
import { useDebouncedValue } from '@mantine/hooks';
import { Download } from 'lucide-react';
import { type JSX, useState } from 'react';
import { EDITOR_API, type Showing, type Stretch } from '#protocol';
import { useApi } from '../api';
import { Sheet } from '../shell/parts';
import { counted, dayOf } from '../shell/words';

export function Showings(): JSX.Element {
  const [asked, setAsked] = useState({
    query: '',
    first: dayOf(Date.now() - 30 * 86_400_000),
    last: dayOf(Date.now() + 86_400_000),
  });
  const [query] = useDebouncedValue(String(new URLSearchParams(asked)), 200);
  const { data: { total = 0, rows = [] } = {} } = useApi<Stretch<Showing>>(`/screens/showings?${query}`, 30_000);
  const input = (key: keyof typeof asked, label: string, type: string): JSX.Element => (
    <TextInput
      label={label}
      type={type}
      value={asked[key]}
      onChange={({ target }) => (target.value || key === 'query') && setAsked({ ...asked, [key]: target.value })}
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
          href={`${EDITOR_API}/screens/showings/export?${query}`}
          download
          variant="default"
          ml="auto"
          leftSection={<Download size={16} />}
        >
          Export by day
        </Button>
      </Group>
      <Sheet
        heads={['Name', 'List', 'Times shown', 'Times tapped']}
        rows={rows.map(({ name, list, shown, tapped }) => [
          `${list}\n${name}`,
          name,
          list,
          shown.toLocaleString(),
          tapped.toLocaleString(),
        ])}
        empty="Nothing has been counted for these days. Screens send their counts every minute."
      />
      <Text size="sm" c="dimmed">
        {total > rows.length && `These are the first of ${counted(total, 'name')}; the export has them all. `}Nothing is
        recorded about visitors, or what they search for.
      </Text>
    </Stack>
  );
}
