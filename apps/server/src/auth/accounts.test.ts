import { expect, onTestFinished, test } from 'vitest';
import { canvasOf } from '../../../../test/support/canvases';
import { laurel } from '../../../../test/support/command';
import { editorOf } from '../../../../test/support/editor-api';
import { scratchFolder } from '../../../../test/support/folders';
import { storageOf } from '../../../../test/support/postgres';
import { connect, start } from '../../../../test/support/running';
import { openDatabase } from '../platform/database/database';
import { Accounts } from './accounts';

const password = 'ferns under glass';
const tokenIn = (text) => /welcome#(\S+)/.exec(text)[1];
const statusOf = async (editor) => (await editor.call('GET', '/canvases')).status;

test('five wrong tries lock an account for a quarter of an hour, and a link lasts a day', async () => {
  const database = await openDatabase(await storageOf(scratchFolder()));
  onTestFinished(() => database.destroy());
  let now = Date.UTC(2026, 0);
  const accounts = new Accounts(database, () => now);
  await accounts.redeem(await accounts.createPasswordLink(), 'Ines', password);
  const link = await accounts.createPasswordLink('Ines');

  const tries = await Promise.allSettled(Array.from({ length: 7 }, () => accounts.logIn('ines', 'wrong')));
  expect(tries.map(({ reason }) => reason.status).sort()).toEqual([401, 401, 401, 401, 401, 429, 429]);
  await expect(accounts.logIn('ines', password)).rejects.toThrow('locked for 15 minutes');
  now += 15 * 60_000;
  expect(await accounts.accountOfSession(await accounts.logIn(' INES ', password))).toBe('Ines');
  now += 24 * 3_600_000;
  await expect(accounts.accountOfLink(link)).rejects.toThrow('more than a day old');
});

test('through a proxy the key opens the editor, until there is an account', async () => {
  const server = await start(canvasOf([]), { args: ['--key', 'sesame'] });
  const [remote, other] = [1, 2].map(() => editorOf(server, { 'x-forwarded-for': '192.0.2.1' }));
  expect(await remote.must('GET', '/access')).toMatchObject({ needs: 'key', account: null, key: null });
  for (const editor of [remote, other]) await editor.must('POST', '/access/key', { key: 'sesame' });
  const id = await remote.store(canvasOf([]));

  const account = { token: tokenIn(server.output()), name: 'Ines', password };
  expect((await remote.call('POST', '/access/redeem', { ...account, password: 'short' })).body.error).toContain(
    'at least 10',
  );
  await remote.must('POST', '/access/redeem', account);
  expect((await other.call('POST', '/access/redeem', account)).status).toBe(410);
  expect([await statusOf(remote), await statusOf(other), await statusOf(editorOf(server))]).toEqual([200, 401, 401]);
  await expect(connect(`${server.url}/draft`, { auth: { canvas: id } })).rejects.toThrow('log in first');
  expect(
    (await editorOf(server, { origin: 'http://other.example' }).call('POST', '/access/login', account)).status,
  ).toBe(403);
});

test('a reset from the command line sets a new password and ends the old logins', async () => {
  const server = await start(canvasOf([]));
  const before = editorOf(server);
  const after = editorOf(server);
  await before.must('POST', '/access/redeem', { token: tokenIn(server.output()), name: 'Ines', password });
  const { stdout } = await laurel(['account', 'reset', '--data', server.data]);
  await after.must('POST', '/access/redeem', { token: tokenIn(stdout), name: '', password: 'moths after dark' });
  expect([await statusOf(before), await statusOf(after)]).toEqual([401, 200]);
  expect((await before.call('POST', '/access/login', { name: 'Ines', password })).status).toBe(401);
});
