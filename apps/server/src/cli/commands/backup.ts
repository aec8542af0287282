import { Command } from 'commander';
import type { StorageOptions } from '../../platform/database/database';
import { backUp } from '../../setup/backup/backup';
import type { RestoreOptions, RestoreResult } from '../../setup/backup/restore';
import { databaseSetting, dataSetting, postgresAddress } from './options';

export const backupCommand = new Command('backup')
  .description('write all that is stored to one zip; the server may be running')
  .argument('[file]', 'where to write it; without one, a name with the time in it')
  .addOption(dataSetting())
  .addOption(databaseSetting())
  .action(async (file: string | undefined, storage: StorageOptions) => {
    const target = file ?? `laurel-${new Date().toISOString().slice(0, 19).replace(/[T:]/g, '-')}.zip`;
    await backUp(storage, target);
    console.log(`Wrote ${target}. It holds private donor data and the key, so keep it safe.`);
  });

function describeCarried(carried: RestoreResult['carried']): string {
  if (!carried)
    return `There was no earlier database to read, so all is as it was at the backup. Whoever was made anonymous, hidden or erased
since will show again, and what was revoked will work again. Repeat those changes.`;
  const accounts = "Accounts, passwords and the server's own key are as they were at the backup.";
  if (Object.values(carried).every((count) => count === 0)) return accounts;
  return `These decisions were made after the backup, and still hold:
  Donors erased:                            ${carried.erased}
  Donors anonymous, hidden or off the web:  ${carried.withheld}
  Donors with a new "Show as" name:         ${carried.renamed}
  Links, keys and screens revoked:          ${carried.revoked}
${accounts}`;
}

export const restoreCommand = new Command('restore')
  .description('bring a backup back; the server must be stopped')
  .argument('<file>', 'a zip that "laurel backup" wrote')
  .addOption(dataSetting())
  .addOption(databaseSetting())
  .option(
    '--previous-database <address>',
    'the PostgreSQL database that this replaces; its anonymous, hidden and erased donors stay so',
    postgresAddress('--previous-database'),
  )
  .action(async (file: string, options: RestoreOptions) => {
    const { restore } = await import('../../setup/backup/restore');
    const { previousDataFolder, carried } = await restore(file, options);
    console.log(
      `Restored ${file} into ${options.database ? 'the database' : options.data}.${previousDataFolder ? ` What was there is now in ${previousDataFolder}.` : ''}`,
    );
    console.log(describeCarried(carried));
  });
