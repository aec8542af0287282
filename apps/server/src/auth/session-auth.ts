import type { IncomingMessage } from 'node:http';
import { parseCookie } from 'cookie';
import express, { type Request, type RequestHandler, type Response, Router } from 'express';
import { z } from 'zod';
import { type Access, may, passwordSchema } from '#protocol';
import type { Database } from '../platform/database/database';
import { parsed, Refusal } from '../platform/http-error';
import { Accounts, linkPath, lives } from './accounts';
import type { Gate } from './api-key-auth';
import { crossSiteRefusal } from './origin';
import { People } from './user-roles';

const text = z.string().max(1_000);

/** The account behind a request that `Staff.guard` has let in. Null while there is no account. */
export const accountOf = (response: Response): string | null => response.locals.access.account;

export const personOf = (response: Response): Access => response.locals.access;

/** Decides who may use the editor: whoever may see the wall until there is an account, and then whoever is logged in. */
export class Staff {
  readonly accounts: Accounts;
  readonly people: People;
  readonly #gate: Gate;
  readonly #cookie: string;

  constructor(database: Database, gate: Gate) {
    this.accounts = new Accounts(database);
    this.people = new People(database);
    this.#gate = gate;
    this.#cookie = `${gate.cookie}-login`;
  }

  /** Throws a Refusal. */
  async admit(request: IncomingMessage): Promise<Access> {
    const foreign = crossSiteRefusal(request);
    if (foreign) throw foreign;
    const access = await this.#accessOf(request);
    if (access.needs !== 'nothing')
      throw new Refusal(401, access.needs === 'key' ? "the server's key is needed" : 'log in first');
    return access;
  }

  /** Lets in screens, and staff who want to look at the wall. Throws a Refusal. */
  async admitToWall(request: IncomingMessage, offered?: unknown): Promise<void> {
    const refusal = this.#gate.refusal(request, 'screen', offered);
    if (refusal && !(refusal.status === 401 && (await this.#mayLook(request)))) throw refusal;
  }

  readonly guardWall: RequestHandler = (request, _response, next) => this.admitToWall(request).then(() => next());

  /** The same for a page, which a link on another site may open. A right key is remembered by the browser. */
  guardPage(locked: RequestHandler): RequestHandler {
    return async (request, response, next) => {
      const foreign = request.headers['sec-fetch-dest'] !== 'document' && crossSiteRefusal(request);
      if (foreign) throw foreign;
      if (this.#gate.keyRefusal(request, 'screen') && !(await this.#mayLook(request)))
        return locked(request, response.status(401), next);
      if (this.#gate.showsKey(request)) this.#gate.remember(response);
      return next();
    };
  }

  readonly guard: RequestHandler = async (request, response, next) => {
    response.locals.access = await this.admit(request);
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
        if (!this.#gate.accepts(parsed(z.object({ key: text }), request.body).key, 'editor'))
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

  async #mayLook(request: IncomingMessage): Promise<boolean> {
    return this.#tokenOf(request) !== '' && may((await this.#accessOf(request)).role, 'look');
  }

  async #accessOf(request: IncomingMessage): Promise<Access> {
    const account = (await this.accounts.loggedIn(this.#tokenOf(request))) ?? null;
    const nobody = { account, key: null, role: 'none', branches: {} } as const;
    if (account === null && (await this.accounts.names()).length > 0) return { ...nobody, needs: 'login' };
    if (account === null && this.#gate.refusal(request, 'editor')) return { ...nobody, needs: 'key' };
    const { role = 'administrator', branches = {} } = account === null ? {} : await this.people.find(account);
    const key = this.#gate.keyFor(request);
    // Others are told only that controllers need one.
    return {
      needs: 'nothing',
      account,
      role,
      branches,
      key: key && (may(role, 'administer') && this.#gate.accepts(key, 'controller') ? key : 'KEY'),
    };
  }
}
