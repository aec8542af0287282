import { randomBytes } from 'node:crypto';
import express, { type Response, Router } from 'express';
import { z } from 'zod';
import { type Campaign, campaignSchema, fold, lineOf, type Pledge } from '#donors';
import {
  type CampaignLine,
  fileLimits,
  may,
  type PledgeQueue,
  pledgeChangeSchema,
  pledgeSchema,
  pledgeShelves,
} from '#protocol';
import { requirePermission } from '../auth/permissions';
import { accessOf } from '../auth/session-auth';
import { deleteCampaign, saveCampaign } from '../campaigns/campaigns';
import type { PledgePageConfig } from '../campaigns/pledge-page-config';
import { PledgeStore, pledgeTabOf } from '../campaigns/pledge-store';
import type { DonorWorkerClient } from '../donors/donor-worker-client';
import { storePhoto } from '../donors/photos';
import type { StoredLists } from '../donors/stored-lists';
import type { MediaStore } from '../media/media-store';
import type { Database } from '../platform/database/database';
import { HttpError, parseRequest } from '../platform/http-error';
import { sendPicture } from './campaign-picture';
import { uploadOf } from './media';
import { setAuditSubject } from './permissions';

const MAX_LISTED_PLEDGES = 60;
const queueSchema = z.object({
  shelf: z.enum(pledgeShelves).default('pending'),
  query: z.string().max(200).default(''),
});
/** The form's own id makes a double tap count once. */
const paperSchema = z.object({
  id: z
    .string()
    .regex(/^[\w-]{8,64}$/)
    .default(() => randomBytes(12).toString('hex')),
  details: pledgeSchema,
  received: z.boolean().default(false),
});

interface CampaignRoutesOptions {
  database: Database;
  media: MediaStore;
  lists: StoredLists;
  donorService: DonorWorkerClient;
  pledgePages: PledgePageConfig;
}

