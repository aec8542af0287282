import { pipeline } from 'node:stream/promises';
import express, { Router } from 'express';
import { z } from 'zod';
import { canvasLimits, FORMAT } from '#canvas';
import { type Content, type Home, starterSchema } from '#protocol';
import { accountOf, personOf } from '../auth/session-auth';
import type { StoredCanvases } from '../canvases/canvas-store';
import { contentOf } from '../canvases/content';
import { parsed, Refusal } from '../platform/http-error';
import type { Stores } from '../playback/canvas-resources';
import type { Previews } from '../playback/draft-previews';
import type { Programme } from '../playback/playback-manager';
import type { Roster } from '../screens/screen-registry';
import { exportBundle } from '../setup/bundles/export';
import { bundleLimit, importBundle } from '../setup/bundles/import';
import { onSampleLists } from '../setup/samples/donors';
import { storeTemplate, templatePicture, templates } from '../setup/samples/templates';
import { storeStarter } from '../setup/starter/stored-starter';
import { uploadOf } from './media';
import { demand, nameInAudit } from './permissions';
import { screenRoutes } from './screen-resources';

const contentSchema = z.object({ canvas: z.unknown(), files: z.unknown() });
const saveSchema = z.object({
  content: contentSchema,
  base: z.int(),
  writer: z.string().max(100),
  overwrite: z.boolean().default(false),
});
const newSchema = z.object({
  name: z.string().max(200),
  template: z.string().optional(),
  copyOf: z.string().optional(),
  width: z.number().optional(),
  height: z.number().optional(),
});

interface CanvasRoutesOptions {
  canvases: StoredCanvases;
  programme: Programme;
  previews: Previews;
  stores: Stores;
  roster: Roster;
  file: string | null;
}

export function canvasRoutes({ canvases, programme, previews, stores, roster, file }: CanvasRoutesOptions): Router {
  async function startingPoint({ template, copyOf, width, height }: z.output<typeof newSchema>): Promise<Content> {
    if (template) return onSampleLists(template, await storeTemplate(template, stores.media), stores);
    if (copyOf) return (await canvases.draft(copyOf)).content;
    return contentOf({ format: FORMAT, width, height, pages: [{ id: 'main', name: 'Main' }] }, {});
  }

  return Router()
    .param('id', async (request, response, next, id) => {
      if (!/\/(preview|templates|thumbnail)\b/.test(request.path))
        nameInAudit(response, (await canvases.draft(id)).content.canvas.name);
      next();
    })
    .post('/import', async (request, response) => {
      const name = String(request.query.name ?? 'The file');
      response.json({
        id: await canvases.create(await importBundle(name, uploadOf(request, name, bundleLimit), stores)),
      });
    })
    .put(
      '/:id/thumbnail/:revision',
      express.raw({ type: 'image/jpeg', limit: 500_000 }),
      async ({ params, body }, response) => {
        if (!Buffer.isBuffer(body)) throw new Refusal(415, 'a thumbnail is a JPEG');
        await canvases.setThumbnail(params.id, parsed(z.coerce.number().int(), params.revision), body);
        response.json({});
      },
    )
    .use(express.json({ limit: 3 * canvasLimits.bytes }))
    .get('/', async (_request, response) => {
      response.json({
        canvases: await canvases.summaries(),
        templates: templates(),
        playing: programme.playing,
        assigned: [...roster.canvases],
        file,
      } satisfies Home);
    })
    .post('/', async ({ body }, response) => {
      const wish = parsed(newSchema, body);
      const { canvas, files } = await startingPoint(wish);
      response.json({ id: await canvases.create({ canvas: { ...canvas, name: wish.name }, files }) });
    })
    .post('/starter', async ({ body }, response) => {
      const wish = parsed(starterSchema, body);
      const [content, { draft }] = [await storeStarter(wish, stores), wish];
      const id = draft?.id ?? (await canvases.create(content));
      // Always the same writer, so that a try whose answer was lost stands in nobody's way.
      const save = { content, base: draft?.revision ?? 1, writer: 'guided start', overwrite: false };
      response.json({ id, revision: await canvases.save(id, save, accountOf(response)) });
    })
    .get('/templates/:id', ({ params }, response) =>
      response.sendFile(templatePicture(params.id), { dotfiles: 'allow' }),
    )
    .get('/:id', async ({ params }, response) => response.json(await canvases.draft(params.id)))
    .put('/:id', async ({ params, body }, response) => {
      const { content, ...save } = parsed(saveSchema, body);
      response.json({
        revision: await canvases.save(
          params.id,
          { ...save, content: contentOf(content.canvas, content.files) },
          accountOf(response),
        ),
      });
    })
    .delete('/:id', async ({ params }, response) => {
      await programme.delete(params.id);
      response.json({});
    })
    .post('/:id/publish', async ({ params, body }, response) => {
      await programme.publish(params.id, parsed(z.object({ revision: z.int() }), body).revision, accountOf(response));
      response.json({});
    })
    .post('/:id/show', async ({ params }, response) => {
      await programme.show(params.id);
      response.json({});
    })
    .get('/:id/history', async ({ params }, response) => response.json(await canvases.history(params.id)))
    .post('/:id/restore', async ({ params, body }, response) => {
      await canvases.restore(params.id, parsed(z.object({ number: z.int() }), body).number, accountOf(response));
      response.json(await canvases.draft(params.id));
    })
    .get('/:id/thumbnail', async ({ params }, response) => {
      const jpeg = await canvases.thumbnail(params.id);
      if (!jpeg) throw new Refusal(404, 'the canvas has no thumbnail yet');
      response.type('jpeg').send(jpeg);
    })
    .get('/:id/export', async ({ params, query }, response) => {
      const { content } = await canvases.draft(params.id);
      if (query.private === '1') demand(personOf(response), 'donors');
      if (query.private === '1') nameInAudit(response, `${content.canvas.name} with private data`);
      const zip = await exportBundle(content, stores, query.private === '1');
      await pipeline(
        zip,
        response.attachment(`${content.canvas.name.replace(/[\\/\p{Cc}]/gu, ' ').trim() || 'Canvas'}.zip`),
      );
    })
    .use(
      '/:id/preview',
      screenRoutes(({ params }) => previews.wallOf(String(params.id))),
    );
}
