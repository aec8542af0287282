import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import express, { Router } from 'express';
import { z } from 'zod';
import { fold } from '#donors';
import { alertSchema, type ScreensOverview, type Showing, scheduleSchema, screenSettingsSchema } from '#protocol';
import { CSV_START, csvLine } from '#sources';
import { isLoopback } from '../auth/origin';
import type { DonorWorkerClient } from '../donors/donor-worker-client';
import { HttpError, parseRequest } from '../platform/http-error';
import { hostNamesOf } from '../platform/listen';
import { version } from '../platform/package-files';
import type { PlaybackManager } from '../playback/playback-manager';
import type { ClusterScreens } from '../screens/cluster-screens';
import type { ImpressionStore } from '../screens/impression-store';
import type { Pairing } from '../screens/pairing';
import type { ScreenMonitor } from '../screens/screen-monitor';
import type { ScreenRegistry } from '../screens/screen-registry';
import { setAuditSubject } from './permissions';

const MAX_LISTED_NAMES = 200;
const daysSchema = z.object({ first: z.iso.date(), last: z.iso.date(), query: z.string().max(200).default('') });
/** A screen is known by the code that it shows, or by its id if it plays already. */
const pairSchema = screenSettingsSchema.extend({
  code: z.string().max(20).default(''),
  id: z.string().max(200).default(''),
});

interface ScreensSectionOptions {
  registry: ScreenRegistry;
  clusterScreens: ClusterScreens;
  pairing: Pairing;
  monitor: ScreenMonitor;
  impressions: ImpressionStore;
  playback: PlaybackManager;
  donorService: DonorWorkerClient;
  host: string;
}

/** The editor's Screens section. */
export function screenRoutes({
  registry,
  clusterScreens,
  pairing,
  monitor,
  impressions,
  playback,
  host,
  donorService,
}: ScreensSectionOptions): Router {
  /** Leaves out whoever is on no wall now and may have asked for anonymity since. */
  async function disclosable(all: Showing[], query: string): Promise<Showing[]> {
    const suppliers = [...playback.sessions.values()].flatMap((session) => session.suppliers);
    const found = all.filter(({ name }) => fold(name).includes(fold(query)));
    const gone = new Set(
      found.flatMap(({ name }) =>
        suppliers.some(([, supplier]) => supplier.supplies?.('fullname', name)) ? [] : name,
      ),
    );
    const free =
      gone.size === 0
        ? []
        : [...playback.sessions.values()].reduce(
            (names, session) => session.filterDisclosableNames(names),
            await donorService.call('filterDisclosableNames', [...gone]),
          );
    for (const name of free) gone.delete(name);
    return found.filter(({ name }) => !gone.has(name));
  }

  async function* csv(days: z.output<typeof daysSchema>): AsyncGenerator<string> {
    const names = new Set((await disclosable(await impressions.totals(days), days.query)).map(({ name }) => name));
    yield CSV_START + csvLine(['Day', 'Name', 'List', 'Shown', 'Tapped']);
    for await (const rows of impressions.byDay(days))
      yield rows
        .flatMap(({ day, name, list, shown, tapped }) =>
          names.has(name) ? csvLine([day, name, list, String(shown), String(tapped)]) : [],
        )
        .join('');
  }

  return Router()
    .use(express.json())
    .param('id', (_request, response, next, id) => {
      setAuditSubject(response, (registry.screens.get(id) ?? registry.schedules.get(id))?.name ?? id);
      next();
    })
    .get('/', async (_request, response) =>
      response.json({
        screens: await monitor.summaries(),
        schedules: [...registry.schedules.values()],
        version,
        networkName: isLoopback(host) ? null : (hostNamesOf(host).at(-1) ?? null),
      } satisfies ScreensOverview),
    )
    .post('/', async ({ body }, response) => {
      const { code, id, ...settings } = parseRequest(pairSchema, body);
      const waiting = code
        ? await pairing.find({ code })
        : (await clusterScreens.listConnected({ target: id })).filter((one) => one.id === id && !one.paired);
      if (waiting.length === 0)
        throw new HttpError(
          404,
          id
            ? 'that screen is no longer connected'
            : 'no screen shows that code; look at the screen again, since its code changes when it reconnects',
        );
      const token = await registry.pair(settings);
      await (code ? pairing.find({ code, pass: token }) : clusterScreens.sendToken({ id, pass: token }));
      response.json({ id: registry.screenWithToken(token)?.id });
    })
    .get('/showings', async ({ query }, response) => {
      const days = parseRequest(daysSchema, query);
      const all = await disclosable(await impressions.totals(days), days.query);
      response.json({ total: all.length, rows: all.slice(0, MAX_LISTED_NAMES) });
    })
    .get('/showings/export', ({ query }, response) =>
      pipeline(Readable.from(csv(parseRequest(daysSchema, query))), response.attachment('Names shown.csv')),
    )
    .get('/alerts', async (_request, response) => response.json(await monitor.alerts()))
    .put('/alerts', async ({ body }, response) => {
      const alerts = parseRequest(alertSchema, body);
      if (alerts.webhook) {
        await monitor
          .postWebhook(alerts.webhook, { event: 'test', text: 'Laurel will write here when a screen goes dark.' })
          .catch((error: Error) => {
            throw new HttpError(
              502,
              `a test message could not be sent, so nothing was saved: ${error.message || 'nothing answers there'}`,
            );
          });
      }
      await monitor.setAlerts(alerts);
      response.json({});
    })
    .post('/schedules', async ({ body }, response) =>
      response.json({ id: await registry.saveSchedule(parseRequest(scheduleSchema, body)) }),
    )
    .delete('/schedules/:id', ({ params }, response) =>
      registry.deleteSchedule(params.id).then(() => response.json({})),
    )
    .put('/:id', ({ params, body }, response) =>
      registry.update(params.id, parseRequest(screenSettingsSchema, body)).then(() => response.json({})),
    )
    .delete('/:id', ({ params }, response) => registry.revoke(params.id).then(() => response.json({})))
    .post('/:id/order', async ({ params, body }, response) => {
      const { order } = parseRequest(z.object({ order: z.enum(['reload', 'identify']) }), body);
      if ((await clusterScreens.sendCommand({ target: params.id, order })).length === 0)
        throw new HttpError(409, 'the screen is not connected');
      response.json({});
    })
    .get('/:id/screenshot', async ({ params }, response) => {
      const [shot] = await clusterScreens.screenshots({ target: params.id });
      if (!shot) throw new HttpError(404, 'the screen gave no picture');
      response.type('jpeg').send(Buffer.from(shot.picture, 'base64'));
    });
}
