import { Anchor, Badge, Button, Group, Text } from '@mantine/core';
import { Plus } from 'lucide-react';
import { type JSX, useState } from 'react';
import { Link } from 'wouter';
import { lineOf } from '#donors';
import type { CampaignSummary } from '#protocol';
import { usePermission } from '../access/use-access';
import { useApi } from '../api';
import { RoutedTabs, SimpleTable } from '../shell/layout';
import { LoadingPage } from '../shell/loading-page';
import { Shell } from '../shell/shell';
import { CampaignForm } from './campaign-form';
import { CampaignPage } from './campaign-page';
import { OverdueAlerts } from './campaign-parts';
import { CampaignReport } from './campaign-report';
import { formatCurrency, ProgressBar } from './money';
import { NoticePanel } from './notice-panel';
import { usePledgeQueue } from './pledges/pledge-api';
import { PledgeQueuePanel } from './pledges/pledge-queue';
import { ReceiptsPanel } from './receipts-panel';

function CampaignTree({ all }: { all: CampaignSummary[] }): JSX.Element {
  const withDescendants = (parent: CampaignSummary): CampaignSummary[] => [
    parent,
    ...all.filter((campaign) => campaign.parent === parent.id).flatMap(withDescendants),
  ];
  const rows = all.filter(({ parent }) => !all.some(({ id }) => id === parent)).flatMap(withDescendants);
  const title = ({ id, name, sample, public: isPublic }: CampaignSummary): JSX.Element => (
    <Group gap="xs" pl={(lineOf(all, id).length - 1) * 22}>
      <Anchor component={Link} href={`/campaigns/${id}`} fw={600}>
        {name}
      </Anchor>
      {[sample && 'Sample', !isPublic && 'Private'].map(
        (badge) =>
          badge && (
            <Badge key={badge} variant="default" tt="none">
              {badge}
            </Badge>
          ),
      )}
    </Group>
  );
  return (
    <SimpleTable
      headings={['Campaign', 'Progress', 'Total', 'Matched', 'Goal', 'Donors']}
      empty="There are no campaigns yet. A campaign has a goal, a page where visitors pledge from their phones, and a total that a Thermometer can follow."
      rows={rows.map((campaign) => [
        campaign.id,
        title(campaign),
        <ProgressBar key="bar" campaign={campaign} />,
        <Text key="total" inherit>
          {formatCurrency(campaign.totals.raised, campaign.currency)}{' '}
          <Text span inherit c="dimmed">
            {campaign.counts}
          </Text>
        </Text>,
        campaign.totals.matched ? formatCurrency(campaign.totals.matched, campaign.currency) : '',
        formatCurrency(campaign.goal, campaign.currency),
        campaign.totals.donors.toLocaleString(),
      ])}
    />
  );
}

const CAMPAIGNS_POLL_MS = 5_000;

export function Campaigns({ tab, view }: { tab: string; view: string | undefined }): JSX.Element {
  const { data: all, error } = useApi('GET /campaigns', { pollMs: CAMPAIGNS_POLL_MS });
  const [creating, setCreating] = useState(false);
  const canAdminister = usePermission('administer');
  const canManageAll = usePermission('donors');
  const canManage = canManageAll || Boolean(all?.some(({ managed }) => managed));
  const pendingCount = usePledgeQueue('pending', '', canManage).data?.counts.pending;
  const openCampaign = all?.find(({ id }) => id === tab);
  if (all && openCampaign && view === 'report') return <CampaignReport campaign={openCampaign} all={all} />;
  if (all && openCampaign) return <CampaignPage campaign={openCampaign} all={all} />;

  const actions = canManage && tab !== 'pledges' && (
    <Button leftSection={<Plus size={16} />} onClick={() => setCreating(true)}>
      New campaign
    </Button>
  );
  const settingsTabs: [string, string, JSX.Element][] = [];
  if (canManageAll) {
    const languages = all?.flatMap((campaign) => campaign.languages) ?? [];
    settingsTabs.push(['pledge-page', 'Privacy notice', <NoticePanel key="notice" languages={languages} />]);
  }
  if (canAdminister) settingsTabs.push(['receipts', 'Receipts', <ReceiptsPanel key="receipts" />]);
  return (
    <Shell title="Campaigns" actions={actions}>
      {all && tab !== 'pledges' && <OverdueAlerts campaigns={all} all={all} />}
      {!all ? (
        <LoadingPage error={error} />
      ) : !canManage ? (
        <CampaignTree all={all} />
      ) : (
        <RoutedTabs
          base="/campaigns"
          tab={tab}
          tabs={[
            ['all', 'Campaigns', <CampaignTree key="all" all={all} />],
            [
              'pledges',
              pendingCount ? `Pledges (${pendingCount.toLocaleString()} waiting)` : 'Pledges',
              <PledgeQueuePanel key="pledges" campaigns={all.filter(({ managed }) => managed)} />,
            ],
            ...settingsTabs,
          ]}
        />
      )}
      {all && creating && <CampaignForm all={all} onClose={() => setCreating(false)} />}
    </Shell>
  );
}
