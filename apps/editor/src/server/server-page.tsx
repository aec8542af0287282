import { Button, Paper, Progress, SimpleGrid, Stack, Text, Title } from '@mantine/core';
import { Bell } from 'lucide-react';
import { type JSX, type ReactNode, useState } from 'react';
import type { ServerStatus } from '#protocol';
import { useApi } from '../api';
import { AlertsForm } from '../screens/alerts-form';
import { formatBytes, formatDateTime } from '../shell/format';
import { LoadingPage } from '../shell/loading-page';
import { Shell } from '../shell/shell';
import { Backups } from './backups';

const POLL_MS = 5_000;

interface FactProps {
  title: string;
  value: string;
  isBad: boolean;
  children: ReactNode;
}

const Fact = ({ title, value, isBad, children }: FactProps): JSX.Element => (
  <Paper component="section" aria-label={title} withBorder p="md">
    <Title order={2} ff="text" fz="sm" c="dimmed">
      {title}
    </Title>
    <Text ff="heading" fz={24} mb={4} c={isBad ? 'red.9' : undefined}>
      {value}
    </Text>
    <Text component="div" size="sm" c="dimmed" style={{ overflowWrap: 'anywhere' }}>
      {children}
    </Text>
  </Paper>
);

function Facts({ status: { version, problems, database, disk, backups } }: { status: ServerStatus }): JSX.Element {
  const ails = (...parts: string[]): boolean => problems.some(({ of }) => parts.includes(of));
  const [newest] = backups?.files ?? [];
  return (
    <SimpleGrid cols={{ base: 1, sm: 3 }}>
      <Fact
        title="Database"
        value={ails('database', 'donors') ? 'Needs attention' : 'In good order'}
        isBad={ails('database', 'donors')}
      >
        {database}, with Laurel {version}
      </Fact>
      <Fact title="Disk" value={disk ? `${formatBytes(disk.freeBytes)} free` : 'Not known'} isBad={ails('disk')}>
        {disk && (
          <>
            <Progress
              value={100 - (100 * disk.freeBytes) / disk.totalBytes}
              color={ails('disk') ? 'red' : undefined}
              aria-label="Used"
              mb={6}
            />
            Of {formatBytes(disk.totalBytes)}, where {disk.folder} lies
          </>
        )}
      </Fact>
      <Fact
        title="Last backup"
        value={newest ? formatDateTime(newest.at) : backups ? 'None yet' : 'Not set up'}
        isBad={ails('backup')}
      >
        {newest && `${formatBytes(newest.bytes)}, and it opened when it was checked`}
      </Fact>
    </SimpleGrid>
  );
}

export function ServerPage(): JSX.Element {
  const { data, error } = useApi('GET /server', { pollMs: POLL_MS });
  const [showsAlerts, setShowsAlerts] = useState(false);
  const alertsButton = (
    <Button variant="default" leftSection={<Bell size={16} />} onClick={() => setShowsAlerts(true)}>
      Alerts
    </Button>
  );
  return (
    <Shell title="Server" actions={alertsButton}>
      {data ? (
        <Stack gap="xl">
          <Facts status={data} />
          <Backups status={data} />
        </Stack>
      ) : (
        <LoadingPage error={error} />
      )}
      {showsAlerts && <AlertsForm onClose={() => setShowsAlerts(false)} />}
    </Shell>
  );
}
