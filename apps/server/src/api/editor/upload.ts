import type { Request } from 'express';
import type { Bytes, SizeLimit } from '../../media/media-store';
import { HttpError } from '../../platform/http-error';

/** An upload's bytes. Its sender still gets the answer when they are refused halfway. */
export function uploadOf(request: Request, name: string, limit: SizeLimit): Bytes {
  if (Number(request.headers['content-length']) > limit.bytes) {
    throw new HttpError(413, `"${name}" is past the limit of ${limit.words}`);
  }
  return request.iterator({ destroyOnReturn: false });
}
