import { Router } from 'express';
import { LOCAL_API } from '#dfi';
import { isNamed } from '../canvases/named';
import type { Wall } from '../canvases/wall';
import { Refusal } from '../refusal';
import { sendMedia } from './media';

/** What a screen fetches while it plays. */
export function screenRoutes(wall: Wall): Router {
  return Router()
    .get('/data', async ({ query }, response) => {
      const answer = await wall.answer(String(query.widget), String(query.question));
      if (answer === undefined) throw new Refusal(404, 'the widget has no such data');
      // A name that is withdrawn must not linger in a browser's cache.
      response.set('cache-control', 'no-store').type('json').end(answer);
    })
    .get('/media', async (request, response) => {
      const src = String(request.query.src);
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
