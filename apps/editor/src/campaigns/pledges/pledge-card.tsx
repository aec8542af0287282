import { Badge, Button, Group, Paper, Text } from '@mantine/core';
import { useMutation } from '@tanstack/react-query';
import { type JSX, useEffect, useState } from 'react';
import type { CampaignSummary, PledgeChange, QueuedPledge } from '#protocol';
import { usePermission } from '../../access/use-access';
import { formatDateTime } from '../../shell/format';
import { formatCurrency } from '../money';
import { isLarge } from './pledge-api';

const SETTLE_MS = 400;

/** A pledge that has just slid under a finger, by a double tap or a colleague's decision, must not be approved unread. */
function useIsSettled(position: number): boolean {
  const [settledAt, setSettledAt] = useState<number>();
  useEffect(() => {
    const timer = setTimeout(() => setSettledAt(position), SETTLE_MS);
    return () => clearTimeout(timer);
  }, [position]);
  return settledAt === position;
}

function paymentNoteOf(pledge: QueuedPledge, campaign: CampaignSummary | undefined): string {
  const { payments, unpledged, anonymous, needsAmount, cents, match } = pledge;
  if (!payments) return '';
  const money = (amount: number): string => formatCurrency(amount, payments.currency);
  return [
    `Paid ${money(payments.paid)} online${payments.recurring ? ' so far' : ''}${unpledged ? ', with no pledge' : ''}.`,
    payments.refunded > 0 && `Refunded ${payments.refunded < payments.paid ? money(payments.refunded) : 'in full'}.`,
    payments.refunded > 0 && match && 'The imported gift counts, so the refund must be in your records too.',
    needsAmount && !unpledged && `The pledge was ${formatCurrency(cents, campaign?.currency)}.`,
    unpledged && anonymous && "The payer's name will not be shown.",
  ]
    .filter(Boolean)
    .join(' ');
}

function Badges({ pledge, campaign }: Pick<PledgeCardProps, 'pledge' | 'campaign'>): JSX.Element[] {
  const { anonymous, showAmount, match, received, status, payments, likely, repeats, cents, needsAmount } = pledge;
  const facts = [
    anonymous && 'Anonymous',
    showAmount && 'Amount shown',
    match ? 'Matched' : received && status !== 'approved' && 'Paid',
    payments?.recurring && 'Recurring',
  ];
  const warnings = [
    status === 'pending' && !received && !needsAmount && isLarge(cents, campaign) && 'Large: check the amount',
    repeats && 'Same name and amount as another',
    payments?.test && 'Test payment',
    likely && 'Seems to be in an import',
  ];
  return [...facts, ...warnings].flatMap((text) =>
    text ? (
      <Badge key={text} size="lg" fw={600} tt="none" variant="light" color={facts.includes(text) ? 'gray' : 'yellow'}>
        {text}
      </Badge>
    ) : (
      []
    ),
  );
}

interface PledgeCardProps {
  pledge: QueuedPledge;
  campaign: CampaignSummary | undefined;
  /** Its place in the list. */
  position: number;
  onChange(change: PledgeChange): Promise<void>;
  onOpen(form: 'correct' | 'match'): void;
}

export function PledgeCard({ pledge, campaign, position, onChange, onOpen }: PledgeCardProps): JSX.Element {
  const { name, cents, dedication, email, madeAt, status, received, match, likely, payments, needsAmount } = pledge;
  const { mutate, isPending } = useMutation({ mutationFn: onChange });
  const isSettled = useIsSettled(position);
  const canMatch = usePermission('donors') && status === 'approved' && !pledge.sample;
  const isRefunded = payments !== undefined && payments.refunded >= payments.paid;
  const button = (label: string, action: PledgeChange | 'correct' | 'match', primary = false): JSX.Element => (
    <Button
      size="md"
      h={46}
      variant={primary ? 'filled' : 'default'}
      disabled={isPending}
      onClick={() => (typeof action === 'string' ? onOpen(action) : mutate(action))}
    >
      {label}
    </Button>
  );

  return (
    <Paper component="article" aria-label={name} className="pledge" withBorder px="md" py="sm">
      <Text ff="heading" fz={24}>
        {needsAmount && payments
          ? formatCurrency(payments.paid - payments.refunded, payments.currency)
          : formatCurrency(cents, campaign?.currency)}
      </Text>
      <div>
        <Group gap="2px 8px">
          <Text fw={600} fz="lg" dir="auto">
            {name}
          </Text>
          <Badges pledge={pledge} campaign={campaign} />
        </Group>
        {dedication && (
          <Text fs="italic">
            <bdi>{dedication}</bdi>
          </Text>
        )}
        <Text size="sm">{paymentNoteOf(pledge, campaign)}</Text>
        <Text size="xs" c="dimmed">
          {[campaign?.name, formatDateTime(madeAt), email].filter(Boolean).join(' · ')}
        </Text>
      </div>
      <Group gap="xs" justify="end" style={{ pointerEvents: isSettled ? undefined : 'none' }}>
        {status !== 'declined' && button('Decline', { status: 'declined' })}
        {needsAmount
          ? button(campaign ? `Enter it in ${campaign.currency}` : 'Choose a campaign', 'correct', true)
          : button('Correct', 'correct')}
        {canMatch && (match ? button('Unmatch', { match: null }) : button('Match', 'match', likely))}
        {status !== 'approved' &&
          !needsAmount &&
          button(isRefunded ? 'Count it as a pledge' : 'Approve', { status: 'approved' }, status === 'pending')}
        {status === 'approved' &&
          !(match || needsAmount || payments) &&
          button(received ? 'Not received' : 'Received', { received: !received })}
      </Group>
    </Paper>
  );
}
