import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { sql } from 'kysely';
import { expect, test } from 'vitest';
import { scratchFolder } from '../../../../../test/support/folders';
import { listEarlierCopies } from '../data-folder';
import { DATABASE_FILE, openDatabase } from './database';
import { KeyValueStore } from './key-value-store';

test('a value outlasts a restart, within its own scope', async () => {
  const folder = scratchFolder();
  const first = await openDatabase({ data: folder });
  await new KeyValueStore(first, 'lobby').set('count', { n: 1 });
  await new KeyValueStore(first, 'lobby').set('count', { n: 2 });
  await first.destroy();

  const second = await openDatabase({ data: folder });
  expect(await new KeyValueStore(second, 'lobby').get('count')).toEqual({ n: 2 });
  expect(await new KeyValueStore(second, 'kiosk').get('count')).toBeUndefined();
  await second.destroy();
});

test('data from a newer Laurel is refused untouched', async () => {
  const folder = scratchFolder();
  const database = await openDatabase({ data: folder });
  await sql`insert into kysely_migration values ('999-future', '2099-01-01')`.execute(database);
  await sql`pragma wal_checkpoint(truncate)`.execute(database);
  await database.destroy();
  const before = readFileSync(join(folder, DATABASE_FILE));
  await expect(openDatabase({ data: folder })).rejects.toThrow('newer Laurel');
  expect(readFileSync(join(folder, DATABASE_FILE)).equals(before)).toBe(true);
});

test('a file that is no database is named', async () => {
  const folder = scratchFolder();
  writeFileSync(join(folder, DATABASE_FILE), 'not a database, but long enough to be read as the start of one');
  await expect(openDatabase({ data: folder })).rejects.toThrow(/laurel\.db cannot be opened/);
});

test('a database is not upgraded while version 0.1.0 serves it', async () => {
  const data = scratchFolder({ [DATABASE_FILE]: readFileSync('test/released/0.1.0/data/laurel.db') });
  const older = spawn(process.execPath, ['--eval', 'process.stdin.resume()']);
  writeFileSync(join(data, `server-${older.pid}.pid`), '');
  const refusal = await openDatabase({ data }).catch(({ message }) => message);
  older.kill();
  await once(older, 'exit');
  expect(refusal).toContain('Stop it first');
  expect(await listEarlierCopies(data)).toEqual([]);
  await (await openDatabase({ data })).destroy();
  expect(await listEarlierCopies(data)).toEqual(['before-upgrade-009-donor-tables.db']);
});
