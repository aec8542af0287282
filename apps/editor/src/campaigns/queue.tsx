import { Badge, Button, Group, Paper, SegmentedControl, Stack, Text, TextInput } from '@mantine/core';
import { useMutation } from '@tanstack/react-query';
import { type JSX, useState } from 'react';
import type { Pledge } from '#donors';
import { type CampaignLine, type PledgeChange, type PledgeQueue, type PledgeShelf, pledgeShelves } from '#protocol';
import { useRight } from '../access/use-access';
import { useApi } from '../api';
import { act } from '../shell/act';
import { Empty } from '../shell/parts';
import { moment } from '../shell/words';
import { inCurrency } from './money';
import { CorrectionForm, MatchForm, PaperForm } from './pledge-forms';

const shelves = { pending: 'Waiting', approved: 'Approved', received: 'Received', declined: 'Declined' };
// The next pledge slides under the finger, and a double tap must not approve it unread.
const STEADY = 500;
let lastTap = 0;

type Dialog = { form: 'paper' } | { form: 'correct' | 'match'; pledge: Pledge };

function Card({
  pledge,
  campaign,
  open,
}: {
  pledge: PledgeQueue['pledges'][number];
  campaign: CampaignLine | undefined;
  open(dialog: Dialog): void;
}): JSX.Element {
  const { id, name, cents, anonymous, showAmount, dedication, email, madeAt, status, received, match, likely } = pledge;
  const { mutate, isPending } = useMutation({
    mutationFn: (change: PledgeChange) => act('PUT', `/campaigns/pledges/${id}`, change),
  });
  const mayMatch = useRight('donors') && status === 'approved' && !pledge.sample;

  function tap(what: PledgeChange | 'correct' | 'match'): void {
    if (typeof what === 'string') open({ form: what, pledge });
    else if (performance.now() - lastTap > STEADY) {
      lastTap = performance.now();
      mutate(what);
    }
  }
  const button = (label: string, what: Parameters<typeof tap>[0], main = false): JSX.Element => (
    <Button size="md" variant={main ? 'filled' : 'default'} disabled={isPending} onClick={() => tap(what)}>
      {label}
    </Button>
  );

  return (
    <Paper component="article" aria-label={name} withBorder px="md" py="sm">
      <Group gap="sm">
        <Text ff="heading" fz={24} miw={104}>
          {inCurrency(cents, campaign?.currency)}
        </Text>
        <div style={{ flex: '1 1 220px', overflowWrap: 'anywhere' }}>
          <Group gap="xs">
            <Text fw={600} fz="lg" dir="auto">
              {name}
            </Text>
            {[
              anonymous && 'Anonymous',
              showAmount && 'Amount shown',
              match ? 'Matched' : received && status !== 'approved' && 'Paid',
              likely && 'Seems to be in an import',
            ].map(
              (word) =>
                word && (
                  <Badge key={word} variant="light" color="yellow" tt="none">
                    {word}
                  </Badge>
                ),
            )}
          </Group>
          {dedication && (
            <Text fs="italic" dir="auto">
              {dedication}
            </Text>
          )}
          <Text size="xs" c="dimmed">
            {[campaign?.name, moment(madeAt), email].filter(Boolean).join(' · ')}
          </Text>
        </div>
        <Group gap="xs" ml="auto">
          {status !== 'declined' && button('Decline', { status: 'declined' })}
          {button('Correct', 'correct')}
          {mayMatch && (match ? button('Unmatch', { match: null }) : button('Match', 'match', likely))}
          {status !== 'approved'
            ? button('Approve', { status: 'approved' }, true)
            : !match && button(received ? 'Not received' : 'Received', { received: !received }, !received && !likely)}
        </Group>
      </Group>
    </Paper>
  );
}

/** Made for a tablet at a gala. New pledges join at the foot, so nothing moves under a finger by itself. */
export function Queue({ campaigns }: { campaigns: CampaignLine[] }): JSX.Element {
  const [shelf, setShelf] = useState<PledgeShelf>('pending');
  const [query, setQuery] = useState('');
  const [dialog, setDialog] = useState<Dialog>();
  const { data, error } = useApi<PledgeQueue>(`/campaigns/pledges?${new URLSearchParams({ shelf, query })}`, 1_500);
  const campaignOf = (pledge: Pledge): CampaignLine | undefined => campaigns.find(({ id }) => id === pledge.campaign);
  const close = (): void => setDialog(undefined);
  return (
    <Stack gap="xs">
      <Group gap="xs">
        <SegmentedControl
          size="md"
          value={shelf}
          onChange={(next) => setShelf(next as PledgeShelf)}
          data={pledgeShelves.map((value) => ({
            value,
            label: `${shelves[value]} ${data?.counts[value].toLocaleString() ?? ''}`,
          }))}
        />
        <TextInput
          size="md"
          type="search"
          aria-label="Find a pledge"
          placeholder="Find a pledge"
          flex="1 1 140px"
          value={query}
          onChange={({ target }) => setQuery(target.value)}
        />
        <Button
          size="md"
          variant="default"
          disabled={campaigns.length === 0}
          onClick={() => setDialog({ form: 'paper' })}
        >
          Add a paper pledge
        </Button>
      </Group>
      {error && (
        <Text c="red" role="alert">
          {error.message}
        </Text>
      )}
      {data?.pledges.map((pledge) => (
        <Card key={pledge.id} pledge={pledge} campaign={campaignOf(pledge)} open={setDialog} />
      ))}
      {data?.pledges.length === 0 && (
        <Empty>
          {shelf === 'pending' && !query
            ? 'No pledge is waiting. New ones appear here by themselves, and nothing reaches a wall until you approve it.'
            : 'There are none.'}
        </Empty>
      )}
      {dialog?.form === 'paper' && <PaperForm campaigns={campaigns} onClose={close} />}
      {dialog?.form === 'correct' && <CorrectionForm pledge={dialog.pledge} onClose={close} />}
      {dialog?.form === 'match' && (
        <MatchForm pledge={dialog.pledge} currency={campaignOf(dialog.pledge)?.currency} onClose={close} />
      )}
    </Stack>
  );
}
