import { type Request, Router } from 'express';
import { LOCAL_API } from '#dfi';
import { HttpError } from '../platform/http-error';
import { isAllowedAddress } from '../playback/allowed-addresses';
import type { CanvasSession } from '../playback/canvas-session';
import { sendMedia } from './send-media';

/** What a screen fetches while it plays. */
export function screenResourceRoutes(
  find: (request: Request) => CanvasSession | undefined | Promise<CanvasSession>,
): Router {
  async function wallFor(request: Request): Promise<CanvasSession> {
    const session = await find(request);
    if (!session) throw new HttpError(404, 'that canvas is not playing');
    return session;
  }

  return Router({ mergeParams: true })
    .get('/data', async (request, response) => {
      const answer = await (await wallFor(request)).answer(
        String(request.query.widget),
        String(request.query.question),
      );
      if (answer === undefined) throw new HttpError(404, 'the widget has no such data');
      // A name that is withdrawn must not linger in a browser's cache.
      response.set('cache-control', 'no-store').type('json').end(answer);
    })
    .get('/media', async (request, response) => {
      const src = String(request.query.src);
      const session = await wallFor(request);
      if (!session.mayFetch(['picture', 'media', 'font'], src)) throw new HttpError(404, 'the canvas does not name it');
      await sendMedia(
        session.folder,
        src,
        !isAllowedAddress(session.canvas, ['picture', 'media', 'font'], src, (key) => key === LOCAL_API),
        request,
        response,
      );
    });
}
