import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';

export const releasedVersions = () => readdirSync('test/released').filter((name) => /^\d/.test(name));

/** The command of the release that is built in `folder`, and the place for one of its recordings. */
export function releaseIn(folder, recording) {
  if (!folder) throw new Error('Give the folder of a built release.');
  const { version } = JSON.parse(readFileSync(resolve(folder, 'package.json'), 'utf8'));
  const target = `test/released/${version}/${recording}`;
  if (existsSync(target)) throw new Error(`${target} is there already, and must stay as it is.`);
  return { command: resolve(folder, 'dist/server/laurel.js'), target };
}
