// The process in which the server keeps its Office. It lives no longer than the server.
import { openDatabase } from '../platform/database/database';
import { Office } from './donor-service';

export interface Question {
  id: number;
  method: string;
  given: unknown[];
}

export interface Reply {
  id: number;
  result?: unknown;
  failure?: { message: string; status: number | undefined };
}

const storage = { data: process.argv[2] as string, database: process.env.LAUREL_DATABASE };
let opening: Promise<Office> | undefined;

function open(): Promise<Office> {
  opening ??= openDatabase(storage).then(
    (database) => new Office(database, storage.data),
    (error: Error) => {
      opening = undefined;
      throw error.cause;
    },
  );
  return opening;
}

process.on('message', async ({ id, method, given }: Question) => {
  const reply = await open()
    .then((office) => Reflect.apply(Reflect.get(office, method), office, given))
    .then(
      (result): Reply => ({ id, result }),
      ({ message, status }): Reply => ({ id, failure: { message, status } }),
    );
  if (process.connected) process.send?.(reply);
});
process.on('disconnect', () => process.exit());
