import { storageOf } from './postgres';
import { launch } from './processes';

/** Runs the built command to its end. */
export async function laurel(args, { cwd, env } = {}) {
  const { database } = args.includes('--data') ? await storageOf(args[args.indexOf('--data') + 1]) : {};
  const run = launch(args, { cwd, env: { LAUREL_DATABASE: database, ...env }, warm: true });
  const printed = { stdout: '', stderr: '' };
  for (const name of Object.keys(printed))
    run.on(name, (text) => {
      printed[name] += text;
    });
  return { code: await run.ended, ...printed };
}
