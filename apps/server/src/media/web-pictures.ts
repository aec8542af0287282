import { createHash } from 'node:crypto';
import { LRUCache } from 'lru-cache';
import type { Response } from 'undici';
import { fileLimits } from '#protocol';
import { HttpError } from '../platform/http-error';
import { guardedFetch, validatorsOf } from '../platform/outbound/guarded-fetch';

const CACHE_BYTES = 64e6;
const FETCH_TIMEOUT_MS = 20_000;
const MEDIA_TYPE = /^(image\/|video\/|font\/|text\/vtt|application\/pdf|(application|binary)\/octet-stream)/i;

export interface WebPicture {
  bytes: Buffer;
  type: string;
  /** Changes with its content. */
  version: string;
  /** When its host says that it may have changed. Undefined if the host does not say. */
  staleAt: number | undefined;
  /** The headers that ask its host whether it has. */
  validators: Record<string, string>;
}

/** For how many seconds an answer stays fresh, as RFC 9111 works it out. Undefined if its headers do not say. */
export function freshSeconds(headers: Pick<Headers, 'get'>, now: number): number | undefined {
  const control = headers.get('cache-control') ?? '';
  if (/\bno-(cache|store)\b/i.test(control)) return 0;
  const maxAge = /\bs-maxage="?(\d+)/i.exec(control)?.[1] ?? /\bmax-age="?(\d+)/i.exec(control)?.[1];
  const expires = headers.get('expires');
  if (maxAge === undefined && expires === null) return undefined;
  const sentAt = Date.parse(headers.get('date') ?? '') || now;
  const lifetime = maxAge === undefined ? (Date.parse(expires ?? '') - sentAt) / 1_000 || 0 : Number(maxAge);
  return Math.max(0, lifetime - (Number(headers.get('age')) || 0));
}

/** Fetches a picture, video or font. Throws an HttpError that gives the cause. */
export async function fetchMedia(
  address: string,
  headers: Record<string, string>,
  signal: AbortSignal,
): Promise<Response> {
  const response = await guardedFetch(address, { headers, signal }).catch((error: Error) => {
    throw new HttpError(502, error.message);
  });
  if (response.status === 304) return response;
  const isMedia = MEDIA_TYPE.test(typeOf(response));
  if (response.ok && response.body && isMedia) return response;
  await response.body?.cancel();
  throw new HttpError(
    502,
    response.ok ? 'its address gave no picture or video' : `its address answered with status ${response.status}`,
  );
}

export const typeOf = ({ headers }: Response): string => headers.get('content-type') ?? 'application/octet-stream';

async function download(response: Response): Promise<Pick<WebPicture, 'bytes' | 'version'>> {
  const { bytes: maxBytes, words } = fileLimits.picture;
  const hash = createHash('sha256');
  const pieces: Uint8Array[] = [];
  const stated = Number(response.headers.get('content-length'));
  let size = 0;
  for await (const piece of response.body ?? []) {
    size += piece.length;
    if (Math.max(size, stated) > maxBytes) throw new HttpError(413, `it is past the limit of ${words}`);
    hash.update(piece);
    pieces.push(piece);
  }
  return { bytes: Buffer.concat(pieces), version: hash.digest('base64url').slice(0, 16) };
}

async function load(address: string, before: WebPicture | undefined): Promise<WebPicture> {
  const response = await fetchMedia(address, before?.validators ?? {}, AbortSignal.timeout(FETCH_TIMEOUT_MS));
  const seconds = freshSeconds(response.headers, Date.now());
  const staleAt = seconds === undefined ? undefined : Date.now() + seconds * 1_000;
  if (before && response.status === 304) return { ...before, staleAt };
  const content = await download(response).catch((error: Error) => {
    throw error instanceof HttpError ? error : new HttpError(502, 'its address stopped sending it halfway');
  });
  return { ...content, type: typeOf(response), staleAt, validators: validatorsOf(response) };
}

const MAX_FRESH_MS = 86_400_000;

const cache = new LRUCache<string, WebPicture>({
  maxSize: CACHE_BYTES,
  sizeCalculation: ({ bytes }, address) => bytes.length + address.length + 500,
  ignoreFetchAbort: true,
  ttl: MAX_FRESH_MS,
  fetchMethod: load,
});

/** A picture from the web. Its host is asked once for all screens, and again when its cache headers say. */
export function webPicture(address: string): Promise<WebPicture> {
  const isFresh = Date.now() < (cache.peek(address)?.staleAt ?? 0);
  return cache.forceFetch(address, { forceRefresh: !isFresh });
}
