import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

// This file runs from the source tree and from the built bundle, which lie at different depths.
function rootAbove(folder: string): string {
  return existsSync(join(folder, 'package.json')) || dirname(folder) === folder ? folder : rootAbove(dirname(folder));
}

const root = rootAbove(dirname(fileURLToPath(import.meta.url)));

/** A file that ships with Laurel. */
export const packageFile = (...path: string[]): string => join(root, ...path);

export const version: string = JSON.parse(readFileSync(packageFile('package.json'), 'utf8')).version;
