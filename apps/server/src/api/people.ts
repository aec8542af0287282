import express, { Router } from 'express';
import { z } from 'zod';
import { type PeopleOverview, personSchema } from '#protocol';
import { linkPath } from '../auth/accounts';
import type { AuditLog } from '../auth/audit-log';
import type { DeviceKeys } from '../auth/device-keys';
import { accountOf, type SessionAuth } from '../auth/session-auth';
import { HttpError, parseRequest } from '../platform/http-error';
import { setAuditSubject } from './permissions';

const named = personSchema.pick({ name: true });

/** The editor's People section. */
export function peopleRoutes({ accounts, userRoles }: SessionAuth, keys: DeviceKeys, audit: AuditLog): Router {
  return Router()
    .use(express.json())
    .get('/', async (_request, response) =>
      response.json({
        people: await userRoles.all(),
        keys: keys.all,
        printedKeyRevoked: keys.printedKeyRevoked,
      } satisfies PeopleOverview),
    )
    .post('/', async ({ body }, response) => {
      const person = parseRequest(personSchema, body);
      await userRoles.invite(person);
      setAuditSubject(response, `${person.name} as ${person.role}`);
      response.json({ path: linkPath(await accounts.createPasswordLink(person.name)) });
    })
    .put('/', async ({ body }, response) => {
      const person = parseRequest(personSchema, body);
      await userRoles.change(person);
      accounts.emit('ended');
      setAuditSubject(response, `${person.name} to ${person.role}`);
      response.json({});
    })
    .post('/link', async ({ body }, response) =>
      response.json({
        path: linkPath(await accounts.createPasswordLink((await userRoles.find(parseRequest(named, body).name)).name)),
      }),
    )
    .post('/remove', async ({ body }, response) => {
      await userRoles.remove(parseRequest(named, body).name);
      accounts.emit('ended');
      response.json({});
    })
    .post('/keys', async ({ body }, response) =>
      response.json({ key: await keys.create(parseRequest(named, body).name) }),
    )
    .delete('/keys/:id', async ({ params: { id } }, response) => {
      if (id === 'printed' && accountOf(response) === null)
        throw new HttpError(409, 'the printed key opens the editor until there is an account; set a password first');
      setAuditSubject(response, keys.all.find((key) => key.id === id)?.name ?? 'that the server prints');
      await keys.revoke(id);
      response.json({});
    })
    .get('/audit', async ({ query }, response) =>
      response.json(await audit.before(parseRequest(z.coerce.number().default(Number.MAX_SAFE_INTEGER), query.before))),
    );
}
