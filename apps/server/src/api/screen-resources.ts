import { type Request, Router } from 'express';
import { LOCAL_API } from '#dfi';
import { Refusal } from '../platform/http-error';
import { isNamed } from '../playback/allowed-addresses';
import type { Wall } from '../playback/canvas-session';
import { sendMedia } from './send-media';

/** What a screen fetches while it plays. */
export function screenRoutes(find: (request: Request) => Wall | undefined | Promise<Wall>): Router {
  async function wallFor(request: Request): Promise<Wall> {
    const wall = await find(request);
    if (!wall) throw new Refusal(404, 'that canvas is not playing');
    return wall;
  }

  return Router({ mergeParams: true })
    .get('/data', async (request, response) => {
      const answer = await (await wallFor(request)).answer(
        String(request.query.widget),
        String(request.query.question),
      );
      if (answer === undefined) throw new Refusal(404, 'the widget has no such data');
      // A name that is withdrawn must not linger in a browser's cache.
      response.set('cache-control', 'no-store').type('json').end(answer);
    })
    .get('/media', async (request, response) => {
      const [src, wall] = [String(request.query.src), await wallFor(request)];
      if (!wall.names(['picture', 'media', 'font'], src)) throw new Refusal(404, 'the canvas does not name it');
      await sendMedia(
        wall.folder,
        src,
        !isNamed(wall.canvas, ['picture', 'media', 'font'], src, (key) => key === LOCAL_API),
        request,
        response,
      );
    });
}
