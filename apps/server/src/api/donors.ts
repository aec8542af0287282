import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import express, { Router } from 'express';
import { z } from 'zod';
import { type DonorCall, donorCalls, fileLimits, type ListUse, PHOTO_FOLDER } from '#protocol';
import { accountOf } from '../auth/session-auth';
import type { CanvasStore } from '../canvases/canvas-store';
import { widgetListsIn } from '../canvases/widget-lists';
import type { DonorWorkerClient } from '../donors/donor-worker-client';
import { storePhoto, thumbnailOf } from '../donors/photos';
import type { StoredLists } from '../donors/stored-lists';
import type { MediaStore } from '../media/media-store';
import { HttpError, parseRequest } from '../platform/http-error';
import type { PlaybackManager } from '../playback/playback-manager';
import type { ProofSheets } from '../playback/proof-sheets';
import { uploadOf } from './media';
import { setAuditSubject } from './permissions';

const uploadSchema = z.object({
  name: z.string().max(500),
  source: z.string().trim().min(1).max(200).optional(),
  key: z.string().optional(),
  field: z.string().default('photo'),
});

interface DonorRoutesOptions {
  media: MediaStore;
  lists: StoredLists;
  donorService: DonorWorkerClient;
  canvases: CanvasStore;
  playback: PlaybackManager;
  proofs: ProofSheets;
}

export function donorRoutes({ media, lists, donorService, canvases, playback, proofs }: DonorRoutesOptions): Router {
  async function uses(): Promise<ListUse[]> {
    const found = new Map<string, ListUse>();
    for (const { id, status } of await canvases.summaries()) {
      const versions: [ListUse['state'], Awaited<ReturnType<typeof canvases.published>>][] = [
        ['in a draft', (await canvases.draft(id)).content],
      ];
      if (status !== 'draft')
        versions.push([playback.sessions.has(id) ? 'on the screens' : 'published', await canvases.published(id)]);
      for (const [state, { canvas }] of versions) {
        for (const {
          source: { list },
        } of widgetListsIn(canvas))
          if (list) found.set(`${id} ${list}`, { list, canvas: canvas.name, state });
      }
    }
    return [...found.values()];
  }

  const router = Router()
    .post('/stage', async (request, response) => {
      const { name, source } = parseRequest(uploadSchema, request.query);
      const bytes = uploadOf(request, name, fileLimits.table);
      response.json({
        id: await media.receive(name, bytes, fileLimits.table, (path) =>
          donorService.call('stage', { path, file: name, source }),
        ),
      });
    })
    .post('/photo', async (request, response) => {
      const { name, key, field } = parseRequest(uploadSchema, request.query);
      const photo = await storePhoto(media, name, uploadOf(request, name, fileLimits.picture));
      const donor = key
        ? await donorService.call('mark', { key, mark: { fields: { [field]: photo } } })
        : await donorService.call('placePhoto', name, photo);
      await lists.pollChanges();
      response.json({ donor });
    })
    .get(`/${PHOTO_FOLDER}:file`, async ({ params }, response) => {
      const file = params.file.endsWith('.webp') && lists.photoFile(PHOTO_FOLDER + params.file);
      if (!file) throw new HttpError(404, 'there is no such photo');
      response
        .set('cache-control', 'private, max-age=86400')
        .type('webp')
        .send(await thumbnailOf(file));
    })
    .get('/export', async ({ query }, response) => {
      const pieces = await donorService.call('csv', String(query.filter ?? ''));
      await pipeline(Readable.from(pieces), response.attachment('Donors.csv'));
    })
    .get('/uses', async (_request, response) => response.json(await uses()))
    .use(express.json({ limit: '1mb' }))
    .get('/proof/:id', async ({ params: { id } }, response) =>
      response.json(await proofs.of(id, (await canvases.draft(id)).content)),
    )
    .post('/proof/:id', async ({ params: { id }, body }, response) => {
      await proofs.signOff(
        id,
        (await canvases.draft(id)).content,
        parseRequest(z.object({ version: z.string() }), body).version,
        accountOf(response),
      );
      response.json({});
    });

  for (const [call, schema] of Object.entries<z.ZodType>(donorCalls)) {
    router.post(`/${call}`, async ({ body }, response) => {
      const answer = await donorService.call(
        call as DonorCall,
        ...([parseRequest(schema, body ?? {}), accountOf(response)] as unknown as []),
      );
      // The audit log gets no donor's name: of a change to one, only what was changed.
      const { name, key, id, mark } = body ?? {};
      setAuditSubject(
        response,
        mark
          ? Object.entries(mark)
              .map(([what, value]) => (typeof value === 'boolean' && !value ? `no longer ${what}` : what))
              .join(', ') + (/\/(id .+)/.exec(key)?.[1]?.replace(/.+/, ' ($&)') ?? '')
          : (name ?? key ?? id),
      );
      await lists.pollChanges();
      response.json(answer === undefined ? {} : answer);
    });
  }
  return router;
}
