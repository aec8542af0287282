import './screens.css';
import { Button, Pagination, SimpleGrid, Text } from '@mantine/core';
import { Bell, Plus } from 'lucide-react';
import { type JSX, useState } from 'react';
import type { ScreenSummary, ScreensOverview } from '#protocol';
import { useRight } from '../access/use-access';
import { useApi } from '../api';
import { Empty, Parts } from '../shell/parts';
import { Shell } from '../shell/shell';
import { Waiting } from '../shell/waiting';
import { counted } from '../shell/words';
import { AlertsForm } from './alerts-form';
import { playerHint } from './player-hint';
import { Schedules } from './schedules';
import { ScreenCard } from './screen-card';
import { ScreenForm } from './screen-form';
import { Showings } from './showings';

const A_PAGE = 12;

function ScreenList({
  overview,
  onEdit,
}: {
  overview: ScreensOverview;
  onEdit(screen: ScreenSummary): void;
}): JSX.Element {
  const [chosen, setPage] = useState(1);
  const screens = overview.screens.toSorted((a, b) => Number(a.online) - Number(b.online));
  const pages = Math.ceil(screens.length / A_PAGE);
  const page = Math.min(chosen, pages);
  const [dark, exposed] = [
    screens.filter(({ online }) => !online).length,
    screens.filter(({ health }) => health?.offline === 'insecure' || health?.offline === 'full').length,
  ];
  if (screens.length === 0) return <Empty>No screen is connected. {playerHint(overview.networkName)}</Empty>;
  return (
    <>
      <Text size="sm" c="dimmed" mb="sm" role="status">
        {[
          counted(screens.length, 'screen'),
          dark > 0 && `${dark} dark`,
          exposed > 0 && `${exposed} not protected against an outage`,
        ]
          .filter(Boolean)
          .join(' · ')}
      </Text>
      <SimpleGrid cols={{ base: 1, xs: 2, md: 3 }} spacing="lg">
        {screens.slice((page - 1) * A_PAGE, page * A_PAGE).map((screen) => (
          <ScreenCard key={screen.id} screen={screen} version={overview.version} onEdit={() => onEdit(screen)} />
        ))}
      </SimpleGrid>
      <Pagination mt="md" total={pages} value={page} onChange={setPage} hideWithOnePage withControls={false} />
    </>
  );
}

export function Screens({ part }: { part: string }): JSX.Element {
  const { data, error } = useApi<ScreensOverview>('/screens', 2_000);
  const [dialog, setDialog] = useState<'pair' | 'alerts' | ScreenSummary>();
  const close = (): void => setDialog(undefined);
  const actions = useRight('administer') && (
    <>
      <Button variant="default" leftSection={<Bell size={16} />} onClick={() => setDialog('alerts')}>
        Alerts
      </Button>
      <Button leftSection={<Plus size={16} />} onClick={() => setDialog('pair')}>
        Pair a screen
      </Button>
    </>
  );
  return (
    <Shell title="Screens" actions={actions}>
      {data ? (
        <Parts
          base="/screens"
          part={part}
          parts={[
            ['all', 'Screens', <ScreenList key="all" overview={data} onEdit={setDialog} />],
            ['schedules', 'Schedules', <Schedules key="schedules" overview={data} />],
            ['names', 'Names shown', <Showings key="names" />],
          ]}
        />
      ) : (
        <Waiting error={error} />
      )}
      {dialog === 'alerts' && <AlertsForm onClose={close} />}
      {data && dialog && dialog !== 'alerts' && (
        <ScreenForm screen={dialog === 'pair' ? undefined : dialog} overview={data} onClose={close} />
      )}
    </Shell>
  );
}
