import { realpathSync, statSync } from 'node:fs';
import { isAbsolute, relative, resolve, sep } from 'node:path';
import { decodeAddress } from '#dfi';

import { digest } from './hash';

export type Located = { state: 'found'; file: string } | { state: 'missing' | 'outside' };

/** Where the paths that a canvas names lead. */
export interface Folder {
  locate(path: string): Located;
}

function isWithin(folder: string, file: string): boolean {
  const way = relative(folder, file);
  return way !== '..' && !way.startsWith(`..${sep}`) && !isAbsolute(way);
}

/** A canvas's own folder. No path leads out of it, by dots or by links. */
export class DiskFolder implements Folder {
  readonly #root: string;

  constructor(root: string) {
    this.#root = realpathSync(root);
  }

  /** Where a path would lie, whether or not it exists. */
  place(path: string): string {
    return resolve(this.#root, path.replaceAll('\\', '/'));
  }

  locate(path: string): Located {
    const asWritten = this.#locate(path);
    // A variable inside a longer path has been percent-encoded.
    return asWritten.state === 'missing' ? this.#locate(decodeAddress(path)) : asWritten;
  }

  #locate(path: string): Located {
    if (/^(file:|[a-z]:[\\/])/i.test(path) || !isWithin(this.#root, this.place(path))) return { state: 'outside' };
    try {
      const file = realpathSync(this.place(path));
      if (!isWithin(this.#root, file)) return { state: 'outside' };
      return statSync(file).isFile() ? { state: 'found', file } : { state: 'missing' };
    } catch {
      return { state: 'missing' };
    }
  }
}

/** A short name for a file's content. A stored file is named by its hash, which every server agrees on. */
export function versionOf(located: Located): string {
  return digest((located.state === 'found' && /[0-9a-f]{64}\.\w+$/.exec(located.file)?.[0]) || signatureOf(located));
}

/** Changes whenever a file does. */
export function signatureOf(located: Located): string {
  const stats = located.state === 'found' ? statSync(located.file, { throwIfNoEntry: false }) : undefined;
  return stats ? `${stats.ino} ${stats.size} ${stats.mtimeMs}` : located.state;
}
