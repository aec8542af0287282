import { Badge, Button, Group, Menu, Paper, Progress, Text, Title } from '@mantine/core';
import { useMutation, useQuery } from '@tanstack/react-query';
import { Plug, Trash2 } from 'lucide-react';
import { type JSX, useState } from 'react';
import { useLocation } from 'wouter';
import { type Connection, type ConnectionKind, connectionKinds, type SyncRun } from '#protocol';
import { askToConfirm } from '../../shell/confirm-dialog';
import { formatDateTime } from '../../shell/format';
import { IconButton } from '../../shell/icon-button';
import { showError } from '../../shell/notify';
import { callDonorApi, changeDonors } from '../donor-api';
import { ConnectionForm, syncIntervals } from './connection-form';

const outcomes = {
  changed: ['Synced', 'laurel'],
  unchanged: ['Synced', 'laurel'],
  waiting: ['Waits for approval', 'yellow'],
  failed: ['Failed', 'red'],
} as const;

const SyncRunLine = ({ run }: { run: SyncRun }): JSX.Element => (
  <Text size="sm">
    <Text span inherit c="dimmed">
      {formatDateTime(run.at)}.
    </Text>{' '}
    {run.words}
  </Text>
);

function LiveSource({ connection, onEdit }: { connection: Connection; onEdit(): void }): JSX.Element {
  const {
    id,
    name,
    kind,
    everyMinutes,
    running,
    history: [last, ...earlier],
  } = connection;
  const [, navigate] = useLocation();
  const { mutate: sync, isPending } = useMutation({
    mutationFn: (review: boolean) => changeDonors('sync', { id, review }),
    onSuccess: ({ batch }, review) => review && batch && navigate(`/donors/import/${batch}`),
    onError: showError,
  });
  const busy = isPending || running !== null;

  async function remove(): Promise<void> {
    const text = 'Its settings and secrets are deleted. The donors that it brought stay until you delete their source.';
    if (await askToConfirm({ title: `Disconnect ${name}?`, text, action: 'Disconnect', danger: true }))
      await changeDonors('deleteConnection', { id }).catch(showError);
  }

  return (
    <Paper component="article" aria-label={name} withBorder px="md" py="sm">
      <Group gap="xs">
        <Title order={2} fz="lg">
          {name}
        </Title>
        {last && (
          <Badge variant="light" tt="none" color={outcomes[last.outcome][1]}>
            {outcomes[last.outcome][0]}
          </Badge>
        )}
        {Boolean(last?.questions) && (
          <Badge variant="light" tt="none" color="yellow">
            Has questions
          </Badge>
        )}
        <Text size="sm" c="dimmed" mr="auto">
          {connectionKinds[kind].label} ·{' '}
          {syncIntervals.find(({ value }) => Number(value) === everyMinutes)?.label ?? `Every ${everyMinutes} minutes`}
        </Text>
        <Button size="xs" disabled={busy} onClick={() => sync(false)}>
          Sync now
        </Button>
        <Button size="xs" variant="default" disabled={busy} onClick={() => sync(true)}>
          Sync and review
        </Button>
        <Button size="xs" variant="default" onClick={onEdit}>
          Settings
        </Button>
        <IconButton icon={Trash2} label={`Disconnect ${name}`} onClick={remove} />
      </Group>
      <div role="status">
        {busy && (
          <Group gap="xs">
            <Text size="sm">{running?.doing ?? 'Connecting'}…</Text>
            <Progress w={160} value={(running?.share ?? 0) * 100} aria-label="Progress" />
          </Group>
        )}
        {!busy &&
          (last ? (
            <SyncRunLine run={last} />
          ) : (
            <Text size="sm" c="dimmed">
              Not synced yet. Its schedule begins with the first sync.
            </Text>
          ))}
      </div>
      {earlier.length > 0 && (
        <details>
          <Text component="summary" size="sm" c="dimmed" style={{ cursor: 'pointer' }}>
            Earlier syncs
          </Text>
          {earlier.map((run) => (
            <SyncRunLine key={run.at} run={run} />
          ))}
        </details>
      )}
    </Paper>
  );
}

export function LiveSources(): JSX.Element {
  const { data: connections = [] } = useQuery({
    queryKey: ['donors', 'connections'],
    queryFn: () => callDonorApi('connections', {}),
    refetchInterval: 1_000,
  });
  const [editing, setEditing] = useState<Connection>();
  const blank = (kind: ConnectionKind): Connection => ({
    id: '',
    kind,
    name: connectionKinds[kind].label.replace(/ or .*/, ''),
    settings: {},
    everyMinutes: 60,
    secrets: [],
    history: [],
    running: null,
  });
  return (
    <>
      <Menu position="bottom-start">
        <Menu.Target>
          <Button variant="default" mr="auto" leftSection={<Plug size={16} />}>
            Connect a sheet or a CRM
          </Button>
        </Menu.Target>
        <Menu.Dropdown>
          {Object.entries(connectionKinds).map(([kind, { label }]) => (
            <Menu.Item key={kind} onClick={() => setEditing(blank(kind as ConnectionKind))}>
              {label}
            </Menu.Item>
          ))}
        </Menu.Dropdown>
      </Menu>
      {connections.map((connection) => (
        <LiveSource key={connection.id} connection={connection} onEdit={() => setEditing(connection)} />
      ))}
      {editing && <ConnectionForm initial={editing} onClose={() => setEditing(undefined)} />}
    </>
  );
}
