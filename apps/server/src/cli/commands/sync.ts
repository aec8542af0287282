import { Command } from 'commander';
import { suggest } from '#canvas';
import type { StorageOptions } from '../../platform/database/database';
import { openExisting } from '../../platform/database/database';
import { progressBar } from './import';
import { openDonorService } from './open-donor-service';
import { databaseSetting, dataSetting } from './options';

export const syncCommand = new Command('sync')
  .description('sync the live sources now; it exits 1 if one fails, and 2 if one waits for approval')
  .argument('[name]', 'one source; without it, all')
  .option('--full', 'read everything again, and not only what has changed')
  .addOption(dataSetting())
  .addOption(databaseSetting())
  .action(async (name: string | undefined, { full = false, ...storage }: StorageOptions & { full?: boolean }) => {
    const database = await openExisting(storage);
    const bar = progressBar();
    try {
      const donorService = await openDonorService(database, storage.data, bar);
      const all = await donorService.connections();
      const chosen = all.filter((one) => one.name.toLowerCase() === (name ?? one.name).toLowerCase());
      if (all.length === 0)
        throw new Error(
          'There is no live source. Connect one in the editor, under Donors and then Sources, or with laurel connect.',
        );
      if (chosen.length === 0)
        throw new Error(
          `There is no live source "${name}".${suggest(
            name ?? '',
            all.map((one) => one.name),
          )}`,
        );
      for (const one of chosen) {
        const { outcome, words } = await donorService
          .sync({ id: one.id, review: false, full })
          .catch((error: Error) => ({ outcome: 'failed', words: error.message }));
        bar.end();
        console.log(`${one.name}: ${words}`);
        if (outcome === 'failed') process.exitCode = 1;
        if (outcome === 'waiting') process.exitCode ??= 2;
      }
    } finally {
      await database.destroy();
    }
  });
