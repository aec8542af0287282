import { setTimeout as wait } from 'node:timers/promises';
import { sql } from 'kysely';
import { expect, onTestFinished, test } from 'vitest';
import { scratchFolder } from '../../../../../test/support/folders';
import { openDatabase } from './database';
import { KeyValueStore } from './key-value-store';

test("the server's writes wait for another writer without blocking the thread, and then commit", async () => {
  const data = scratchFolder();
  const server = await openDatabase({ data }, { yieldsWhileLocked: true });
  const other = await openDatabase({ data });
  onTestFinished(() => Promise.all([server.destroy(), other.destroy()]));
  const set = (database, key) => new KeyValueStore(database, 'test').set(key, true);

  for (const write of [() => set(server, 'alone'), () => server.transaction().execute((own) => set(own, 'within'))]) {
    let waiting = Promise.resolve();
    // Both are on this thread, so the other could never finish if the server's write blocked it.
    await other.transaction().execute(async (transaction) => {
      await set(transaction, 'other');
      waiting = write();
      await wait(30);
    });
    await waiting;
  }
  expect([...(await new KeyValueStore(other, 'test').all()).keys()].sort()).toEqual(['alone', 'other', 'within']);
});

test('a write that does not wait for the disk is stored, and the writes after it wait again, even if it failed', async () => {
  const database = await openDatabase({ data: scratchFolder() });
  onTestFinished(() => database.destroy());
  const store = new KeyValueStore(database, 'test');
  const synchronous = async () => (await sql`pragma synchronous`.execute(database)).rows;
  const FULL = [{ synchronous: 2 }];

  for (const value of [1, 2]) {
    await store.setWithoutFsync('count', value);
    expect([await store.get('count'), await synchronous()]).toEqual([value, FULL]);
  }
  await expect(store.setWithoutFsync('count', undefined)).rejects.toThrow();
  expect([await store.get('count'), await synchronous()]).toEqual([2, FULL]);
});

test('a query that was run before its table changed gives the new columns', async () => {
  const database = await openDatabase({ data: scratchFolder() });
  onTestFinished(() => database.destroy());
  const run = async (query) => (await sql.raw(query).execute(database)).rows;
  await run('create table gifts as select 5 as cents');
  expect(await run('select * from gifts')).toEqual([{ cents: 5 }]);
  await run("alter table gifts add column fund text default 'Roof'");
  expect(await run('select * from gifts')).toEqual([{ cents: 5, fund: 'Roof' }]);
});
