import { Alert, Button, Code, Group, Stack, Text, Title } from '@mantine/core';
import { useMutation } from '@tanstack/react-query';
import type { JSX } from 'react';
import type { BackupStatus, ServerStatus } from '#protocol';
import { formatBytes, formatDateTime, pluralize } from '../shell/format';
import { EmptyState, SimpleTable } from '../shell/layout';
import { sendChange } from '../shell/send-change';

function BackupList({ backups: { folder, freeBytes, keep, files } }: { backups: BackupStatus }): JSX.Element {
  return (
    <>
      <Text size="sm" c="dimmed">
        Each night Laurel writes a backup to <Code>{folder}</Code>
        {freeBytes !== null && `, which has ${formatBytes(freeBytes)} free`}. It keeps one for each of the last{' '}
        {pluralize(keep.days, 'day')}, {pluralize(keep.weeks, 'week')} and {pluralize(keep.months, 'month')}.
      </Text>
      <SimpleTable
        headings={['Made', 'File', 'Size']}
        rows={files.map(({ name, at, bytes }) => [name, formatDateTime(at), name, formatBytes(bytes)])}
        empty="There is no backup yet."
      />
    </>
  );
}

export function Backups({ status: { backups, disk, database, earlierCopies } }: { status: ServerStatus }): JSX.Element {
  const { mutate, isPending } = useMutation({ mutationFn: () => sendChange('POST /server/backup') });
  return (
    <Stack component="section" gap="xs">
      <Group justify="space-between">
        <Title order={2} fz={22}>
          Backups
        </Title>
        {backups && (
          <Button variant="default" loading={isPending || backups.running} onClick={() => mutate()}>
            Back up now
          </Button>
        )}
      </Group>
      {backups ? (
        <BackupList backups={backups} />
      ) : (
        <EmptyState>
          Nothing is backed up. Start the server with <Code>--backup-dir FOLDER</Code>, and it makes a backup each
          night. A folder on another disk is best.
        </EmptyState>
      )}
      {backups && (
        <Text size="sm" c="dimmed">
          To bring one back, stop the server and run{' '}
          <Code>
            laurel restore FILE --data {disk?.folder ?? 'FOLDER'}
            {database === 'PostgreSQL' && ' --database NEW --previous-database OLD'}
          </Code>
        </Text>
      )}
      {earlierCopies.length > 0 && (
        <Alert color="yellow" role="note" title="The data folder holds earlier data">
          An upgrade or a restore has set aside <Code>{earlierCopies.join(', ')}</Code>. That still names every donor,
          even one whom you erase later, so delete it once you are sure that all is well.
        </Alert>
      )}
    </Stack>
  );
}
