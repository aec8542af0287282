import { Button, Group, Paper, SegmentedControl, Stack, Text, TextInput } from '@mantine/core';
import { useDebouncedValue, useMediaQuery } from '@mantine/hooks';
import { type JSX, useState } from 'react';
import {
  type CampaignSummary,
  type PledgeChange,
  type PledgeQueue,
  type PledgeTab,
  pledgeTabs,
  type QueuedPledge,
} from '#protocol';
import { refetchRoute } from '../../api';
import { EmptyState } from '../../shell/layout';
import { formatCurrency } from '../money';
import { CorrectionForm } from './correction-form';
import { MatchForm } from './match-form';
import { PaperPledgeForm } from './paper-pledge-form';
import { changePledge, isUnanswered, usePledgeQueue } from './pledge-api';
import { PledgeCard } from './pledge-card';
import './pledge-queue.css';

const TAB_LABELS = { pending: 'Waiting', approved: 'Approved', received: 'Received', declined: 'Declined' };
const SEARCH_DELAY_MS = 200;

type Dialog = { form: 'paper' } | { form: 'correct' | 'match'; pledge: QueuedPledge };

/** What came of the last tap. */
interface Outcome {
  message: string;
  hasFailed?: boolean;
  /** The id of the pledge that Undo puts back among the waiting. */
  undo?: string | undefined;
}

function emptyText(tab: PledgeTab, query: string, { found }: PledgeQueue): string {
  const elsewhere = pledgeTabs.flatMap((other) => (found[other] > 0 ? TAB_LABELS[other] : []));
  if (query) return elsewhere.length > 0 ? `None here fits. Look under ${elsewhere.join(' or ')}.` : 'No pledge fits.';
  return tab === 'pending'
    ? 'No pledge is waiting. New ones appear here by themselves, and nothing reaches a wall until you approve it.'
    : `No pledge is under ${TAB_LABELS[tab]}.`;
}

/** It lies over the foot of the window, so that its coming moves no button. */
function StatusBar({
  message,
  hasFailed,
  onUndo,
}: Omit<Outcome, 'undo'> & { onUndo?: (() => void) | undefined }): JSX.Element {
  return (
    <Paper className="pledge-status" data-failed={hasFailed} shadow="md" px="md" py={6}>
      <Text role={hasFailed ? 'alert' : 'status'} lineClamp={3}>
        {message}
      </Text>
      {onUndo && (
        <Button size="md" variant="default" onClick={onUndo}>
          Undo
        </Button>
      )}
    </Paper>
  );
}

/** Made for a tablet at a gala. New pledges join at the bottom, so that they push nothing aside. */
export function PledgeQueuePanel({ campaigns }: { campaigns: CampaignSummary[] }): JSX.Element {
  const [tab, setTab] = useState<PledgeTab>('pending');
  const [typed, setTyped] = useState('');
  const [query] = useDebouncedValue(typed.trim(), SEARCH_DELAY_MS);
  const [dialog, setDialog] = useState<Dialog>();
  const [outcome, setOutcome] = useState<Outcome>();
  const { data, error } = usePledgeQueue(tab, query);
  const [counts, setCounts] = useState(data?.found);
  // The tabs keep their widths while another is fetched.
  if (data && data.found !== counts) setCounts(data.found);
  const isPhone = useMediaQuery('(max-width: 480px)');
  const campaignOf = (pledge: QueuedPledge): CampaignSummary | undefined =>
    campaigns.find(({ id }) => id === pledge.campaign);
  const close = (): void => setDialog(undefined);

  /** Once a form has been used, Undo would be taken to mean what was done in it. */
  function open(next: Dialog): void {
    setOutcome(undefined);
    setDialog(next);
  }

  async function send(id: string, change: PledgeChange, done: Outcome, subject: string): Promise<void> {
    try {
      await changePledge(id, change);
      setOutcome(done);
    } catch (failure) {
      const reason = isUnanswered(failure)
        ? 'The server did not answer. If this pledge has not moved, tap again.'
        : (failure as Error).message;
      setOutcome({ message: `${subject}: ${reason}`, hasFailed: true });
      if (isUnanswered(failure)) return;
    }
    await refetchRoute('GET /campaigns/pledges');
  }

  function decide(pledge: QueuedPledge, change: PledgeChange): Promise<void> {
    const subject = `${pledge.name}, ${formatCurrency(pledge.cents, campaignOf(pledge)?.currency)}`;
    const verb = change.status ? TAB_LABELS[change.status] : 'Changed';
    const done = { message: `${verb} ${subject}.`, undo: change.status && pledge.id };
    return send(pledge.id, { ...change, version: pledge.version }, done, subject);
  }

  const undo = (id: string): Promise<void> =>
    send(id, { status: 'pending' }, { message: 'It is back under Waiting, and off the wall.' }, 'Undo');
  const unlisted = data ? data.found[tab] - data.pledges.length : 0;
  const undoable = outcome?.undo;

  return (
    <Stack gap="xs" className="pledge-queue">
      <Group gap="xs" className="pledge-tools">
        <SegmentedControl
          size={isPhone ? 'xs' : 'md'}
          value={tab}
          onChange={(next) => setTab(next as PledgeTab)}
          data={pledgeTabs.map((value) => ({
            value,
            label: `${TAB_LABELS[value]} ${counts?.[value].toLocaleString() ?? ''}`,
          }))}
        />
        <TextInput
          size="md"
          type="search"
          aria-label="Find a pledge"
          placeholder="Find"
          maxLength={200}
          autoCorrect="off"
          flex="1 1 120px"
          value={typed}
          onChange={({ target }) => setTyped(target.value)}
        />
        <Button size="md" variant="default" disabled={campaigns.length === 0} onClick={() => open({ form: 'paper' })}>
          Add a paper pledge
        </Button>
      </Group>
      {data?.pledges.map((pledge, position) => (
        <PledgeCard
          key={pledge.id}
          pledge={pledge}
          campaign={campaignOf(pledge)}
          position={position}
          onChange={(change) => decide(pledge, change)}
          onOpen={(form) => open({ form, pledge })}
        />
      ))}
      {data?.pledges.length === 0 && <EmptyState>{emptyText(tab, query, data)}</EmptyState>}
      {unlisted > 0 && (
        <Text c="dimmed" ta="center">
          And {unlisted.toLocaleString()} more. Search to find one of them.
        </Text>
      )}
      {error ? (
        <StatusBar
          hasFailed
          message={
            isUnanswered(error)
              ? 'No connection. Nothing can be approved until it is back, and then this list catches up by itself.'
              : error.message
          }
        />
      ) : (
        outcome && <StatusBar {...outcome} onUndo={undoable ? () => undo(undoable) : undefined} />
      )}
      {dialog?.form === 'paper' && (
        <PaperPledgeForm
          campaigns={campaigns}
          onAdded={(id, message) => setOutcome({ message, undo: id })}
          onClose={close}
        />
      )}
      {dialog?.form === 'correct' && <CorrectionForm pledge={dialog.pledge} campaigns={campaigns} onClose={close} />}
      {dialog?.form === 'match' && (
        <MatchForm pledge={dialog.pledge} currency={campaignOf(dialog.pledge)?.currency} onClose={close} />
      )}
    </Stack>
  );
}
