import express, { Router } from 'express';
import { z } from 'zod';
import { type PeopleOverview, personSchema } from '#protocol';
import { linkPath } from '../auth/accounts';
import type { Audit } from '../auth/audit-log';
import type { DeviceKeys } from '../auth/device-keys';
import { accountOf, type Staff } from '../auth/session-auth';
import { parsed, Refusal } from '../platform/http-error';
import { nameInAudit } from './permissions';

const named = personSchema.pick({ name: true });

/** The editor's People section. */
export function peopleRoutes({ accounts, people }: Staff, keys: DeviceKeys, audit: Audit): Router {
  return Router()
    .use(express.json())
    .get('/', async (_request, response) =>
      response.json({
        people: await people.all(),
        keys: keys.all,
        printedKeyRevoked: keys.printedKeyRevoked,
      } satisfies PeopleOverview),
    )
    .post('/', async ({ body }, response) => {
      const person = parsed(personSchema, body);
      await people.invite(person);
      nameInAudit(response, `${person.name} as ${person.role}`);
      response.json({ path: linkPath(await accounts.link(person.name)) });
    })
    .put('/', async ({ body }, response) => {
      const person = parsed(personSchema, body);
      await people.change(person);
      accounts.emit('ended');
      nameInAudit(response, `${person.name} to ${person.role}`);
      response.json({});
    })
    .post('/link', async ({ body }, response) =>
      response.json({ path: linkPath(await accounts.link((await people.find(parsed(named, body).name)).name)) }),
    )
    .post('/remove', async ({ body }, response) => {
      await people.remove(parsed(named, body).name);
      accounts.emit('ended');
      response.json({});
    })
    .post('/keys', async ({ body }, response) => response.json({ key: await keys.make(parsed(named, body).name) }))
    .delete('/keys/:id', async ({ params: { id } }, response) => {
      if (id === 'printed' && accountOf(response) === null)
        throw new Refusal(409, 'the printed key opens the editor until there is an account; set a password first');
      nameInAudit(response, keys.all.find((key) => key.id === id)?.name ?? 'that the server prints');
      await keys.revoke(id);
      response.json({});
    })
    .get('/audit', async ({ query }, response) =>
      response.json(await audit.before(parsed(z.coerce.number().default(Number.MAX_SAFE_INTEGER), query.before))),
    );
}
