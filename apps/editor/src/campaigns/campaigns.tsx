import { Anchor, Badge, Button, Group, Text } from '@mantine/core';
import { Plus, Webhook } from 'lucide-react';
import { type JSX, useState } from 'react';
import { Link } from 'wouter';
import { lineOf } from '#donors';
import type { CampaignLine, PledgeQueue } from '#protocol';
import { useRight } from '../access/use-access';
import { api, useApi } from '../api';
import { complain } from '../shell/notify';
import { Parts, Sheet } from '../shell/parts';
import { confirmed } from '../shell/questions';
import { type Secret, SecretDialog } from '../shell/secret';
import { Shell } from '../shell/shell';
import { Waiting } from '../shell/waiting';
import { CampaignForm } from './campaign-form';
import { CampaignPage } from './campaign-page';
import { inCurrency, ProgressBar } from './money';
import { Queue } from './queue';

function Tree({ all }: { all: CampaignLine[] }): JSX.Element {
  const beneath = (parent: CampaignLine): CampaignLine[] => [
    parent,
    ...all.filter((one) => one.parent === parent.id).flatMap(beneath),
  ];
  const rows = all.filter(({ parent }) => !all.some(({ id }) => id === parent)).flatMap(beneath);
  const title = ({ id, name, sample, public: isPublic }: CampaignLine): JSX.Element => (
    <Group gap="xs" pl={(lineOf(all, id).length - 1) * 22}>
      <Anchor component={Link} href={`/campaigns/${id}`} fw={600}>
        {name}
      </Anchor>
      {[sample && 'Sample', !isPublic && 'Private'].map(
        (word) =>
          word && (
            <Badge key={word} variant="default" tt="none">
              {word}
            </Badge>
          ),
      )}
    </Group>
  );
  return (
    <Sheet
      heads={['Campaign', 'Progress', 'Total', 'Matched', 'Goal', 'Donors']}
      empty="There are no campaigns yet. A campaign has a goal, a page where visitors pledge from their phones, and a total that a Thermometer can follow."
      rows={rows.map((one) => [
        one.id,
        title(one),
        <ProgressBar key="bar" campaign={one} />,
        <Text key="total" inherit>
          {inCurrency(one.totals.raised, one.currency)}{' '}
          <Text span inherit c="dimmed">
            {one.counts}
          </Text>
        </Text>,
        one.totals.matched ? inCurrency(one.totals.matched, one.currency) : '',
        inCurrency(one.goal, one.currency),
        one.totals.donors.toLocaleString(),
      ])}
    />
  );
}

export function Campaigns({ part }: { part: string }): JSX.Element {
  const { data: all, error } = useApi<CampaignLine[]>('/campaigns', 5_000);
  const [creating, setCreating] = useState(false);
  const [secret, setSecret] = useState<Secret>();
  const [administers, manages] = [
    useRight('administer'),
    useRight('donors') || Boolean(all?.some(({ managed }) => managed)),
  ];
  const waiting = useApi<PledgeQueue>('/campaigns/pledges?shelf=pending&query=', 1_500, manages).data?.counts.pending;
  const open = all?.find(({ id }) => id === part);
  if (all && open) return <CampaignPage campaign={open} all={all} />;

  async function makeSecret(): Promise<void> {
    const text =
      'Your giving page can tell Laurel that a pledge has been paid. It signs its messages with a secret; any earlier secret stops working.';
    if (!(await confirmed({ title: 'Make a secret for receipts?', text, action: 'Make the secret' }))) return;
    const { secret: value, address } = await api<{ secret: string; address: string }>('POST', '/campaigns/webhook');
    setSecret({ title: 'The secret for receipts', text: `It is not shown again. Receipts go to ${address}.`, value });
  }

  const actions = (
    <>
      {administers && (
        <Button variant="default" leftSection={<Webhook size={16} />} onClick={() => makeSecret().catch(complain)}>
          Receipts
        </Button>
      )}
      {manages && (
        <Button leftSection={<Plus size={16} />} onClick={() => setCreating(true)}>
          New campaign
        </Button>
      )}
    </>
  );
  return (
    <Shell title="Campaigns" actions={actions}>
      {!all ? (
        <Waiting error={error} />
      ) : !manages ? (
        <Tree all={all} />
      ) : (
        <Parts
          base="/campaigns"
          part={part}
          parts={[
            ['all', 'Campaigns', <Tree key="all" all={all} />],
            [
              'pledges',
              waiting ? `Pledges (${waiting.toLocaleString()} waiting)` : 'Pledges',
              <Queue key="pledges" campaigns={all.filter(({ managed }) => managed)} />,
            ],
          ]}
        />
      )}
      {all && creating && <CampaignForm all={all} onClose={() => setCreating(false)} />}
      {secret && <SecretDialog secret={secret} onClose={() => setSecret(undefined)} />}
    </Shell>
  );
}
