import type { IncomingHttpHeaders } from 'node:http';

const PROXY_HEADERS = ['forwarded', 'via', 'x-forwarded-for', 'x-forwarded-host', 'x-forwarded-proto', 'x-real-ip'];

export function isLoopback(host: string): boolean {
  return /^(localhost|127(\.\d{1,3}){3}|\[?::1\]?)$/i.test(host);
}

function urlOf(address: string): URL | undefined {
  return URL.canParse(address) ? new URL(address) : undefined;
}

/** Whether a request was addressed to this machine by its own name, and came straight here. */
export function isDirect(headers: IncomingHttpHeaders): boolean {
  // A page elsewhere can point a name of its own at 127.0.0.1, but it cannot change the Host that it then sends.
  const host = headers.host === undefined ? 'localhost' : urlOf(`http://${headers.host}`)?.hostname;
  return isLoopback(host ?? '') && !PROXY_HEADERS.some((name) => name in headers);
}

/** Whether a browser sent this on behalf of another site's page. */
export function isCrossSite(headers: IncomingHttpHeaders): boolean {
  const { origin, host, 'sec-fetch-site': site, 'x-forwarded-host': forwarded } = headers;
  if (site !== undefined && site !== 'same-origin' && site !== 'none') return true;
  if (origin === undefined) return false;
  const from = urlOf(origin);
  return !from || ![host, forwarded].some((own) => own && urlOf(`${from.protocol}//${own}`)?.host === from.host);
}
