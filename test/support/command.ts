import { execFile } from 'node:child_process';
import { storageOf } from './postgres';
import { LAUREL } from './serve';

/** Runs the built command to its end. */
export async function laurel(args, options = {}) {
  const { database } = args.includes('--data') ? await storageOf(args[args.indexOf('--data') + 1]) : {};
  return new Promise((resolve) => {
    execFile(
      process.execPath,
      [LAUREL, ...args],
      { ...options, env: { ...process.env, LAUREL_DATABASE: database, ...options.env } },
      (error, stdout, stderr) => resolve({ code: error?.code ?? 0, stdout, stderr }),
    );
  });
}
