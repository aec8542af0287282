import { setTimeout as wait } from 'node:timers/promises';
import { type Dialect, type SqliteDatabase, SqliteDialect, type SqliteStatement } from 'kysely';
import Sqlite from 'libsql';
import { LRUCache } from 'lru-cache';

const LOCK_TIMEOUT_MS = 10_000;
const LOCK_RETRY_MS = 5;
const MAX_CACHED_STATEMENTS = 200;
const MAX_CACHED_SQL_LENGTH = 200_000;

/** It tries by `exec`, since libsql leaves a prepared statement running once that has met the lock. */
function isLocked(sqlite: Sqlite.Database): boolean {
  try {
    sqlite.exec('pragma busy_timeout = 0; begin immediate; rollback');
    return false;
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'SQLITE_BUSY';
  } finally {
    sqlite.exec(`pragma busy_timeout = ${LOCK_TIMEOUT_MS}`);
  }
}

async function untilUnlocked(sqlite: Sqlite.Database): Promise<void> {
  const deadline = performance.now() + LOCK_TIMEOUT_MS;
  while (isLocked(sqlite)) {
    if (performance.now() > deadline) throw new Error('database is locked');
    await wait(LOCK_RETRY_MS);
  }
}

/**
 * SQLite waits for another process's write by blocking the thread. With `yieldsWhileLocked`, a write or a transaction
 * first waits on a timer, so that the donor worker's writes hold up no trigger.
 */
export function sqliteDialect(file: string, yieldsWhileLocked = false): Dialect {
  let sqlite: Sqlite.Database;
  const prepare = (query: string): SqliteStatement => sqlite.prepare(query) as unknown as SqliteStatement;
  // A statement can take longer to prepare than to run, and holds memory outside the heap until it is collected.
  const statements = new LRUCache<string, SqliteStatement>({
    max: MAX_CACHED_STATEMENTS,
    maxSize: MAX_CACHED_SQL_LENGTH,
    sizeCalculation: (_statement, query) => query.length,
    memoMethod: prepare,
  });
  return new SqliteDialect({
    async database(): Promise<SqliteDatabase> {
      sqlite = new Sqlite(file, { timeout: LOCK_TIMEOUT_MS });
      return {
        // A pragma does its work as it is prepared.
        prepare: (query) => (/^(select|insert|update|delete)\b/.test(query) ? statements.memo(query) : prepare(query)),
        // The log is first folded into the file, which libsql does not do: someone may copy the file alone.
        close() {
          try {
            sqlite.exec('pragma busy_timeout = 0; pragma wal_checkpoint(truncate)');
          } catch {
            // On a full disk the log stays, and is read at the next start.
          }
          sqlite.close();
        },
      };
    },
    async onCreateConnection(connection) {
      const execute = connection.executeQuery.bind(connection);
      connection.executeQuery = async (query) => {
        // On a full disk SQLite rolls back by itself, and the failure of a second rollback would hide the cause.
        if (query.sql === 'rollback' && !sqlite.inTransaction) return { rows: [] };
        if (yieldsWhileLocked && /^(insert|update|delete|begin)\b/.test(query.sql) && !sqlite.inTransaction)
          await untilUnlocked(sqlite);
        try {
          return await execute(query);
        } catch (error) {
          // It may have been left running, which only its collection ends.
          statements.delete(query.sql);
          throw error;
        }
      };
    },
  });
}
