import { mkdir, readFile, rename, rm, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { setTimeout as wait } from 'node:timers/promises';
import { connectionKinds } from '#protocol';
import { addressesFrom, type CheckpointTables, type ConnectorContext } from '#sources';
import { digest } from '../../platform/hash';
import type { Progress } from '../imports/staging';
import { readCheckpoint, writeCheckpoint } from './checkpoint-file';
import type { Connections, DecryptedConnection } from './connections';
import { fetchWhole } from './fetch-whole';
import { SpoolFile } from './spool-file';
import { SpooledMap } from './spooled-map';

/** Raised when a connector keeps other things in its checkpoint, so that everything is read again. */
const CHECKPOINT_VERSION = 2;
// Deleted records vanish without a word, so everything is read again this often.
const FULL_READ_INTERVAL_MS = 24 * 3_600_000;

/** A private JSON file that a crash leaves whole. Undefined if it is missing or cannot be read. */
export const readJsonFile = <Value>(path: string): Promise<Value | undefined> =>
  readFile(path, 'utf8')
    .then(JSON.parse)
    .catch(() => undefined);

export async function writeJsonFile(path: string, value: unknown): Promise<void> {
  await mkdir(dirname(path), { recursive: true, mode: 0o700 });
  await writeFile(`${path}.part`, JSON.stringify(value), { mode: 0o600 });
  await rename(`${path}.part`, path);
}

export interface OpenConnectorContext extends ConnectorContext {
  /** How many requests it has made. */
  calls: number;
  /** Keeps what the connector has left for its next read, or else deletes the checkpoint before it too. */
  settleCheckpoint(keep: boolean): Promise<void>;
  /** Deletes its scratch records, and a checkpoint that has not been kept. */
  close(): Promise<void>;
}

interface ContextOptions {
  connections: Connections;
  /** Where the connector's copy of its service lies. */
  file: string;
  mode: 'preview' | 'changes' | 'full';
  progress: Progress;
  isWithheld: ConnectorContext['isWithheld'];
}

export function openConnectorContext(
  { id, kind, settings, secrets }: DecryptedConnection,
  { connections, file, mode, progress, isWithheld }: ContextOptions,
): OpenConnectorContext {
  // Another key or sign-in may be another organisation's. A token that was only renewed is not.
  const keys = connectionKinds[kind].fields.map(({ key }) => secrets[key]);
  const basis = digest(JSON.stringify([CHECKPOINT_VERSION, settings, keys, secrets.account]));
  const began = Date.now();
  const all = { ...settings, ...secrets };
  const pending = `${file}.part`;
  const spool = new SpoolFile(`${file}.spool`);
  let fullAt: number = began;
  const context: OpenConnectorContext = {
    settings: all,
    addresses: addressesFrom(process.env),
    preview: mode === 'preview',
    calls: 0,
    now: Date.now,
    wait,
    progress,
    isWithheld,
    createMap: () => new SpooledMap(spool),
    fetch(address, request) {
      context.calls++;
      return fetchWhole(address, request);
    },
    async saveSecrets(more) {
      await connections.keep(id, Object.assign(secrets, more));
      Object.assign(all, more);
    },
    async loadCheckpoint<Tables extends CheckpointTables>() {
      if (mode !== 'changes') return undefined;
      const before = await readCheckpoint(
        file,
        context.createMap,
        (header) => header.basis === basis && began - header.fullAt <= FULL_READ_INTERVAL_MS,
      );
      fullAt = before?.fullAt ?? began;
      return before && { at: before.at, tables: before.tables as Tables };
    },
    async setCheckpoint(tables) {
      if (mode !== 'preview') await writeCheckpoint(pending, { basis, at: began, fullAt }, tables);
    },
    async settleCheckpoint(keep) {
      // There is none if the connector keeps none, or if an erasure has removed it meanwhile.
      const isKept =
        keep &&
        (await rename(pending, file).then(
          () => true,
          () => false,
        ));
      if (!isKept) await rm(file, { force: true });
    },
    async close() {
      spool.close();
      await rm(pending, { force: true });
    },
  };
  return context;
}
