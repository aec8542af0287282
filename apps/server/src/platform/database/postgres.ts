import { type Dialect, PostgresDialect } from 'kysely';
import type { Server } from 'socket.io';
import { HttpError } from '../http-error';

const CONNECT_TIMEOUT_MS = 3_000;

// Without a listener, a connection that breaks would end the process. Whoever is using it is told by their query.
const ignore = (): void => {};

const unreachable = (cause: Error): HttpError =>
  new HttpError(
    503,
    `the database cannot be reached (${cause.message || 'nothing answers'}), so nothing was changed; the walls play on`,
  );

export async function postgresDialect(connectionString: string): Promise<Dialect> {
  const { default: pg } = await import('pg');
  const pool = new pg.Pool({
    connectionString,
    connectionTimeoutMillis: CONNECT_TIMEOUT_MS,
    query_timeout: 60_000,
    keepAlive: true,
  })
    .on('error', ignore)
    .on('connect', (client) => client.on('error', ignore));
  return new PostgresDialect({
    pool: {
      end: () => pool.end(),
      connect: () => pool.connect().catch((error: Error) => Promise.reject(unreachable(error))),
    },
  });
}

/** Lets socket.io reach the other servers of a database. Returns a function that hangs up. */
export async function joinCluster(io: Server, connectionString: string): Promise<() => Promise<void>> {
  const [{ default: pg }, { createAdapter }] = await Promise.all([import('pg'), import('@socket.io/postgres-adapter')]);
  const settings = { connectionString, connectionTimeoutMillis: CONNECT_TIMEOUT_MS, keepAlive: true };
  // One connection, so that triggers arrive in their order.
  const sender = new pg.Pool({ ...settings, max: 1, query_timeout: CONNECT_TIMEOUT_MS })
    .on('error', ignore)
    .on('connect', (client) => client.on('error', ignore));
  await sender.query(
    'do $$ begin perform pg_advisory_xact_lock(4400); create table if not exists socket_io_attachments (id bigserial unique, created_at timestamptz default now(), payload bytea); end $$',
  );
  // The adapter never gives back a listener that has broken, so that one comes from no pool.
  async function connect(): Promise<object> {
    const listener = new pg.Client(settings).on('error', ignore);
    await listener.connect();
    return Object.assign(listener, { release: () => listener.end() });
  }
  io.adapter(
    createAdapter({ connect, query: sender.query.bind(sender) } as never, {
      heartbeatInterval: 2_000,
      heartbeatTimeout: 5_000,
    }) as never,
  );
  return () => sender.end();
}
