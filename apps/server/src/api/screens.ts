import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import express, { Router } from 'express';
import { z } from 'zod';
import { fold } from '#donors';
import { alertSchema, type ScreensOverview, type Showing, scheduleSchema, screenSettingsSchema } from '#protocol';
import { CSV_START, csvLine } from '#sources';
import { isLoopback } from '../auth/origin';
import type { OfficeLine } from '../donors/donor-worker-client';
import { parsed, Refusal } from '../platform/http-error';
import { namesOf } from '../platform/listen';
import { version } from '../platform/package-files';
import type { Programme } from '../playback/playback-manager';
import type { Fleet } from '../screens/cluster-screens';
import type { Showings } from '../screens/impression-store';
import type { Pairing } from '../screens/pairing';
import type { Lookout } from '../screens/screen-monitor';
import type { Roster } from '../screens/screen-registry';
import { nameInAudit } from './permissions';

const MOST_LISTED = 200;
const daysSchema = z.object({ first: z.iso.date(), last: z.iso.date(), query: z.string().max(200).default('') });
/** A screen is known by the code that it shows, or by its id if it plays already. */
const pairSchema = screenSettingsSchema.extend({
  code: z.string().max(20).default(''),
  id: z.string().max(200).default(''),
});

interface ScreensSectionOptions {
  roster: Roster;
  fleet: Fleet;
  pairing: Pairing;
  lookout: Lookout;
  showings: Showings;
  programme: Programme;
  office: OfficeLine;
  host: string;
}

/** The editor's Screens section. */
export function screensSection({
  roster,
  fleet,
  pairing,
  lookout,
  showings,
  programme,
  host,
  office,
}: ScreensSectionOptions): Router {
  /** Leaves out whoever is on no wall now and may have asked for anonymity since. */
  async function speakable(all: Showing[], query: string): Promise<Showing[]> {
    const suppliers = [...programme.walls.values()].flatMap((wall) => wall.suppliers);
    const found = all.filter(({ name }) => fold(name).includes(fold(query)));
    const gone = new Set(
      found.flatMap(({ name }) =>
        suppliers.some(([, supplier]) => supplier.supplies?.('fullname', name)) ? [] : name,
      ),
    );
    const free =
      gone.size === 0
        ? []
        : [...programme.walls.values()].reduce(
            (names, wall) => wall.freeNames(names),
            await office.call('freeNames', [...gone]),
          );
    for (const name of free) gone.delete(name);
    return found.filter(({ name }) => !gone.has(name));
  }

  async function* csv(days: z.output<typeof daysSchema>): AsyncGenerator<string> {
    const names = new Set((await speakable(await showings.totals(days), days.query)).map(({ name }) => name));
    yield CSV_START + csvLine(['Day', 'Name', 'List', 'Shown', 'Tapped']);
    for await (const rows of showings.byDay(days))
      yield rows
        .flatMap(({ day, name, list, shown, tapped }) =>
          names.has(name) ? csvLine([day, name, list, String(shown), String(tapped)]) : [],
        )
        .join('');
  }

  return Router()
    .use(express.json())
    .param('id', (_request, response, next, id) => {
      nameInAudit(response, (roster.screens.get(id) ?? roster.schedules.get(id))?.name ?? id);
      next();
    })
    .get('/', async (_request, response) =>
      response.json({
        screens: await lookout.summaries(),
        schedules: [...roster.schedules.values()],
        version,
        networkName: isLoopback(host) ? null : (namesOf(host).at(-1) ?? null),
      } satisfies ScreensOverview),
    )
    .post('/', async ({ body }, response) => {
      const { code, id, ...settings } = parsed(pairSchema, body);
      const waiting = code
        ? await pairing.find({ code })
        : (await fleet.present({ target: id })).filter((one) => one.id === id && !one.paired);
      if (waiting.length === 0)
        throw new Refusal(
          404,
          id
            ? 'that screen is no longer connected'
            : 'no screen shows that code; look at the screen again, since its code changes when it reconnects',
        );
      const pass = await roster.pair(settings);
      await (code ? pairing.find({ code, pass }) : fleet.givePass({ id, pass }));
      response.json({ id: roster.holderOf(pass)?.id });
    })
    .get('/showings', async ({ query }, response) => {
      const days = parsed(daysSchema, query);
      const all = await speakable(await showings.totals(days), days.query);
      response.json({ total: all.length, rows: all.slice(0, MOST_LISTED) });
    })
    .get('/showings/export', ({ query }, response) =>
      pipeline(Readable.from(csv(parsed(daysSchema, query))), response.attachment('Names shown.csv')),
    )
    .get('/alerts', async (_request, response) => response.json(await lookout.alerts()))
    .put('/alerts', async ({ body }, response) => {
      const alerts = parsed(alertSchema, body);
      if (alerts.webhook) {
        await lookout
          .post(alerts.webhook, { event: 'test', text: 'Laurel will write here when a screen goes dark.' })
          .catch((error: Error) => {
            throw new Refusal(
              502,
              `a test message could not be sent, so nothing was saved: ${error.message || 'nothing answers there'}`,
            );
          });
      }
      await lookout.setAlerts(alerts);
      response.json({});
    })
    .post('/schedules', async ({ body }, response) =>
      response.json({ id: await roster.saveSchedule(parsed(scheduleSchema, body)) }),
    )
    .delete('/schedules/:id', ({ params }, response) => roster.deleteSchedule(params.id).then(() => response.json({})))
    .put('/:id', ({ params, body }, response) =>
      roster.update(params.id, parsed(screenSettingsSchema, body)).then(() => response.json({})),
    )
    .delete('/:id', ({ params }, response) => roster.revoke(params.id).then(() => response.json({})))
    .post('/:id/order', async ({ params, body }, response) => {
      const { order } = parsed(z.object({ order: z.enum(['reload', 'identify']) }), body);
      if ((await fleet.order({ target: params.id, order })).length === 0)
        throw new Refusal(409, 'the screen is not connected');
      response.json({});
    })
    .get('/:id/screenshot', async ({ params }, response) => {
      const [shot] = await fleet.screenshots({ target: params.id });
      if (!shot) throw new Refusal(404, 'the screen gave no picture');
      response.type('jpeg').send(Buffer.from(shot.picture, 'base64'));
    });
}
