import { readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const PID_FILE = /^server-(\d+)\.pid$/;

function isAlive(pid: number): boolean {
  try {
    // Signal 0 only asks.
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}

/** The process ids of the servers that use a data folder. It clears away the marks of those that were killed. */
export function serversUsing(dataFolder: string): number[] {
  return readdirSync(dataFolder).flatMap((name) => {
    const pid = Number(PID_FILE.exec(name)?.[1]);
    if (pid && pid !== process.pid && isAlive(pid)) return pid;
    if (pid) rmSync(join(dataFolder, name), { force: true });
    return [];
  });
}

/** Returns a function that takes the mark away. */
export function markInUse(dataFolder: string): () => void {
  const pidFile = join(dataFolder, `server-${process.pid}.pid`);
  serversUsing(dataFolder);
  writeFileSync(pidFile, `${process.pid}\n`);
  return () => rmSync(pidFile, { force: true });
}
