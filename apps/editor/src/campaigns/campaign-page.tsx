import { Alert, Anchor, Button, Code, Group, Paper, SimpleGrid, Stack, Text, Title } from '@mantine/core';
import { type JSX, useState } from 'react';
import { Link, useLocation } from 'wouter';
import { todayIn } from '#donors';
import type { CampaignSummary } from '#protocol';
import { usePermission } from '../access/use-access';
import { api, refetchRoute } from '../api';
import { TypedNamesAlert } from '../donors/typed-names';
import { formatDay, isLocalAddress } from '../shell/format';
import { showError } from '../shell/notify';
import { confirmAndSendChange } from '../shell/send-change';
import { Shell } from '../shell/shell';
import { CampaignForm } from './campaign-form';
import { CampaignParts, OverdueAlerts } from './campaign-parts';
import { ProgressChart } from './chart';
import { formatCurrency, ProgressBar } from './money';
import { saveCampaign } from './save-campaign';

function closedNote({ firstDay, lastDay, timeZone }: CampaignSummary): string {
  const today = todayIn(timeZone, Date.now());
  if (today < firstDay) return `It takes no pledges before its first day, ${formatDay(firstDay)}.`;
  return lastDay && today > lastDay ? `It takes no more pledges, since its last day was ${formatDay(lastDay)}.` : '';
}

function PledgePageNote({ campaign }: { campaign: CampaignSummary }): JSX.Element {
  const { address, managed } = campaign;
  const open = (): Promise<void> =>
    saveCampaign(campaign, { public: true }).then(() => refetchRoute('GET /campaigns'), showError);
  if (!campaign.public)
    return (
      <Group gap="sm">
        <Text size="sm">It is private, so it has no pledge page, and a wall shows no code for it.</Text>
        {managed && (
          <Button size="xs" variant="default" onClick={open}>
            Make it public
          </Button>
        )}
      </Group>
    );
  const isLocal = isLocalAddress(address);
  const closed = closedNote(campaign);
  return (
    <Alert color={isLocal || closed ? 'yellow' : 'gray'} role="note" py="xs">
      {closed ? `${closed} Its page is at` : 'Visitors pledge at'}{' '}
      <Anchor inherit underline="always" href={address} target="_blank">
        {address}
      </Anchor>
      .
      {isLocal && (
        <>
          {' '}
          That address works only on the server's own computer. For phones on its network, start Laurel with{' '}
          <Code>--host 0.0.0.0</Code>; for the internet, with <Code>--give-port</Code> and <Code>--public-url</Code>.
        </>
      )}
    </Alert>
  );
}

export function CampaignPage({ campaign, all }: { campaign: CampaignSummary; all: CampaignSummary[] }): JSX.Element {
  const [editing, setEditing] = useState(false);
  const { id, name, goal, donorGoal, currency, totals, counts, managed, sample, funds } = campaign;
  const [, navigate] = useLocation();
  const canDesign = usePermission('design');
  const money = (cents: number): string => formatCurrency(cents, currency);
  const figures = [
    ['Pledged and received', money(totals.pledged)],
    ['Received', money(totals.received)],
    ['Matched', money(totals.matched), totals.matchLeft > 0 && `${money(totals.matchLeft)} left`],
    ['Donors', totals.donors.toLocaleString(), donorGoal > 0 && `${donorGoal.toLocaleString()} hoped for`],
  ] as const;
  const remove = (): Promise<void> =>
    confirmAndSendChange(
      `Delete ${name}?`,
      sample ? 'Every pledge that was made to it goes with it.' : 'Imported gifts stay as they are.',
      'Delete',
      'DELETE /campaigns/:id',
      { params: { id } },
    );
  const makeWall = (): Promise<void> =>
    api('POST /canvases', { body: { name, campaign: id } }).then(
      (canvas) => navigate(`/canvases/${canvas.id}`),
      showError,
    );
  const actions = (
    <>
      <Button component={Link} href="/campaigns" variant="subtle" color="dark">
        All campaigns
      </Button>
      {managed && (
        <Button variant="default" onClick={remove}>
          {sample ? 'Remove the sample' : 'Delete'}
        </Button>
      )}
      <Button component={Link} href={`/campaigns/${id}/report`} variant="default">
        Report
      </Button>
      {canDesign && !sample && (
        <Button variant="default" onClick={makeWall}>
          Make a wall
        </Button>
      )}
      {managed && <Button onClick={() => setEditing(true)}>Edit</Button>}
    </>
  );
  return (
    <Shell title={name} actions={actions}>
      <TypedNamesAlert />
      <OverdueAlerts campaigns={[campaign]} all={all} />
      <Stack gap="sm">
        {sample && (
          <Alert color="yellow" role="note" py="xs">
            This is a sample with invented donors. Pledges to it never mix with your real ones; make a new campaign for
            those.
          </Alert>
        )}
        <SimpleGrid cols={{ base: 2, sm: 4 }} spacing="sm">
          {figures.map(([label, figure, note]) => (
            <Paper key={label} withBorder px="md" py="sm">
              <Text size="sm" c="dimmed">
                {label}
                {note && `, ${note}`}
              </Text>
              <Text ff="heading" fz={28}>
                {figure}
              </Text>
            </Paper>
          ))}
        </SimpleGrid>
        <Paper withBorder p="md">
          <Title order={2} fz="lg" mb="xs">
            {money(totals.raised + totals.matched)} {counts} of {money(goal)}
            {totals.matched > 0 && ', with the match'}
          </Title>
          <ProgressBar campaign={campaign} />
          {campaign.progress.length > 1 && (
            <>
              <Text size="sm" c="dimmed" mt="md">
                Gifts over time{totals.matched > 0 && ', without the match'}
              </Text>
              <ProgressChart campaign={campaign} width={1200} height={170} />
            </>
          )}
          {funds.length > 0 && (
            <Text size="sm" mt="xs">
              It counts imported gifts to {funds.join(', ')}.
            </Text>
          )}
        </Paper>
        <PledgePageNote campaign={campaign} />
        <CampaignParts campaign={campaign} all={all} />
      </Stack>
      {editing && <CampaignForm initial={campaign} all={all} onClose={() => setEditing(false)} />}
    </Shell>
  );
}
