import { linkPath } from '../../auth/accounts';
import type { ApiKeyAuth } from '../../auth/api-key-auth';
import type { SessionAuth } from '../../auth/session-auth';
import { HttpError } from '../../platform/http-error';
import type { Handlers } from './handler';

/** Logging in and out. */
export function accessHandlers(sessionAuth: SessionAuth, keyAuth: ApiKeyAuth): Handlers<'/access'> {
  const { accounts } = sessionAuth;
  return {
    'GET /access': ({ request }) => sessionAuth.identify(request),
    'POST /access/key'({ body, response }) {
      if (!keyAuth.accepts(body().key, 'editor')) throw new HttpError(401, 'that key is wrong');
      keyAuth.setKeyCookie(response);
    },
    async 'POST /access/login'({ body, request, response }) {
      const { name, password } = body();
      sessionAuth.setLoginCookie(request, response, await accounts.logIn(name, password));
    },
    'POST /access/logout': ({ request, response }) => sessionAuth.logOut(request, response),
    async 'POST /access/first-link'({ access }) {
      if (access.account !== null) throw new HttpError(409, 'there is an account already');
      return { path: linkPath(await accounts.createPasswordLink()) };
    },
    'POST /access/link': async ({ body }) => ({ name: await accounts.accountOfLink(body().token) }),
    async 'POST /access/redeem'({ body, request, response }) {
      const { token, name, password } = body();
      sessionAuth.setLoginCookie(request, response, await accounts.redeem(token, name, password));
    },
  };
}
