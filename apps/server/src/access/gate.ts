import type { IncomingMessage } from 'node:http';
import { parseCookie } from 'cookie';
import type { RequestHandler, Response } from 'express';
import { Refusal } from '../refusal';
import { addressesOf } from './addresses';
import { digestOf, isKey } from './key';
import { crossSiteRefusal, isCrossSite, isDirect, isFirstHand, isLoopback } from './origin';

/** A screen may show its key in a cookie. A controller may not, so no page can act as one by being on a screen. */
export type Caller = 'screen' | 'controller';

const COOKIE_LIFE = 400 * 86_400_000;

/** Decides who may come in: anyone on this machine while the server listens nowhere else, and otherwise whoever has the key. */
export class Gate {
  readonly onNetwork: boolean;
  readonly #key: string;
  readonly cookie: string;

  readonly #isAllowed: (address: string | undefined) => boolean;

  /** `allow` names the addresses of controllers that need no key. */
  constructor(host: string, key: string, allow = '') {
    this.#isAllowed = addressesOf(allow);
    this.onNetwork = !isLoopback(host);
    this.#key = key;
    // Cookies ignore ports, and one machine may run two servers.
    this.cookie = `laurel-${digestOf(key).toString('hex', 0, 3)}`;
  }

  accepts(offered: unknown): boolean {
    return isKey(this.#key, offered);
  }

  /** Why a request is refused, if it is. `offered` is a key that came another way, as in a socket's handshake. */
  refusal(request: IncomingMessage, caller: Caller, offered?: unknown): Refusal | undefined {
    return crossSiteRefusal(request) ?? this.#keyRefusal(request, caller, offered);
  }

  /** For a transport that has no headers. Throws a Refusal. */
  admit(address: string | undefined, offered: string | undefined): void {
    if (!this.onNetwork || this.#isAllowed(address) || this.accepts(offered)) return;
    throw new Refusal(
      401,
      `${offered ? 'the key is wrong' : 'a key is needed'}: send @key=KEY first, or start the server with --allow ${address}`,
    );
  }

  guard(caller: Caller): RequestHandler {
    return (request, _response, next) => next(this.refusal(request, caller));
  }

  /** For a page, which a link on another site may open. A right key is remembered by the browser. */
  guardPage(locked: RequestHandler): RequestHandler {
    return (request, response, next) => {
      if (request.headers['sec-fetch-dest'] !== 'document' && isCrossSite(request.headers)) {
        return next(this.refusal(request, 'screen'));
      }
      if (this.#keyRefusal(request, 'screen')) return locked(request, response.status(401), next);
      if (this.#keysIn(request, 'screen').some((key) => this.accepts(key))) this.remember(response);
      return next();
    };
  }

  /** Has a browser keep the key. */
  remember(response: Response): void {
    response.cookie(this.cookie, this.#key, { httpOnly: true, sameSite: 'lax', maxAge: COOKIE_LIFE });
  }

  /** The key, if those who come as this request did need it. */
  keyFor({ headers }: IncomingMessage): string | null {
    return this.onNetwork || !isDirect(headers) ? this.#key : null;
  }

  #keyRefusal(request: IncomingMessage, caller: Caller, offered?: unknown): Refusal | undefined {
    if (this.keyFor(request) === null) return undefined;
    if (caller === 'controller' && isFirstHand(request.headers) && this.#isAllowed(request.socket.remoteAddress))
      return undefined;
    const keys = [offered, ...this.#keysIn(request, caller)].filter(Boolean);
    if (keys.some((key) => this.accepts(key))) return undefined;
    const advice = 'send the one that the server printed at its start, as "Authorization: Bearer KEY"';
    return new Refusal(401, `${keys.length > 0 ? 'the key is wrong' : 'a key is needed'}: ${advice}`);
  }

  #keysIn({ headers, url = '' }: IncomingMessage, caller: Caller): unknown[] {
    return [
      /^Bearer\s+(\S+)/i.exec(headers.authorization ?? '')?.[1],
      new URLSearchParams(url.split('?')[1]).get('key'),
      caller === 'screen' ? parseCookie(headers.cookie ?? '')[this.cookie] : undefined,
    ];
  }
}
