// The thread that reads reports of the counts. SQLite takes seconds over a long wall's, and blocks its thread meanwhile.
import { type Database, openDatabase, type StorageOptions } from '../platform/database/database';
import { type Piece, toPieces } from '../platform/in-slices';
import { serveJobs } from '../platform/worker-thread';

export interface Days {
  first: string;
  last: string;
}

async function read(storage: StorageOptions, query: (database: Database) => Promise<unknown[]>): Promise<Piece[]> {
  const database = await openDatabase(storage);
  return toPieces(await query(database).finally(() => database.destroy()));
}

const countsIn = (database: Database, { first, last }: Days) =>
  database.selectFrom('showings').where('day', '>=', first).where('day', '<=', last);

const jobs = {
  totals: (storage: StorageOptions, days: Days): Promise<Piece[]> =>
    read(storage, (database) =>
      countsIn(database, days)
        .select(({ fn }) => [
          'name',
          'list',
          fn.sum<number>('shown').as('shown'),
          fn.sum<number>('tapped').as('tapped'),
        ])
        .groupBy(['name', 'list'])
        .orderBy('tapped', 'desc')
        .orderBy('name')
        .execute(),
    ),

  /** Each day's counts of some names, whichever list they stood in. */
  ofNames: (storage: StorageOptions, days: Days, names: string[]): Promise<Piece[]> =>
    read(storage, (database) =>
      countsIn(database, days).select(['day', 'name', 'shown', 'tapped']).where('name', 'in', names).execute(),
    ),

  /** The counts of the first of these days that has any, after the day `after`. */
  nextDay: (storage: StorageOptions, days: Days, after: string): Promise<Piece[]> =>
    read(storage, (database) =>
      database
        .selectFrom('showings')
        .select(['day', 'name', 'list', 'shown', 'tapped'])
        .where('day', '=', countsIn(database, days).select('day').where('day', '>', after).orderBy('day').limit(1))
        .orderBy('name')
        .execute(),
    ),
};
export type ImpressionJobs = typeof jobs;

serveJobs(jobs);
