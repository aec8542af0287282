import { randomBytes } from 'node:crypto';
import { can, type PledgeChange } from '#protocol';
import { requirePermission } from '../../auth/permissions';
import { CampaignAccess } from '../../campaigns/campaign-access';
import { pledgeQueueOf } from '../../campaigns/pledge-queue';
import { PledgeStore } from '../../campaigns/pledge-store';
import type { DonorWorkerClient } from '../../donors/donor-worker-client';
import type { StoredLists } from '../../donors/stored-lists';
import type { Database } from '../../platform/database/database';
import type { Handlers } from './handler';

export type PledgeHandlers = Handlers<'/campaigns/pledges' | '/campaigns/:id/pledges'>;

interface PledgeHandlersOptions {
  database: Database;
  lists: StoredLists;
  donorService: DonorWorkerClient;
}

function describeChange({ details, status, received, match }: PledgeChange): string {
  const actions = [
    details && 'corrected',
    status?.replace('pending', 'put back'),
    received !== undefined && `marked as ${received ? '' : 'not '}received`,
    match !== undefined && (match ? 'matched' : 'unmatched'),
  ];
  return actions.filter(Boolean).join(' and ');
}

export function pledgeHandlers({ database, lists, donorService }: PledgeHandlersOptions): PledgeHandlers {
  const pledges = new PledgeStore(database, donorService);
  return {
    async 'GET /campaigns/pledges'({ query, access }) {
      const managed = new CampaignAccess(lists.campaigns, access).requireManager();
      const managesAll = can(access.role, 'donors');
      // A paid gift that has no campaign yet is only for those who manage them all.
      const all = await pledges.of(managesAll ? [...managed, ''] : managed);
      const { shelf: tab, query: search } = query();
      return pledgeQueueOf(all, tab, search, async (some) =>
        managesAll ? donorService.call('likelyMatched', some) : [],
      );
    },
    async 'PUT /campaigns/pledges/:id'({ params: { id }, body, request, access, setAuditSubject }) {
      const roles = new CampaignAccess(lists.campaigns, access);
      roles.requireManager();
      const before = await pledges.get(id);
      roles.requireRoleFor(before.campaign);
      const change = body();
      const campaignId = change.campaign ?? before.campaign;
      const campaignName = campaignId ? roles.requireManaged(campaignId).name : 'no campaign';
      // Anonymity is lifted only by saying so, and not by a correction that leaves it out.
      if (change.details && request.body.details.anonymous === undefined) change.details.anonymous = before.anonymous;
      if (change.match !== undefined) requirePermission(access, 'donors');
      await pledges.change(id, change);
      setAuditSubject(`${describeChange(change)} the pledge ${id.slice(0, 8)} to ${campaignName}`);
      await lists.pollChanges();
    },
    'GET /campaigns/pledges/:id/matches': async ({ params, query }) =>
      donorService.call('matchesFor', await pledges.get(params.id), query().query),
    async 'POST /campaigns/:id/pledges'({ params, body, access, setAuditSubject }) {
      const roles = new CampaignAccess(lists.campaigns, access);
      const campaign = roles.requireManaged(params.id);
      const { id = randomBytes(12).toString('hex'), details, received } = body();
      await pledges.add(id, campaign, details);
      // The id may be that of an earlier pledge, to another campaign.
      setAuditSubject(roles.requireManaged((await pledges.get(id)).campaign).name);
      await pledges.change(id, { status: 'approved', received });
      await lists.pollChanges();
      return { id };
    },
  };
}
