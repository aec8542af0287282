import { setTimeout as wait } from 'node:timers/promises';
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
