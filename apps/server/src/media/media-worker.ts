// The thread for the media store's long work.
import { readFileSync } from 'node:fs';
import { readDonors } from '#donors';
import { readTable } from '#sources';
import type { StorageOptions } from '../platform/database/database';
import { serveJobs } from '../platform/worker-thread';

const jobs = {
  /** Throws unless donors can be read from the file. */
  checkTable(name: string, path: string): void {
    readDonors(readTable(readFileSync(path), name), {});
  },

  async findMediaInUse(storage: StorageOptions): Promise<Set<string>> {
    // Checking an upload should not wait for the database's drivers to load.
    const { openDatabase } = await import('../platform/database/database');
    const { findMediaInUse } = await import('./media-in-use');
    const database = await openDatabase(storage);
    return findMediaInUse(database, storage.data).finally(() => database.destroy());
  },
};
export type MediaJobs = typeof jobs;

serveJobs(jobs);