/** The editor's Campaigns section. A role for a branch holds for all beneath it. */
export function campaignRoutes({ database, media, lists, donorService, pledgePages }: CampaignRoutesOptions): Router {
  const pledges = new PledgeStore(database);

  function campaignAccess(response: Response, id: string): 'manages' | 'sees' | undefined {
    const { role, branches } = accessOf(response);
    const given = lineOf(lists.campaigns, id).map((campaign) => branches[campaign.id]);
    if (may(role, 'donors') || given.includes('donor-manager')) return 'manages';
    return may(role, 'look') || given.includes('viewer') ? 'sees' : undefined;
  }

  function managed(response: Response, id: string): Campaign {
    const campaign = lists.campaigns.find((one) => one.id === id);
    if (campaignAccess(response, id) !== 'manages') requirePermission(accessOf(response), 'donors');
    if (!campaign) throw new HttpError(404, 'there is no such campaign');
    setAuditSubject(response, campaign.name);
    return campaign;
  }

  function allManaged(response: Response): string[] {
    const ids = lists.campaigns.flatMap(({ id }) => (campaignAccess(response, id) === 'manages' ? id : []));
    if (ids.length === 0) requirePermission(accessOf(response), 'donors');
    return ids;
  }

  async function managedPledge(response: Response, id: string): Promise<Pledge> {
    allManaged(response);
    const pledge = await pledges.get(id);
    managed(response, pledge.campaign);
    return pledge;
  }

  const done = (response: Response, answer: object = {}): Promise<unknown> =>
    lists.pollChanges().then(() => response.json(answer));

  return Router()
    .post('/picture', async (request, response) => {
      const name = String(request.query.name);
      allManaged(response);
      response.json({ file: await storePhoto(media, name, uploadOf(request, name, fileLimits.picture)) });
    })
    .use(express.json({ limit: '1mb' }))
    .get('/', async (_request, response) => {
      const all = await donorService.call('campaigns');
      response.json(
        all.flatMap((line): CampaignLine | [] =>
          campaignAccess(response, line.id)
            ? {
                ...line,
                address: pledgePages.pageOf(line.id),
                managed: campaignAccess(response, line.id) === 'manages',
              }
            : [],
        ),
      );
    })
    .post('/', async ({ body }, response) => {
      allManaged(response);
      const input = parseRequest(campaignSchema, body, 'the campaign');
      const before = input.id ? managed(response, input.id) : undefined;
      if (input.parent !== before?.parent && campaignAccess(response, input.parent) !== 'manages')
        requirePermission(accessOf(response), 'donors');
      // A fund would show its donors and their total to whoever manages the branch.
      if (input.funds.join() !== (before?.funds.join() ?? '')) requirePermission(accessOf(response), 'donors');
      setAuditSubject(response, input.name);
      await done(response, { id: await saveCampaign(database, { ...input, sample: false }) });
    })
    .post('/webhook', async (_request, response) => response.json(await pledgePages.newSecret()))
    .get('/pledges', async ({ query: asked }, response) => {
      const all = await pledges.of(allManaged(response));
      const { shelf, query } = parseRequest(queueSchema, asked);
      const found = all.filter(
        (pledge) =>
          pledgeTabOf(pledge) === shelf && fold(`${pledge.name} ${pledge.email} ${pledge.id}`).includes(fold(query)),
      );
      const unmatched = may(accessOf(response).role, 'donors')
        ? found.filter(({ status, match }) => status === 'approved' && !match)
        : [];
      const likely = new Set(unmatched.length > 0 ? await donorService.call('likelyMatched', unmatched) : []);
      const ordered =
        shelf === 'pending'
          ? found
          : found.reverse().sort((a, b) => Number(likely.has(b.id)) - Number(likely.has(a.id)));
      response.json({
        counts: Object.fromEntries(
          pledgeShelves.map((own) => [own, all.filter((pledge) => pledgeTabOf(pledge) === own).length]),
        ) as PledgeQueue['counts'],
        pledges: ordered.slice(0, MAX_LISTED_PLEDGES).map((pledge) => ({ ...pledge, likely: likely.has(pledge.id) })),
      } satisfies PledgeQueue);
    })
    .put('/pledges/:id', async ({ params: { id }, body }, response) => {
      const { campaign } = await managedPledge(response, id);
      const change = parseRequest(pledgeChangeSchema, body);
      if (change.match !== undefined) requirePermission(accessOf(response), 'donors');
      await pledges.change(id, change);
      const actions = [
        change.details && 'corrected',
        change.status?.replace('pending', 'put back'),
        change.received !== undefined && `marked as ${change.received ? '' : 'not '}received`,
        change.match !== undefined && (change.match ? 'matched' : 'unmatched'),
      ];
      setAuditSubject(
        response,
        `${actions.filter(Boolean).join(' and ')} the pledge ${id.slice(0, 8)} to ${managed(response, campaign).name}`,
      );
      await done(response);
    })
    .get('/pledges/:id/matches', async ({ params, query }, response) =>
      response.json(
        await donorService.call('matchesFor', await pledges.get(params.id), parseRequest(queueSchema, query).query),
      ),
    )
    .post('/:id/pledges', async ({ params, body }, response) => {
      const campaign = managed(response, params.id);
      const { id, details, received } = parseRequest(paperSchema, body);
      await pledges.add(id, campaign, details);
      managed(response, (await pledges.get(id)).campaign);
      await pledges.change(id, { status: 'approved', received });
      await done(response, { id });
    })
    .delete('/:id', async ({ params }, response) => {
      await deleteCampaign(database, managed(response, params.id));
      await done(response);
    })
    .get('/picture/:file', ({ params }, response) => {
      if (!may(accessOf(response).role, 'look')) allManaged(response);
      return sendPicture(params.file.endsWith('.webp') ? media.pathOf(params.file) : undefined, response);
    });
}
