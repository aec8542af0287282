import { Alert, Anchor, Button, Group, Paper, Stack, Text } from '@mantine/core';
import { Trash2 } from 'lucide-react';
import type { JSX } from 'react';
import { Link, useLocation } from 'wouter';
import type { Source } from '#donors';
import { endingsOf, type Overview } from '#protocol';
import { askToConfirm } from '../shell/confirm-dialog';
import { pickFiles } from '../shell/files';
import { formatDateTime, pluralize } from '../shell/format';
import { IconButton } from '../shell/icon-button';
import { SimpleTable } from '../shell/layout';
import { showError, showMessage } from '../shell/notify';
import { changeDonors, useDonorQuery } from './donor-api';
import { stageFile } from './import/staging';
import { LiveSources } from './live/live-sources';
import { RemoveSamplesButton, SampleBadge } from './samples';

async function undo(): Promise<void> {
  const text =
    'Its source goes back to what it held before, and the screens follow. Whoever became anonymous stays anonymous.';
  if (await askToConfirm({ title: 'Undo the last import?', text, action: 'Undo it' }))
    await changeDonors('undo', {}).then(() => showMessage('The import has been undone.'), showError);
}

async function remove({ id, name, donors }: Source): Promise<void> {
  const text = `Its ${pluralize(donors, 'donor')} leave every list and every screen, and lists that draw on it alone are deleted. This cannot be undone.`;
  if (await askToConfirm({ title: `Delete ${name}?`, text, action: 'Delete', danger: true }))
    await changeDonors('deleteSource', { id }).catch(showError);
}

/** Laurel keeps no file once it is committed, so its questions can be asked again only of the file or the service. */
function OpenQuestions({ source: { name, open } }: { source: Source }): JSX.Element | null {
  const [, navigate] = useLocation();
  const connections = useDonorQuery('connections', {}).data;
  if (!open?.questions || !connections) return null;
  const isLive = connections.some((connection) => connection.name.toLowerCase() === name.toLowerCase());

  async function importAgain(): Promise<void> {
    const [file] = await pickFiles(endingsOf('table'));
    if (file) navigate(`/donors/import/${await stageFile(file, name)}`);
  }

  return (
    <Text span display="block" size="sm" c="yellow.8">
      {pluralize(open.questions, 'question is', 'questions are')} unanswered
      {open.held > 0 && `, and ${pluralize(open.held, 'name is', 'names are')} held back`}.{' '}
      {isLive ? (
        'To answer, choose Sync and review.'
      ) : (
        <Anchor component="button" inherit underline="always" onClick={() => importAgain().catch(showError)}>
          Choose the file again to answer
        </Anchor>
      )}
      {open.held > 0 && (
        <Anchor component={Link} href="/donors/people?show=withheld" inherit underline="always" ml="sm">
          See who is off the wall
        </Anchor>
      )}
    </Text>
  );
}

export function Sources({ overview }: { overview: Overview }): JSX.Element {
  const { sources, batches, undo: last } = overview;
  return (
    <Stack gap="sm">
      {batches.map(({ id, file, source, stagedAt }) => (
        <Alert key={id} color="yellow" role="status" py="xs">
          <Group justify="space-between">
            <Text size="sm">
              {file === source && 'A sync of '}
              <b>{file}</b> has been waiting {file === source ? 'for approval' : `to go into ${source}`} since{' '}
              {formatDateTime(stagedAt)}.
            </Text>
            <Button component={Link} href={`/donors/import/${id}`} size="xs" variant="default">
              Look at it
            </Button>
          </Group>
        </Alert>
      ))}
      <LiveSources />
      {last && (
        <Paper withBorder px="md" py="xs">
          <Group justify="space-between">
            <Text size="sm">
              The last import was <b>{last.file}</b>, on {formatDateTime(last.at)}
              {last.by && `, by ${last.by}`}.
            </Text>
            <Button size="xs" variant="default" onClick={undo}>
              Undo the last import
            </Button>
          </Group>
        </Paper>
      )}
      <SimpleTable
        headings={['Source', 'Donors', 'Rows', 'Last imported', 'Remove']}
        empty="There are no sources yet. Import a file, or connect a sheet or a CRM."
        rows={sources
          .toSorted((a, b) => Number(a.sample) - Number(b.sample))
          .map((source) => [
            source.id,
            <span key="name">
              {source.name} {source.sample && <SampleBadge />}
              <OpenQuestions source={source} />
            </span>,
            source.donors.toLocaleString(),
            source.gifts.toLocaleString(),
            source.importedAt ? formatDateTime(source.importedAt) : 'Never',
            <IconButton key="remove" icon={Trash2} label={`Delete ${source.name}`} onClick={() => remove(source)} />,
          ])}
      />
      <Group justify="space-between">
        <Text size="sm" c="dimmed">
          Each place that your files come from is a source. An import changes only its own source, and remembers its
          columns for the next.
        </Text>
        <RemoveSamplesButton overview={overview} />
      </Group>
    </Stack>
  );
}
