import { execFile } from 'node:child_process';
import { LAUREL } from './serve';

/** Runs the built command to its end. */
export function laurel(args, options = {}) {
  return new Promise((resolve) => {
    execFile(process.execPath, [LAUREL, ...args], options, (error, stdout, stderr) =>
      resolve({ code: error?.code ?? 0, stdout, stderr }),
    );
  });
}
