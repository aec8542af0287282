import { createHmac, randomBytes } from 'node:crypto';
import { parseCookie } from 'cookie';
import express, { type ErrorRequestHandler, type Request, type Response, Router } from 'express';
import { z } from 'zod';
import { type Campaign, type PublicCampaign, parseAmount } from '#donors';
import { type PledgeDetails, pledgeSchema } from '#protocol';
import { Audit } from '../../auth/audit-log';
import { isCrossSite } from '../../auth/origin';
import { type Giving, sendPicture } from '../../campaigns/pledge-page-config';
import { FloodGate } from '../../campaigns/pledge-rate-limiter';
import { Pledges } from '../../campaigns/pledge-store';
import { today } from '../../donors/office/donor-repository';
import { html } from '../../platform/html';
import { parsed, Refusal } from '../../platform/http-error';
import type { Log } from '../../platform/log';
import type { Stores } from '../../playback/canvas-resources';
import { campaignPage, type Form, givePage, listPage, money, pathOf, thanksPage } from './views';

const COOKIE = 'laurel-phone';
const receiptSchema = z.object({ pledge: z.string().max(200), cents: z.int().min(1).max(1e14).optional() });
const labels: Record<string, string> = {
  amount: 'The amount',
  name: 'The name',
  dedication: 'The dedication',
  email: 'This',
};

function closure({ firstDay, lastDay }: Campaign): string | undefined {
  if (today() < firstDay)
    return `This campaign opens on ${new Date(firstDay).toLocaleDateString('en', { dateStyle: 'long', timeZone: 'UTC' })}.`;
  return lastDay && today() > lastDay ? 'This campaign has closed. Thank you to all who gave.' : undefined;
}

function readForm(
  typed: Form['typed'],
  { largestPledge, currency }: Campaign,
): { details?: PledgeDetails | undefined; faults: Form['faults'] } {
  const { amount = '', name = '', dedication, email } = typed;
  const cents = parseAmount(amount, undefined)?.cents;
  const { data, error } = pledgeSchema.safeParse({
    cents,
    name,
    dedication,
    email,
    anonymous: Boolean(typed.anonymous),
    showAmount: Boolean(typed.showAmount),
  });
  const faults: Form['faults'] = {};
  for (const {
    path: [key],
    message,
  } of error?.issues ?? []) {
    const field = key === 'cents' ? 'amount' : String(key);
    faults[field] = `${labels[field]} ${message}.`;
  }
  if (cents === undefined) faults.amount = 'Write the amount in figures, such as 250.';
  else if (cents > largestPledge)
    faults.amount = `For more than ${money(largestPledge, currency)}, please speak to our staff.`;
  return { details: faults.amount ? undefined : data, faults };
}

