import { Command } from 'commander';
import { storedKey } from '../access/key';
import { dataSetting } from './options';

export const keyCommand = new Command('key')
  .description('print the key that screens and controllers need on a network')
  .addOption(dataSetting())
  .option('--renew', 'make a new key; the old one is refused once the server has restarted')
  .action(({ data, renew }: { data: string; renew?: boolean }) => console.log(storedKey(data, { renew })));
