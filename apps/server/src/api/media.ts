import { type Request, Router } from 'express';
import { fileKindOf, fileLimits } from '#protocol';
import type { Bytes, MediaStore, SizeLimit } from '../media/media-store';
import { HttpError } from '../platform/http-error';

/** An upload's bytes. Its sender still gets the answer when they are refused halfway. */
export function uploadOf(request: Request, name: string, limit: SizeLimit): Bytes {
  if (Number(request.headers['content-length']) > limit.bytes) {
    throw new HttpError(413, `"${name}" is past the limit of ${limit.words}`);
  }
  return request.iterator({ destroyOnReturn: false });
}

export function mediaRoutes(media: MediaStore): Router {
  return Router()
    .post('/', async (request, response) => {
      const name = String(request.query.name);
      const kind = fileKindOf(name);
      if (!kind) throw new HttpError(415, `"${name}" is not a picture, video, font, donor list, feed or app`);
      response.json(await media.add(name, uploadOf(request, name, fileLimits[kind])));
    })
    .get('/:file', ({ params }, response) => {
      const path = media.pathOf(params.file);
      // Donor files lie in the same store, and are never served.
      if (!path || !['picture', 'video', 'font'].includes(fileKindOf(path) ?? '')) {
        throw new HttpError(404, 'there is no such picture, video or font');
      }
      response.set({
        // An SVG that is opened by itself runs no script.
        'content-security-policy': "sandbox; default-src 'none'; style-src 'unsafe-inline'",
        'cache-control': 'private, max-age=31536000, immutable',
      });
      response.sendFile(path, { dotfiles: 'allow', cacheControl: false });
    });
}
