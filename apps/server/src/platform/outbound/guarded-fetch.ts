import type { Response } from 'undici';
import { version } from '../package-files';
import { redirectTarget, requestFor } from './address-guard';
import { dispatcherFor } from './dispatchers';

const MAX_REDIRECTS = 5;

interface Request {
  method?: 'POST' | undefined;
  headers?: Record<string, string> | undefined;
  body?: string | undefined;
  signal: AbortSignal;
  /** It may take minutes to answer, as a CRM's query does. */
  slow?: boolean;
  /** With this, only these origins may lie on this machine or its network. */
  localOrigins?: readonly string[];
}

/** A whole body, unless it is past a limit. */
export async function readBody(response: Response, maxBytes: number): Promise<Buffer> {
  const pieces: Uint8Array[] = [];
  let size = 0;
  for await (const piece of response.body ?? []) {
    size += piece.length;
    if (size > maxBytes)
      throw new Error(`it is past the limit of ${Math.round(maxBytes / (maxBytes % 1e6 ? 2 ** 20 : 1e6))} MB`);
    pieces.push(piece);
  }
  return Buffer.concat(pieces);
}

/** The headers that ask a host whether this answer of its has changed. */
export function validatorsOf({ headers }: Response): Record<string, string> {
  const etag = headers.get('etag');
  const modified = headers.get('last-modified');
  return { ...(etag && { 'if-none-match': etag }), ...(modified && { 'if-modified-since': modified }) };
}

/** What went wrong, from under fetch's "fetch failed". */
function causeOf(error: Error): Error {
  if (!(error.cause instanceof Error)) return error;
  const cause: NodeJS.ErrnoException = error.cause;
  const refusal = /^Proxy (?:response|Authentication Required) \((\d+)\)/.exec(
    `${(cause.cause as Error)?.message ?? cause.message}`,
  );
  if (refusal) return new Error(`the outbound proxy refused with status ${refusal[1]}`);
  if (/SELF_SIGNED|UNABLE_TO_(GET_ISSUER|VERIFY_LEAF)/.test(cause.code ?? ''))
    cause.message += '; to trust a private certificate authority, name its file in NODE_EXTRA_CA_CERTS';
  return cause;
}

/** The one way in which the server fetches from other hosts. */
export async function guardedFetch(address: string, options: Request): Promise<Response> {
  // It is slow to load, and many walls never fetch anything.
  const { fetch } = await import('undici');
  const first = new URL(address);
  let next = first;
  for (let redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
    const publicOnly = options.localOrigins?.includes(next.origin) === false;
    const { url, headers } = requestFor(next, first, options.headers, publicOnly);
    const response = await fetch(url, {
      headers: { 'user-agent': `Laurel/${version}`, ...headers },
      method: options.method,
      body: options.body,
      signal: options.signal,
      dispatcher: await dispatcherFor(url, { publicOnly, slow: options.slow ?? false }),
      redirect: 'manual',
    }).catch((error: Error) => {
      throw causeOf(error);
    });
    const target = redirectTarget(url, options.method, response.status, response.headers.get('location'));
    if (!target) return response;
    await response.body?.cancel();
    next = target;
  }
  throw new Error(`it redirects more than ${MAX_REDIRECTS} times`);
}
