import { checkCanvas, type Problem, parseCanvas } from '#canvas';
import { type Content, pathInFolder, storedPath } from '#protocol';
import { DonorFiles } from '../donors/donor-files';
import type { StoredLists } from '../donors/stored-lists';
import type { MediaStore } from '../media/media-store';
import type { Database } from '../platform/database/database';
import { Memory } from '../platform/database/key-value-store';
import type { Folder, Located } from '../platform/folder';
import type { Readings } from '../platform/outbound/fetch-cache';
import { CanvasDonors } from './canvas-donors';
import type { Holdings } from './canvas-session';

export interface Stores {
  database: Database;
  media: MediaStore;
  lists: StoredLists;
  readings: Readings;
  /** Tells this installation's own exports from others'. It gives nothing away. */
  installation: string;
}

/** A stored canvas's files, seen as the folder that it exports as. */
class StoredFolder implements Folder {
  files: Content['files'] = {};
  readonly #media: MediaStore;

  constructor(media: MediaStore) {
    this.#media = media;
  }

  /** The folder's own spelling of a path, if it has the file. */
  pathOf(written: string): string | undefined {
    return storedPath(this.files, written);
  }

  locate(written: string): Located {
    if (pathInFolder(written) === undefined) return { state: 'outside' };
    const path = this.pathOf(written);
    const file = path && this.#media.pathOf(this.files[path] as string);
    return file ? { state: 'found', file } : { state: 'missing' };
  }
}

/** What a stored canvas draws on. It is kept from one version to the next, so that unchanged lists are not read again. */
export class StoredHoldings implements Holdings {
  readonly folder: StoredFolder;
  readonly donors: CanvasDonors;
  readonly memory: Memory;

  constructor(stores: Stores, scope: string, warn: (message: string) => void = () => {}) {
    this.folder = new StoredFolder(stores.media);
    this.donors = new CanvasDonors(new DonorFiles(this.folder, warn), stores, warn);
    this.memory = new Memory(stores.database, scope);
  }

  /** Takes a version's files, and returns what `laurel check` finds in it. */
  take({ canvas, files }: Content): Problem[] {
    this.folder.files = files;
    return checkCanvas(parseCanvas(canvas), {
      locate: (path) => this.folder.locate(path).state,
      headersOf: (source) => this.donors.headersOf(source),
    });
  }
}
