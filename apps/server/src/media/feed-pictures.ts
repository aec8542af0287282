import { isWebAddress } from '#dfi';
import { lruSet } from '../platform/lru';
import { guardedFetch, readBody } from '../platform/outbound/guarded-fetch';
import { DecoderStopped, webDecoder } from './decoder-process';

const FETCH_TIMEOUT_MS = 15_000;
const MAX_BYTES = 10e6;
const MAX_CACHED_PICTURES = 300;
const MAX_AGE_MS = 6 * 3_600_000;

/** Undefined for an answer that is of no use. Throws for a failure that may pass. */
async function fetchPicture(address: string, localOrigins: string[]): Promise<string | undefined> {
  const response = await guardedFetch(address, { localOrigins, signal: AbortSignal.timeout(FETCH_TIMEOUT_MS) });
  if (!response.ok) {
    await response.body?.cancel();
    throw new Error(`it answered with status ${response.status}`);
  }
  const small = await webDecoder.run('renderFeedPicture', await readBody(response, MAX_BYTES)).catch((error) => {
    if (error instanceof DecoderStopped) throw error;
  });
  return small ? `data:image/webp;base64,${Buffer.from(small).toString('base64')}` : undefined;
}

/** The pictures of feeds' items, fetched once for all canvases and made small. */
export class FeedPictures {
  readonly #cache = new Map<string, { time: number; picture: Promise<string | undefined> }>();

  async get(feed: string, written: string): Promise<string | undefined> {
    const base = isWebAddress(feed) ? feed : undefined;
    if (!URL.canParse(written, base)) return undefined;
    const address = new URL(written, base);
    // Staff chose the feed, and wrote it if it is a file. Whatever else it points to is a stranger's choice.
    const { origin } = new URL(base ?? address);
    const key = `${origin} ${address}`;
    let entry = this.#cache.get(key);
    if (!entry || Date.now() - entry.time > MAX_AGE_MS) {
      const picture = fetchPicture(address.href, [origin]).catch(() => void this.#cache.delete(key));
      entry = { time: Date.now(), picture };
    }
    lruSet(this.#cache, key, entry, MAX_CACHED_PICTURES);
    return entry.picture;
  }
}
