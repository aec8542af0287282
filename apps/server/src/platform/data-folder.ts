import { mkdirSync, readdirSync, statSync } from 'node:fs';
import { readdir, rm, stat } from 'node:fs/promises';
import { uptime } from 'node:os';
import { join } from 'node:path';
import Sqlite from 'libsql';

export const LOCK_FILE = 'server.lock';
// Long enough for a server that is being restarted to end.
const LOCK_WAIT_MS = 1_000;
// A backup from the command line may be using a newer one.
const ABANDONED_SCRATCH_MS = 3_600_000;

/** Version 0.1.0 took no lock, and marked the folder with such a file. */
const PID_FILE = /^server-(\d+)\.pid$/;

function isRunning(pid: number): boolean {
  try {
    return pid !== process.pid && pid !== process.ppid && process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}

/** Throws while version 0.1.0 serves a data folder, since it cannot use a database that is upgraded beneath it. */
export function requireNoOlderServer(folder: string): void {
  const bootedAt = Date.now() - uptime() * 1_000;
  for (const name of readdirSync(folder)) {
    const pid = Number(PID_FILE.exec(name)?.[1]);
    if (pid && statSync(join(folder, name)).mtimeMs > bootedAt && isRunning(pid))
      throw new Error(
        `Laurel 0.1.0 is using the data folder ${folder}, as process ${pid}. Stop it first. If that process is something else, delete ${join(folder, name)}.`,
      );
  }
}

/** The copies of the database that upgrades and restores have set aside. They still name donors who are erased later. */
export async function listEarlierCopies(folder: string): Promise<string[]> {
  const names = await readdir(folder).catch(() => []);
  return names.filter((name) => /^before-(upgrade-.+\.db|restore-\w+)$/.test(name));
}

/**
 * Keeps other servers and restores out of a data folder, until the function that it returns is called. SQLite takes the
 * operating system's lock, which ends with the process however that ends, and which holds between containers too.
 */
export function lockDataFolder(folder: string): () => void {
  let lock: Sqlite.Database | undefined;
  try {
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    lock = new Sqlite(join(folder, LOCK_FILE), { timeout: LOCK_WAIT_MS });
    lock.exec('pragma journal_mode = off; begin exclusive');
  } catch (error) {
    lock?.close();
    const { code, message } = error as NodeJS.ErrnoException;
    throw new Error(
      code === 'SQLITE_BUSY'
        ? `Another Laurel is using the data folder ${folder}. Stop it first, or choose another folder with --data.`
        : `The data folder ${folder} cannot be written (${code || message}); choose another with --data.`,
    );
  }
  return () => lock.close();
}

/** Deletes the half-written files that a killed server left behind, which may be what fills the disk. */
export async function removeLeftovers(folder: string): Promise<void> {
  for (const entry of await readdir(folder, { withFileTypes: true })) {
    const path = join(folder, entry.name);
    if (PID_FILE.test(entry.name)) await rm(path, { force: true });
    else if (/^scratch-\w{6}$/.test(entry.name)) {
      if (Date.now() - (await stat(path)).mtimeMs > ABANDONED_SCRATCH_MS)
        await rm(path, { recursive: true, force: true });
    } else if (['media', 'converted', 'synced'].includes(entry.name))
      for (const name of await readdir(path)) if (name.endsWith('.part')) await rm(join(path, name), { force: true });
  }
}
