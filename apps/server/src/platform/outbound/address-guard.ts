import type { LookupAddress } from 'node:dns';
import { BlockList, isIP } from 'node:net';
import { decodeAddress } from '#dfi';

const LINK_LOCAL = 'link-local addresses are refused';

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
  return isRefusedAddress(url.hostname.replace(/^\[|\]$/g, '')) ? LINK_LOCAL : undefined;
}

/** The same for what a name has resolved to. One refused address among several is enough, since any may be tried. */
export function blockedLookupReason(found: string | LookupAddress[]): string | undefined {
  const addresses = Array.isArray(found) ? found.map(({ address }) => address) : [found];
  return addresses.some(isRefusedAddress) ? LINK_LOCAL : undefined;
}

/** Where an answer from `url` leads, if it is a redirect that is followed. That of a POST is not. */
export function redirectTarget(
  url: URL,
  method: string | undefined,
  status: number,
  location: string | null,
): URL | undefined {
  return !method && status >= 300 && status < 400 && location ? new URL(location, url) : undefined;
}

/**
 * What is sent for `url`, which is the `first` address or one that it has led to. Throws if it is blocked.
 * Keys and logins go to the origin that they were given for, and to no other.
 */
export function requestFor(
  url: URL,
  first: URL,
  headers: Record<string, string> = {},
): { url: URL; headers: Record<string, string> } {
  const reason = blockedReason(url);
  if (reason) throw new Error(reason);
  const withoutLogin = Object.assign(new URL(url), { username: '', password: '' });
  if (url.origin !== first.origin) return { url: withoutLogin, headers: headers.range ? { range: headers.range } : {} };
  const login = Buffer.from(decodeAddress(`${first.username}:${first.password}`)).toString('base64');
  return { url: withoutLogin, headers: { ...headers, ...(first.username && { authorization: `Basic ${login}` }) } };
}
