import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { sql } from 'kysely';
import { expect, test } from 'vitest';
import { scratchFolder } from '../../../../../test/support/folders';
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
