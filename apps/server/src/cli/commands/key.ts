import { existsSync } from 'node:fs';
import { Command } from 'commander';
import { loadServerKey } from '../../auth/server-key';
import type { StorageOptions } from '../../platform/database/database';
import { openDatabase } from '../../platform/database/database';
import { databaseSetting, dataSetting } from './options';

export const keyCommand = new Command('key')
  .description('print the key that screens and controllers need on a network')
  .addOption(dataSetting())
  .addOption(databaseSetting())
  .option('--renew', 'make a new key; the old one is refused once the server has restarted')
  .action(async ({ renew, ...storage }: StorageOptions & { renew?: boolean }) => {
    if (!storage.database && !existsSync(storage.data))
      console.error(
        `There was no data in ${storage.data}, so this key is new. For a server's own, name its folder with --data.`,
      );
    const database = await openDatabase(storage);
    console.log(await loadServerKey(database, storage.data, { renew }).finally(() => database.destroy()));
  });
