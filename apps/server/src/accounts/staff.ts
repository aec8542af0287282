import type { IncomingMessage } from 'node:http';
import { parseCookie } from 'cookie';
import express, { type Request, type RequestHandler, type Response, Router } from 'express';
import { z } from 'zod';
import { type Access, passwordSchema } from '#protocol';
import type { Gate } from '../access/gate';
import { crossSiteRefusal } from '../access/origin';
import { parsed, Refusal } from '../refusal';
import { type Accounts, linkPath, lives } from './accounts';

const text = z.string().max(1_000);

/** The account behind a request that `Staff.guard` has let in. Null while there is no account. */
export const accountOf = (response: Response): string | null => response.locals.account;

/** Decides who may use the editor: whoever may see the wall until there is an account, and then whoever is logged in. */
export class Staff {
  readonly accounts: Accounts;
  readonly #gate: Gate;
  readonly #cookie: string;

  constructor(accounts: Accounts, gate: Gate) {
    this.accounts = accounts;
    this.#gate = gate;
    this.#cookie = `${gate.cookie}-login`;
  }

  /** Returns the account's name, or throws a Refusal. */
  async admit(request: IncomingMessage): Promise<string | null> {
    const foreign = crossSiteRefusal(request);
    if (foreign) throw foreign;
    const { needs, account } = await this.#accessOf(request);
    if (needs !== 'nothing') throw new Refusal(401, needs === 'key' ? "the server's key is needed" : 'log in first');
    return account;
  }

  readonly guard: RequestHandler = async (request, response, next) => {
    response.locals.account = await this.admit(request);
    response.set('cache-control', 'no-store');
    next();
  };

  routes(): Router {
    const { accounts } = this;
    const remember = (request: Request, response: Response, token: string): void => {
      const secure = request.headers['x-forwarded-proto'] === 'https' || request.secure;
      response.cookie(this.#cookie, token, { httpOnly: true, sameSite: 'lax', secure, maxAge: lives.login }).json({});
    };
    return Router()
      .use((request, response, next) => {
        response.set('cache-control', 'no-store');
        next(crossSiteRefusal(request));
      }, express.json())
      .get('/', async (request, response) => response.json(await this.#accessOf(request)))
      .post('/key', (request, response) => {
        if (!this.#gate.accepts(parsed(z.object({ key: text }), request.body).key))
          throw new Refusal(401, 'that key is wrong');
        this.#gate.remember(response);
        response.json({});
      })
      .post('/login', async (request, response) => {
        const { name, password } = parsed(z.object({ name: text, password: text }), request.body);
        remember(request, response, await accounts.logIn(name, password));
      })
      .post('/logout', async (request, response) => {
        await accounts.logOut(this.#tokenOf(request));
        response.clearCookie(this.#cookie).json({});
      })
      .post('/first-link', this.guard, async (_request, response) => {
        if (accountOf(response) !== null) throw new Refusal(409, 'there is an account already');
        response.json({ path: linkPath(await accounts.link()) });
      })
      .post('/link', async (request, response) => {
        response.json({ name: await accounts.linked(parsed(z.object({ token: text }), request.body).token) });
      })
      .post('/redeem', async (request, response) => {
        const { token, name, password } = parsed(
          z.object({ token: text, name: text.max(100), password: passwordSchema }),
          request.body,
        );
        remember(request, response, await accounts.redeem(token, name, password));
      });
  }

  #tokenOf({ headers }: IncomingMessage): string {
    return parseCookie(headers.cookie ?? '')[this.#cookie] ?? '';
  }

  async #accessOf(request: IncomingMessage): Promise<Access> {
    const account = (await this.accounts.loggedIn(this.#tokenOf(request))) ?? null;
    if (account === null && (await this.accounts.names()).length > 0) return { needs: 'login', account, key: null };
    if (account === null && this.#gate.refusal(request, 'screen')) return { needs: 'key', account, key: null };
    return { needs: 'nothing', account, key: this.#gate.keyFor(request) };
  }
}
