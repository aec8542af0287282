// Runs the built command again and again in one process, one run at a time, as `processes.ts` asks. Loading the
// libraries is most of what a start costs, and is done once. The command's own module is evaluated anew for each run.
import { pathToFileURL } from 'node:url';

const LINGER_MS = 500;
const exit = process.exit.bind(process);
let runs = 0;

async function run({ command, args, env, cwd, endMark }) {
  for (const name of Object.keys(process.env)) if (!(name in env)) delete process.env[name];
  Object.assign(process.env, env);
  process.chdir(cwd);
  process.argv = [process.execPath, command, ...args];

  // A server that is released closes and calls `exit`. The process stays only if nothing of that server runs on.
  let deadline = null;
  process.exit = exit;
  process.once('SIGUSR2', () => {
    process.exit = () => {
      deadline = setTimeout(exit, LINGER_MS).unref();
    };
    process.emit('SIGTERM');
  });
  process.once('beforeExit', () => {
    clearTimeout(deadline);
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGUSR2']) process.removeAllListeners(signal);
    if (!process.connected) return;
    for (const stream of [process.stdout, process.stderr]) stream.write(`${endMark}${process.exitCode ?? 0}\n`);
    process.exitCode = undefined;
    process.once('message', run);
  });
  await import(`${pathToFileURL(command)}?run=${++runs}`);
}

process.setMaxListeners(0);
process.once('message', run);
