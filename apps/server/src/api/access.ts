import express, { Router } from 'express';
import { z } from 'zod';
import { passwordSchema } from '#protocol';
import { linkPath } from '../auth/accounts';
import type { ApiKeyAuth } from '../auth/api-key-auth';
import { crossSiteError } from '../auth/origin';
import type { SessionAuth } from '../auth/session-auth';
import { accountOf } from '../auth/session-auth';
import { HttpError, parseRequest } from '../platform/http-error';

const text = z.string().max(1_000);

/** Logging in and out. These routes need no login. */
export function accessRoutes(sessionAuth: SessionAuth, keyAuth: ApiKeyAuth): Router {
  const { accounts } = sessionAuth;
  return Router()
    .use((request, response, next) => {
      response.set('cache-control', 'no-store');
      next(crossSiteError(request));
    }, express.json())
    .get('/', async (request, response) => response.json(await sessionAuth.identify(request)))
    .post('/key', (request, response) => {
      if (!keyAuth.accepts(parseRequest(z.object({ key: text }), request.body).key, 'editor'))
        throw new HttpError(401, 'that key is wrong');
      keyAuth.setKeyCookie(response);
      response.json({});
    })
    .post('/login', async (request, response) => {
      const { name, password } = parseRequest(z.object({ name: text, password: text }), request.body);
      sessionAuth.setLoginCookie(request, response, await accounts.logIn(name, password));
      response.json({});
    })
    .post('/logout', async (request, response) => {
      await sessionAuth.logOut(request, response);
      response.json({});
    })
    .post('/first-link', sessionAuth.guard, async (_request, response) => {
      if (accountOf(response) !== null) throw new HttpError(409, 'there is an account already');
      response.json({ path: linkPath(await accounts.createPasswordLink()) });
    })
    .post('/link', async (request, response) => {
      response.json({
        name: await accounts.accountOfLink(parseRequest(z.object({ token: text }), request.body).token),
      });
    })
    .post('/redeem', async (request, response) => {
      const { token, name, password } = parseRequest(
        z.object({ token: text, name: text.max(100), password: passwordSchema }),
        request.body,
      );
      sessionAuth.setLoginCookie(request, response, await accounts.redeem(token, name, password));
      response.json({});
    });
}
