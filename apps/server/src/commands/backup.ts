import { Command } from 'commander';
import { backUp, restore } from '../backup/backup';
import { dataSetting } from './options';

export const backupCommand = new Command('backup')
  .description('write the whole data folder to one zip; the server may be running')
  .argument('[file]', 'where to write it; without one, a name with the time in it')
  .addOption(dataSetting())
  .action(async (file: string | undefined, { data }: { data: string }) => {
    const target = file ?? `laurel-${new Date().toISOString().slice(0, 19).replace(/[T:]/g, '-')}.zip`;
    await backUp(data, target);
    console.log(`Wrote ${target}. It holds private donor data and the key, so keep it safe.`);
  });

export const restoreCommand = new Command('restore')
  .description('bring a backup back; the server must be stopped')
  .argument('<file>', 'a zip that "laurel backup" wrote')
  .addOption(dataSetting())
  .action(async (file: string, { data }: { data: string }) => {
    const aside = await restore(file, data);
    console.log(`Restored ${file} into ${data}.${aside ? ` What was there is now in ${aside}.` : ''}`);
  });
