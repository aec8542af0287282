import type { IncomingMessage } from 'node:http';
import { parseCookie } from 'cookie';
import type { RequestHandler, Response } from 'express';
import { PASS_COOKIE } from '#protocol';
import { Refusal } from '../platform/http-error';
import type { Roster } from '../screens/screen-registry';
import { addressesOf } from './allow-list';
import type { DeviceKeys } from './device-keys';
import { crossSiteRefusal, isDirect, isFirstHand, isLoopback } from './origin';
import { digestOf, isKey } from './server-key';

/** A browser may show its key in a cookie. A controller may not, so no page can act as one by being on a screen. */
export type Caller = 'screen' | 'controller' | 'editor';

/** What opens the gate beside the printed key. */
interface Passes {
  keys: Pick<DeviceKeys, 'has' | 'printedKeyRevoked'>;
  roster: Pick<Roster, 'holderOf'>;
}

const COOKIE_LIFE = 400 * 86_400_000;

/** Decides who may come in: anyone on this machine while the server listens nowhere else, and otherwise whoever has the key. */
export class Gate {
  readonly onNetwork: boolean;
  readonly #key: string;
  readonly cookie: string;
  readonly #passes: Passes | undefined;

  readonly #isAllowed: (address: string | undefined) => boolean;

  /** `allow` names the addresses of controllers that need no key. */
  constructor(host: string, key: string, allow = '', passes?: Passes) {
    this.#passes = passes;
    this.#isAllowed = addressesOf(allow);
    this.onNetwork = !isLoopback(host);
    this.#key = key;
    // Cookies ignore ports, and one machine may run two servers.
    this.cookie = `laurel-${digestOf(key).toString('hex', 0, 3)}`;
  }

  accepts(offered: unknown, caller: Caller): boolean {
    if (typeof offered !== 'string') return false;
    if (isKey(this.#key, offered)) return !this.#passes?.keys.printedKeyRevoked;
    return Boolean(
      caller === 'screen'
        ? this.#passes?.roster.holderOf(offered)
        : caller === 'controller' && this.#passes?.keys.has(offered),
    );
  }

  /** Why a request is refused, if it is. `offered` is a key that came another way, as in a socket's handshake. */
  refusal(request: IncomingMessage, caller: Caller, offered?: unknown): Refusal | undefined {
    return crossSiteRefusal(request) ?? this.keyRefusal(request, caller, offered);
  }

  /** For a transport that has no headers. Throws a Refusal. */
  admit(address: string | undefined, offered: string | undefined): void {
    if (!this.onNetwork || this.#isAllowed(address) || this.accepts(offered, 'controller')) return;
    throw new Refusal(
      401,
      `${offered ? 'the key is wrong' : 'a key is needed'}: send @key=KEY first, or start the server with --allow ${address}`,
    );
  }

  guard(caller: Caller): RequestHandler {
    return (request, _response, next) => next(this.refusal(request, caller));
  }

  /** Whether a request has the printed key, which its browser may then keep. */
  showsKey(request: IncomingMessage): boolean {
    return this.#keysIn(request, 'editor').some((key) => this.accepts(key, 'editor'));
  }

  /** Has a browser keep the key. */
  remember(response: Response): void {
    response.cookie(this.cookie, this.#key, { httpOnly: true, sameSite: 'lax', maxAge: COOKIE_LIFE });
  }

  /** The key, if those who come as this request did need it. */
  keyFor({ headers }: IncomingMessage): string | null {
    return this.onNetwork || !isDirect(headers) ? this.#key : null;
  }

  /** The same, for a page that a link on another site may open. */
  keyRefusal(request: IncomingMessage, caller: Caller, offered?: unknown): Refusal | undefined {
    if (this.keyFor(request) === null) return undefined;
    if (caller === 'controller' && isFirstHand(request.headers) && this.#isAllowed(request.socket.remoteAddress))
      return undefined;
    const keys = [offered, ...this.#keysIn(request, caller)].filter(Boolean);
    if (keys.some((key) => this.accepts(key, caller))) return undefined;
    const advice = 'send the one that the server printed at its start, as "Authorization: Bearer KEY"';
    return new Refusal(401, `${keys.length > 0 ? 'the key is wrong' : 'a key is needed'}: ${advice}`);
  }

  #keysIn({ headers, url = '' }: IncomingMessage, caller: Caller): unknown[] {
    return [
      /^Bearer\s+(\S+)/i.exec(headers.authorization ?? '')?.[1],
      new URLSearchParams(url.split('?')[1]).get('key'),
      ...Object.entries(parseCookie(caller === 'controller' ? '' : (headers.cookie ?? ''))).flatMap(([name, value]) =>
        name === this.cookie || name.startsWith(PASS_COOKIE) ? value : [],
      ),
    ];
  }
}
