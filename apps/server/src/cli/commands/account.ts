import { Command } from 'commander';
import { suggest } from '#canvas';
import { Accounts, linkPath } from '../../auth/accounts';
import type { StorageOptions } from '../../platform/database/database';
import { openExisting } from '../../platform/database/database';
import { databaseSetting, dataSetting, urlSetting } from './options';

async function linkFor(accounts: Accounts, name: string | undefined): Promise<string> {
  const names = await accounts.names();
  if (names.length === 0) return accounts.createPasswordLink();
  const found =
    name === undefined && names.length === 1
      ? names[0]
      : names.find((other) => other.toLowerCase() === name?.toLowerCase());
  if (!found)
    throw new Error(`${name ? `There is no account "${name}".` : 'Name the account.'}${suggest(name ?? '', names)}`);
  return accounts.createPasswordLink(found);
}

export const accountCommand = new Command('account').description("look after the editor's accounts");

accountCommand
  .command('reset')
  .description('print a one-time link that sets a new password and unlocks the account')
  .argument('[name]', 'the account, if there are several')
  .addOption(dataSetting())
  .addOption(databaseSetting())
  .addOption(urlSetting())
  .action(async (name: string | undefined, { url, ...storage }: StorageOptions & { url: string }) => {
    const database = await openExisting(storage);
    const token = await linkFor(new Accounts(database), name).finally(() => database.destroy());
    console.log(`Open this link within a day. It works once.\n\n  ${url.replace(/\/$/, '')}${linkPath(token)}`);
  });
