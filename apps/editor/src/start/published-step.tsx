import { Anchor, Button, Stack, Text, Title } from '@mantine/core';
import { ExternalLink } from 'lucide-react';
import type { JSX } from 'react';
import { Link } from 'wouter';
import { withBasePath } from '#protocol';
import { useApi } from '../api';
import { useDonorQuery } from '../donors/donor-api';
import { FileNotice } from '../home/file-notice';
import { pluralize } from '../shell/format';
import { Preview } from './preview';

export function PublishedStep({ id }: { id: string }): JSX.Element {
  const file = useApi('GET /canvases').data?.file;
  const pairs = useDonorQuery('duplicates', { count: 1 }).data?.total;
  const duplicates = pairs
    ? [
        [
          '/donors/duplicates',
          'Look at the duplicates',
          `${pluralize(pairs, 'pair')} of names may be one donor.`,
        ] as const,
      ]
    : [];
  const nextSteps = [
    ...duplicates,
    ['/donors/proof', 'Proofread the names', 'Print them exactly as they show.'],
    ['/screens', 'Put it on a screen', 'Pair the screen in your lobby.'],
    [`/canvases/${id}`, 'Change the design', 'Move, restyle or add anything.'],
    ['/donors', 'Add new donors', 'Import the next file, and the wall follows.'],
  ] as const;
  return (
    <div className="start-columns">
      <Preview id={id} />
      <Stack gap="sm">
        <Title order={2}>Your wall is published</Title>
        {file && <FileNotice file={file} />}
        <Button
          size="md"
          component="a"
          href={withBasePath('/player')}
          target="_blank"
          leftSection={<ExternalLink size={16} />}
        >
          Open the wall
        </Button>
        {nextSteps.map(([path, label, more]) => (
          <div key={path}>
            <Anchor component={Link} href={path} fw={600}>
              {label}
            </Anchor>
            <Text size="sm" c="dimmed">
              {more}
            </Text>
          </div>
        ))}
      </Stack>
    </div>
  );
}
