import { pipeline } from 'node:stream/promises';
import express, { Router } from 'express';
import { z } from 'zod';
import { canvasLimits, FORMAT } from '#canvas';
import { type Content, type Home, starterSchema } from '#protocol';
import { requirePermission } from '../auth/permissions';
import { accessOf, accountOf } from '../auth/session-auth';
import type { CanvasStore } from '../canvases/canvas-store';
import { contentOf } from '../canvases/content';
import type { DonorWorkerClient } from '../donors/donor-worker-client';
import type { StoredLists } from '../donors/stored-lists';
import type { MediaStore } from '../media/media-store';
import { HttpError, parseRequest } from '../platform/http-error';
import type { CanvasResourceFactory } from '../playback/canvas-resources';
import type { DraftPreviews } from '../playback/draft-previews';
import type { PlaybackManager } from '../playback/playback-manager';
import type { ScreenRegistry } from '../screens/screen-registry';
import { exportBundle } from '../setup/bundles/export';
import { bundleLimit, importBundle } from '../setup/bundles/import';
import { linkToSampleLists } from '../setup/samples/donors';
import { storeTemplate, templatePicture, templates } from '../setup/samples/templates';
import { storeStarter } from '../setup/starter/stored-starter';
import { uploadOf } from './media';
import { setAuditSubject } from './permissions';
import { screenResourceRoutes } from './screen-resources';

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
  canvases: CanvasStore;
  playback: PlaybackManager;
  previews: DraftPreviews;
  media: MediaStore;
  lists: StoredLists;
  donorService: DonorWorkerClient;
  resourceFactory: CanvasResourceFactory;
  installation: string;
  registry: ScreenRegistry;
  file: string | null;
}

export function canvasRoutes({
  canvases,
  playback,
  previews,
  media,
  lists,
  donorService,
  resourceFactory,
  installation,
  registry,
  file,
}: CanvasRoutesOptions): Router {
  async function startingPoint({ template, copyOf, width, height }: z.output<typeof newSchema>): Promise<Content> {
    if (template) return linkToSampleLists(template, await storeTemplate(template, media), lists.ids);
    if (copyOf) return (await canvases.draft(copyOf)).content;
    return contentOf({ format: FORMAT, width, height, pages: [{ id: 'main', name: 'Main' }] }, {});
  }

  return Router()
    .param('id', async (request, response, next, id) => {
      if (!/\/(preview|templates|thumbnail)\b/.test(request.path))
        setAuditSubject(response, (await canvases.draft(id)).content.canvas.name);
      next();
    })
    .post('/import', async (request, response) => {
      const name = String(request.query.name ?? 'The file');
      response.json({
        id: await canvases.create(
          await importBundle(name, uploadOf(request, name, bundleLimit), { media, lists, installation }),
        ),
      });
    })
    .put(
      '/:id/thumbnail/:revision',
      express.raw({ type: 'image/jpeg', limit: 500_000 }),
      async ({ params, body }, response) => {
        if (!Buffer.isBuffer(body)) throw new HttpError(415, 'a thumbnail is a JPEG');
        await canvases.setThumbnail(params.id, parseRequest(z.coerce.number().int(), params.revision), body);
        response.json({});
      },
    )
    .use(express.json({ limit: 3 * canvasLimits.bytes }))
    .get('/', async (_request, response) => {
      response.json({
        canvases: await canvases.summaries(),
        templates: templates(),
        playing: playback.storedDefaultId,
        assigned: [...registry.canvases],
        file,
      } satisfies Home);
    })
    .post('/', async ({ body }, response) => {
      const input = parseRequest(newSchema, body);
      const { canvas, files } = await startingPoint(input);
      response.json({ id: await canvases.create({ canvas: { ...canvas, name: input.name }, files }) });
    })
    .post('/starter', async ({ body }, response) => {
      const input = parseRequest(starterSchema, body);
      const content = await storeStarter(input, media, donorService);
      const { draft } = input;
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
      const { content, ...save } = parseRequest(saveSchema, body);
      response.json({
        revision: await canvases.save(
          params.id,
          { ...save, content: contentOf(content.canvas, content.files) },
          accountOf(response),
        ),
      });
    })
    .delete('/:id', async ({ params }, response) => {
      await playback.delete(params.id);
      response.json({});
    })
    .post('/:id/publish', async ({ params, body }, response) => {
      await playback.publish(
        params.id,
        parseRequest(z.object({ revision: z.int() }), body).revision,
        accountOf(response),
      );
      response.json({});
    })
    .post('/:id/show', async ({ params }, response) => {
      await playback.setDefault(params.id);
      response.json({});
    })
    .get('/:id/history', async ({ params }, response) => response.json(await canvases.history(params.id)))
    .post('/:id/restore', async ({ params, body }, response) => {
      await canvases.restore(params.id, parseRequest(z.object({ number: z.int() }), body).number, accountOf(response));
      response.json(await canvases.draft(params.id));
    })
    .get('/:id/thumbnail', async ({ params }, response) => {
      const jpeg = await canvases.thumbnail(params.id);
      if (!jpeg) throw new HttpError(404, 'the canvas has no thumbnail yet');
      response.type('jpeg').send(jpeg);
    })
    .get('/:id/export', async ({ params, query }, response) => {
      const { content } = await canvases.draft(params.id);
      if (query.private === '1') requirePermission(accessOf(response), 'donors');
      if (query.private === '1') setAuditSubject(response, `${content.canvas.name} with private data`);
      const zip = await exportBundle(content, { media, lists, resourceFactory, installation }, query.private === '1');
      await pipeline(
        zip,
        response.attachment(`${content.canvas.name.replace(/[\\/\p{Cc}]/gu, ' ').trim() || 'Canvas'}.zip`),
      );
    })
    .use(
      '/:id/preview',
      screenResourceRoutes(({ params }) => previews.sessionOf(String(params.id))),
    );
}
