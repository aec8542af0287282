import type { Request } from 'express';
import { fileLimits } from '#protocol';
import type { Bytes, SizeLimit } from '../../media/media-store';
import { HttpError } from '../../platform/http-error';

/** An upload's bytes. Its sender still gets the answer when they are refused halfway. */
export function uploadOf(request: Request, name: string, limit: SizeLimit): Bytes {
  if (Number(request.headers['content-length']) > limit.bytes) {
    throw new HttpError(413, `"${name}" is past the limit of ${limit.words}`);
  }
  return request.iterator({ destroyOnReturn: false });
}

/** The same for a photo, which cannot be empty. */
export async function* photoUploadOf(request: Request, name: string): AsyncGenerator<Uint8Array> {
  let isEmpty = true;
  for await (const chunk of uploadOf(request, name, fileLimits.picture)) {
    isEmpty = false;
    yield chunk;
  }
  if (isEmpty) throw new HttpError(422, `"${name}" is empty`);
}
