import { lookup } from 'node:dns';
import { BlockList, isIP, type LookupFunction } from 'node:net';
import type { Agent, Response } from 'undici';
import { decodeAddress } from '#dfi';
import { version } from '../package-files';

const MAX_REDIRECTS = 5;

// Link-local addresses, where cloud machines keep their credentials, and one such service's IPv6 address.
const refused = new BlockList();
refused.addSubnet('169.254.0.0', 16);
refused.addSubnet('fe80::', 10, 'ipv6');
refused.addAddress('fd00:ec2::254', 'ipv6');

function isRefusedAddress(address: string): boolean {
  return isIP(address) !== 0 && refused.check(address, isIP(address) === 6 ? 'ipv6' : 'ipv4');
}

/** Why the server will not go to an address, if it will not. A name is judged again once it is looked up. */
export function blockedReason(url: URL): string | undefined {
  if (url.protocol !== 'http:' && url.protocol !== 'https:') return 'only http and https addresses are fetched';
  return isRefusedAddress(url.hostname.replace(/^\[|\]$/g, '')) ? 'link-local addresses are refused' : undefined;
}

const guardedLookup: LookupFunction = (name, options, done) =>
  lookup(name, options, (error, found, family) => {
    const addresses = Array.isArray(found) ? found.map(({ address }) => address) : [found];
    done(
      error ?? (addresses.some(isRefusedAddress) ? new Error('link-local addresses are refused') : null),
      found,
      family,
    );
  });

const connect = { lookup: guardedLookup };
let agents: Record<'quick' | 'slow', Agent> | undefined;

interface Request {
  method?: 'POST' | undefined;
  headers?: Record<string, string> | undefined;
  body?: string | undefined;
  signal: AbortSignal;
  /** It may take minutes to answer, as a CRM's query does. */
  slow?: boolean;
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

/** The one way in which the server fetches from other hosts. */
export async function guardedFetch(address: string, options: Request): Promise<Response> {
  // It is slow to load, and many walls never fetch anything.
  const { Agent, fetch } = await import('undici');
  agents ??= {
    quick: new Agent({ connect, headersTimeout: 15_000, bodyTimeout: 30_000 }),
    slow: new Agent({ connect }),
  };
  let url = new URL(address);
  const { origin, username, password } = url;
  const login = username && {
    authorization: `Basic ${Buffer.from(decodeAddress(`${username}:${password}`)).toString('base64')}`,
  };
  for (let redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
    const reason = blockedReason(url);
    if (reason) throw new Error(reason);
    // Keys and logins go to the host that they were given for, and to no other.
    const own =
      url.origin === origin
        ? { ...options.headers, ...login }
        : { ...(options.headers?.range && { range: options.headers.range }) };
    const headers = { 'user-agent': `Laurel/${version}`, ...own };
    url.username = '';
    url.password = '';
    const response = await fetch(url, {
      headers,
      method: options.method,
      body: options.body,
      signal: options.signal,
      dispatcher: options.slow ? agents.slow : agents.quick,
      redirect: 'manual',
    }).catch((error: Error) => {
      throw error.cause instanceof Error ? error.cause : error;
    });
    const next = response.status >= 300 && response.status < 400 ? response.headers.get('location') : null;
    if (!next || options.method) return response;
    await response.body?.cancel();
    url = new URL(next, url);
  }
  throw new Error(`it redirects more than ${MAX_REDIRECTS} times`);
}
