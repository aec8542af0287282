import { mkdir, readFile, rename, rm, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { setTimeout as wait } from 'node:timers/promises';
import { addressesFrom, type ConnectorContext, type ServiceResponse, tableLimits } from '#sources';
import { digest } from '../../platform/hash';
import { guardedFetch, readBody } from '../../platform/outbound/guarded-fetch';
import type { Progress } from '../imports/staging';
import type { Connections, DecryptedConnection } from './connections';

const FETCH_TIMEOUT_MS = 330_000;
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

async function fetchWhole(
  address: string,
  request: Parameters<ConnectorContext['fetch']>[1],
): Promise<ServiceResponse> {
  try {
    const response = await guardedFetch(address, {
      ...request,
      slow: true,
      signal: AbortSignal.timeout(FETCH_TIMEOUT_MS),
    });
    return {
      status: response.status,
      header: (name) => response.headers.get(name) ?? '',
      body: await readBody(response, tableLimits.bytes),
    };
  } catch (error) {
    // Its message may quote the address, which may hold a key.
    const { code, message } = error as NodeJS.ErrnoException;
    const cause = /^(it |link-local|only http)/.test(message)
      ? message
      : `it cannot be reached, or broke off${code ? ` (${code})` : ''}`;
    throw new Error(
      `${URL.canParse(address) ? new URL(address).host : 'The address'}: ${cause}. Check the address and the network`,
    );
  }
}

export interface OpenConnectorContext extends ConnectorContext {
  /** How many requests it has made. */
  calls: number;
  /** Stores what the connector has left for its next read. */
  saveCheckpoint(): Promise<void>;
}

interface ContextOptions {
  connections: Connections;
  /** Where the connector's copy of its service lies. */
  file: string;
  mode: 'preview' | 'changes' | 'full';
  progress: Progress;
}

export function openConnectorContext(
  { id, settings, secrets }: DecryptedConnection,
  { connections, file, mode, progress }: ContextOptions,
): OpenConnectorContext {
  const basis = digest(JSON.stringify([settings, secrets.apiKey, secrets.account]));
  const began = Date.now();
  const all = { ...settings, ...secrets };
  let left: unknown;
  let fullAt: number = began;
  const context: OpenConnectorContext = {
    settings: all,
    addresses: addressesFrom(process.env),
    preview: mode === 'preview',
    calls: 0,
    now: Date.now,
    wait,
    progress,
    fetch(address, request) {
      context.calls++;
      return fetchWhole(address, request);
    },
    async saveSecrets(more) {
      await connections.keep(id, Object.assign(secrets, more));
      Object.assign(all, more);
    },
    async loadCheckpoint<Kept>() {
      const before =
        mode === 'changes'
          ? await readJsonFile<{ basis: string; at: number; fullAt: number; kept: Kept }>(file)
          : undefined;
      if (before?.basis !== basis || began - before.fullAt > FULL_READ_INTERVAL_MS) return undefined;
      fullAt = before.fullAt;
      return before;
    },
    setCheckpoint(kept) {
      left = kept;
    },
    saveCheckpoint: () =>
      left ? writeJsonFile(file, { basis, at: began, fullAt, kept: left }) : rm(file, { force: true }),
  };
  return context;
}