/** The pages that a phone sees, and the webhook for receipts. They need no key, and lead to nothing else of the server. */
export function giveRoutes({ database, lists }: Stores, giving: Giving, key: string, log: Log): Router {
  const [pledges, gate, audit] = [new Pledges(database), new FloodGate(), new Audit(database)];
  const sign = (text: string): string => createHmac('sha256', key).update(`give ${text}`).digest('hex').slice(0, 24);
  const figuresOf = async ({ id }: Campaign): Promise<PublicCampaign> => (await lists.campaign(id)) as PublicCampaign;

  function named({ params }: Request): Campaign {
    const campaign = lists.campaigns.find(({ id }) => id === params.id);
    if (!campaign?.public) throw new Refusal(404, 'there is no such campaign, or it is not open to the public');
    return campaign;
  }

  function phoneOf({ headers }: Request): string | undefined {
    const [phone = '', signature] = parseCookie(headers.cookie ?? '')[COOKIE]?.split('.') ?? [];
    return signature === sign(phone) ? phone : undefined;
  }

  async function pledge(request: Request, response: Response): Promise<void> {
    const campaign = named(request);
    const typed: Form['typed'] = Object.fromEntries(
      Object.entries(request.body ?? {}).map(([name, value]) => [name, String(value)]),
    );
    const refuse = async (status: number, faults: Form['faults']): Promise<void> =>
      void response
        .status(status)
        .send(campaignPage(campaign, await figuresOf(campaign), { typed, faults }, undefined));
    if (isCrossSite(request.headers) && request.headers.origin !== URL.parse(giving.origin)?.origin)
      throw new Refusal(403, "another site's page may not pledge here");
    const { details, faults } = readForm(typed, campaign);
    if (closure(campaign)) return refuse(409, { form: closure(campaign) });
    if (!details) return refuse(422, faults);
    if (!gate.lets(request.ip ?? '', phoneOf(request)))
      return refuse(429, { form: 'A great many pledges are coming in. Please try again in a minute.' });
    // The same form with the same words is the same pledge, however often it is sent.
    const id = sign(JSON.stringify([campaign.id, typed.token || randomBytes(12).toString('hex'), details]));
    const stored = await pledges.add(id, campaign, details).then(
      () => true,
      (error: Error) => log.warnOnce(`A pledge cannot be stored: ${error.message}`),
    );
    return stored
      ? response.redirect(303, `${pathOf(campaign)}/thanks?pledge=${id}`)
      : refuse(503, { form: 'We could not store your pledge. Please try again in a moment.' });
  }

  const asPage: ErrorRequestHandler = (error: Refusal, request, response, next) => {
    if (request.path === '/webhook' || !(error.status < 500)) return next(error);
    const reason = error.status === 413 ? 'that is far more text than a pledge can have' : error.message;
    return response
      .status(error.status)
      .send(
        givePage(
          'Sorry',
          html`<p>${reason.charAt(0).toUpperCase()}${reason.slice(1)}.</p><p><a href="/give">See the campaigns</a></p>`,
        ),
      );
  };

  return Router()
    .use((_request, response, next) => {
      response.set('cache-control', 'private, no-cache');
      next();
    })
    .get('/', async (_request, response) =>
      response.send(
        listPage(
          await Promise.all(
            lists.campaigns
              .filter((campaign) => campaign.public)
              .map(async (campaign) => [campaign, await figuresOf(campaign)]),
          ),
        ),
      ),
    )
    .post('/webhook', express.raw({ type: () => true, limit: '16kb' }), async (request, response) => {
      const body: Buffer = request.body ?? Buffer.alloc(0);
      await giving.checkSignature(body, request.get('x-laurel-signature'));
      const json = await Promise.resolve(body.toString())
        .then(JSON.parse)
        .catch(() => undefined);
      const { pledge: id, cents } = parsed(receiptSchema, json, 'the body, which should be JSON:');
      const before = await pledges.get(id);
      if (!before.received) {
        await pledges.change(id, {
          received: true,
          details: { ...pledgeSchema.parse(before), cents: cents ?? before.cents },
        });
        await Promise.all([
          lists.look(),
          audit.record('the giving page', `marked as received the pledge ${id.slice(0, 8)}`),
        ]);
      }
      response.json({ received: true, repeated: before.received });
    })
    .get('/:id', async (request, response) => {
      const [campaign, token] = [named(request), randomBytes(12).toString('hex')];
      if (!phoneOf(request))
        response.cookie(COOKIE, `${token}.${sign(token)}`, { httpOnly: true, sameSite: 'lax', path: '/give' });
      response.send(
        campaignPage(campaign, await figuresOf(campaign), { typed: { token }, faults: {} }, closure(campaign)),
      );
    })
    .post('/:id', express.urlencoded({ limit: '64kb' }), pledge)
    .get('/:id/thanks', async (request, response) =>
      response.send(thanksPage(named(request), await pledges.get(String(request.query.pledge)))),
    )
    .get('/:id/pictures/:at', (request, response) =>
      sendPicture(lists.photoFile(named(request).pictures[Number(request.params.at)]?.file ?? ''), response),
    )
    .use(asPage);
}
