import type { IncomingHttpHeaders, IncomingMessage } from 'node:http';
import { isIP } from 'node:net';
import { HttpError } from '../platform/http-error';

const PROXY_HEADERS = ['forwarded', 'via', 'x-forwarded-for', 'x-forwarded-host', 'x-forwarded-proto', 'x-real-ip'];

export function isLoopback(host: string): boolean {
  return /^(localhost|127(\.\d{1,3}){3}|\[?::1\]?)$/i.test(host);
}

function urlOf(address: string): URL | undefined {
  return URL.canParse(address) ? new URL(address) : undefined;
}

const isProxied = (headers: IncomingHttpHeaders): boolean => PROXY_HEADERS.some((name) => name in headers);

// A page elsewhere can point a name of its own at this server, but it cannot change the Host that it then sends.
const hostOf = ({ host = 'localhost' }: IncomingHttpHeaders): string => urlOf(`http://${host}`)?.hostname ?? '';

/** Whether a request was addressed to this machine by its own name, and came straight here. */
export function isDirect(headers: IncomingHttpHeaders): boolean {
  return isLoopback(hostOf(headers)) && !isProxied(headers);
}

/** Whether the address that a request came from says who sent it: no proxy passed it on, and no page can be behind it. */
export function isSourceAddressTrusted(headers: IncomingHttpHeaders): boolean {
  const byNumber = isIP(hostOf(headers).replace(/^\[|\]$/g, '')) !== 0;
  return !isProxied(headers) && (byNumber || !headers['user-agent']?.startsWith('Mozilla'));
}

/** Whether a browser sent this on behalf of another site's page. */
export function isCrossSite(headers: IncomingHttpHeaders): boolean {
  const { origin, host, 'sec-fetch-site': site, 'x-forwarded-host': forwarded } = headers;
  if (site !== undefined && site !== 'same-origin' && site !== 'none') return true;
  if (origin === undefined) return false;
  const from = urlOf(origin);
  return !from || ![host, forwarded].some((own) => own && urlOf(`${from.protocol}//${own}`)?.host === from.host);
}

export function crossSiteError({ headers }: IncomingMessage): HttpError | undefined {
  return isCrossSite(headers) ? new HttpError(403, "another site's page may not use this server") : undefined;
}
