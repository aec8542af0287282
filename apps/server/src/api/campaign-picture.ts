import { readFile } from 'node:fs/promises';
import type { Response } from 'express';
import { HttpError } from '../platform/http-error';

const MAX_CACHED_PICTURES = 100;
const resized = new Map<string, Promise<Buffer>>();

/** Sends a campaign's picture at a phone's size. */
export async function sendPicture(path: string | undefined, response: Response): Promise<void> {
  if (!path) throw new HttpError(404, 'there is no such picture');
  if (resized.size > MAX_CACHED_PICTURES) resized.clear();
  if (!resized.has(path))
    resized.set(
      path,
      import('sharp').then(async ({ default: sharp }) =>
        sharp(await readFile(path))
          .resize(640, 360)
          .webp({ quality: 55 })
          .toBuffer(),
      ),
    );
  response
    .set('cache-control', 'private, max-age=3600')
    .type('webp')
    .send(await resized.get(path));
}
