#!/usr/bin/env node
import { Command } from 'commander';
import { isUnexpected } from '../platform/log';
import { version } from '../platform/package-files';
import { accountCommand } from './commands/account';
import { backupCommand, restoreCommand } from './commands/backup';
import { checkCommand } from './commands/check';
import { connectCommand } from './commands/connect';
import { donorsCommand } from './commands/donors';
import { importCommand } from './commands/import';
import { initCommand } from './commands/init';
import { keyCommand } from './commands/key';
import { kioskCommand } from './commands/kiosk';
import { sendCommand } from './commands/send';
import { serveCommand } from './commands/serve';
import { syncCommand } from './commands/sync';

const program = new Command('laurel').description('A digital donor wall').version(version);
const groups = {
  'Walls:': [serveCommand(), initCommand, checkCommand, kioskCommand, sendCommand],
  'Donors:': [donorsCommand, importCommand, connectCommand, syncCommand],
  'Upkeep:': [keyCommand, accountCommand, backupCommand, restoreCommand],
};
for (const [heading, commands] of Object.entries(groups))
  for (const command of commands) program.addCommand(command.helpGroup(heading));
program.commandsGroup('Help:').helpCommand('help [command]', "list a command's options");

program.parseAsync().catch((error: Error) => {
  console.error(isUnexpected(error) ? error.stack : error.message);
  process.exitCode = 1;
});
