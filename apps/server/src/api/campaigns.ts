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
import { personOf } from '../auth/session-auth';
import { deleteCampaign, saveCampaign } from '../campaigns/campaigns';
import { type Giving, sendPicture } from '../campaigns/pledge-page-config';
import { Pledges, shelfOf } from '../campaigns/pledge-store';
import { storePhoto } from '../donors/photos';
import { parsed, Refusal } from '../platform/http-error';
import type { Stores } from '../playback/canvas-resources';
import { uploadOf } from './media';
import { demand, nameInAudit } from './permissions';

const MOST_LISTED = 60;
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

/** The editor's Campaigns section. A role for a branch holds for all beneath it. */
export function campaignRoutes({ database, lists, media }: Stores, giving: Giving): Router {
  const pledges = new Pledges(database);

  function reach(response: Response, id: string): 'manages' | 'sees' | undefined {
    const { role, branches } = personOf(response);
    const given = lineOf(lists.campaigns, id).map((campaign) => branches[campaign.id]);
    if (may(role, 'donors') || given.includes('donor-manager')) return 'manages';
    return may(role, 'look') || given.includes('viewer') ? 'sees' : undefined;
  }

  function managed(response: Response, id: string): Campaign {
    const campaign = lists.campaigns.find((one) => one.id === id);
    if (reach(response, id) !== 'manages') demand(personOf(response), 'donors');
    if (!campaign) throw new Refusal(404, 'there is no such campaign');
    nameInAudit(response, campaign.name);
    return campaign;
  }

  function allManaged(response: Response): string[] {
    const ids = lists.campaigns.flatMap(({ id }) => (reach(response, id) === 'manages' ? id : []));
    if (ids.length === 0) demand(personOf(response), 'donors');
    return ids;
  }

  async function managedPledge(response: Response, id: string): Promise<Pledge> {
    allManaged(response);
    const pledge = await pledges.get(id);
    managed(response, pledge.campaign);
    return pledge;
  }

  const done = (response: Response, answer: object = {}): Promise<unknown> =>
    lists.look().then(() => response.json(answer));

  return Router()
    .post('/picture', async (request, response) => {
      const name = String(request.query.name);
      allManaged(response);
      response.json({ file: await storePhoto(media, name, uploadOf(request, name, fileLimits.picture)) });
    })
    .use(express.json({ limit: '1mb' }))
    .get('/', async (_request, response) => {
      const all = await lists.office.call('campaigns');
      response.json(
        all.flatMap((line): CampaignLine | [] =>
          reach(response, line.id)
            ? { ...line, address: giving.pageOf(line.id), managed: reach(response, line.id) === 'manages' }
            : [],
        ),
      );
    })
    .post('/', async ({ body }, response) => {
      allManaged(response);
      const wish = parsed(campaignSchema, body, 'the campaign');
      const before = wish.id ? managed(response, wish.id) : undefined;
      if (wish.parent !== before?.parent && reach(response, wish.parent) !== 'manages')
        demand(personOf(response), 'donors');
      // A fund would show its donors and their total to whoever manages the branch.
      if (wish.funds.join() !== (before?.funds.join() ?? '')) demand(personOf(response), 'donors');
      nameInAudit(response, wish.name);
      await done(response, { id: await saveCampaign(database, { ...wish, sample: false }) });
    })
    .post('/webhook', async (_request, response) => response.json(await giving.newSecret()))
    .get('/pledges', async ({ query: asked }, response) => {
      const all = await pledges.of(allManaged(response));
      const { shelf, query } = parsed(queueSchema, asked);
      const found = all.filter(
        (pledge) =>
          shelfOf(pledge) === shelf && fold(`${pledge.name} ${pledge.email} ${pledge.id}`).includes(fold(query)),
      );
      const unmatched = may(personOf(response).role, 'donors')
        ? found.filter(({ status, match }) => status === 'approved' && !match)
        : [];
      const likely = new Set(unmatched.length > 0 ? await lists.office.call('likelyMatched', unmatched) : []);
      const ordered =
        shelf === 'pending'
          ? found
          : found.reverse().sort((a, b) => Number(likely.has(b.id)) - Number(likely.has(a.id)));
      response.json({
        counts: Object.fromEntries(
          pledgeShelves.map((own) => [own, all.filter((pledge) => shelfOf(pledge) === own).length]),
        ) as PledgeQueue['counts'],
        pledges: ordered.slice(0, MOST_LISTED).map((pledge) => ({ ...pledge, likely: likely.has(pledge.id) })),
      } satisfies PledgeQueue);
    })
    .put('/pledges/:id', async ({ params: { id }, body }, response) => {
      const { campaign } = await managedPledge(response, id);
      const change = parsed(pledgeChangeSchema, body);
      if (change.match !== undefined) demand(personOf(response), 'donors');
      await pledges.change(id, change);
      const deeds = [
        change.details && 'corrected',
        change.status?.replace('pending', 'put back'),
        change.received !== undefined && `marked as ${change.received ? '' : 'not '}received`,
        change.match !== undefined && (change.match ? 'matched' : 'unmatched'),
      ];
      nameInAudit(
        response,
        `${deeds.filter(Boolean).join(' and ')} the pledge ${id.slice(0, 8)} to ${managed(response, campaign).name}`,
      );
      await done(response);
    })
    .get('/pledges/:id/matches', async ({ params, query }, response) =>
      response.json(
        await lists.office.call('matchesFor', await pledges.get(params.id), parsed(queueSchema, query).query),
      ),
    )
    .post('/:id/pledges', async ({ params, body }, response) => {
      const campaign = managed(response, params.id);
      const { id, details, received } = parsed(paperSchema, body);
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
      if (!may(personOf(response).role, 'look')) allManaged(response);
      return sendPicture(params.file.endsWith('.webp') ? media.pathOf(params.file) : undefined, response);
    });
}
