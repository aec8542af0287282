import { type ChildProcess, fork } from 'node:child_process';
import { once } from 'node:events';
import type { StorageOptions } from '../platform/database/database';
import { HttpError } from '../platform/http-error';
import type { Log } from '../platform/log';
import { packageFile } from '../platform/package-files';
import type { DonorService } from './donor-service';
import type { WorkerReply, WorkerRequest } from './donor-worker';

type Method = Exclude<keyof DonorService, 'imports'>;

const SCRIPT = import.meta.url.endsWith('.ts')
  ? packageFile('apps/server/src/donors/donor-worker.ts')
  : packageFile('dist/server/donor-worker.js');

const HEAP_FLAGS = [
  // Left alone, the heap grows to several times what is in it before it is collected.
  '--heap-growing-percent=12',
  '--max-semi-space-size=8',
  // A donor's first row is kept and the later ones are not. V8 would learn from the first, and put them all among the old.
  '--no-allocation-site-pretenuring',
  '--expose-gc',
  // As many threads for the collector as there are spare cores. Node's four would crowd the server out of a small machine.
  '--v8-pool-size=0',
];

// Once it has freed a large buffer, glibc keeps the memory of later ones, unless its threshold is fixed.
const MALLOC_SETTINGS = { MALLOC_MMAP_THRESHOLD_: '65536', MALLOC_ARENA_MAX: '2' };

/** The worker's error, with the stack that it had there. */
function errorOf({ status, message, name = 'Error', stack }: NonNullable<WorkerReply['failure']>): Error {
  return status ? new HttpError(status, message) : Object.assign(new Error(message), { name, stack });
}

/** Calls the DonorService in its own process, which is started when it is first needed, and again if it has died. */
export class DonorWorkerClient {
  readonly #storage: StorageOptions;
  readonly #log: Log;
  readonly #pending = new Map<number, (reply: WorkerReply) => void>();
  #child: ChildProcess | undefined;
  #lastId = 0;

  constructor({ data, database }: StorageOptions, log: Log) {
    this.#log = log;
    this.#storage = { data, database };
  }

  /** A wall that plays only its own files never starts the worker. */
  get hasBeenNeeded(): boolean {
    return this.#lastId > 0;
  }

  async call<Name extends Method>(
    method: Name,
    ...args: Parameters<DonorService[Name]>
  ): Promise<Awaited<ReturnType<DonorService[Name]>>> {
    const id = ++this.#lastId;
    const { result, failure } = await new Promise<WorkerReply>((resolve) => {
      this.#pending.set(id, resolve);
      this.#child ??= this.#start();
      this.#child.send({ id, method, args } satisfies WorkerRequest);
    }).finally(() => this.#pending.delete(id));
    if (failure) throw errorOf(failure);
    return result as Awaited<ReturnType<DonorService[Name]>>;
  }

  async close(): Promise<void> {
    if (this.#child?.kill()) await once(this.#child, 'exit');
  }

  #start(): ChildProcess {
    const child = fork(SCRIPT, [this.#storage.data], {
      // Not among the arguments, where every user of the machine could read its password.
      env: { ...MALLOC_SETTINGS, ...process.env, LAUREL_DATABASE: this.#storage.database },
      execArgv: [...process.execArgv, ...HEAP_FLAGS],
      serialization: 'advanced',
      stdio: ['ignore', 'ignore', 'pipe', 'ipc'],
    });
    // Such as the stack of a crash.
    child.stderr?.setEncoding('utf8').on('data', (text: string) => {
      const error = Object.assign(new Error('see its stack'), { stack: text.trim() });
      this.#log.error('The donor worker wrote to its error output.', error);
    });
    const ended = (): void => {
      if (this.#child !== child) return;
      this.#child = undefined;
      const failure = {
        status: 503,
        message: 'the work on the donors stopped, perhaps for want of memory; nothing is half done, so try again',
      };
      for (const [id, resolve] of this.#pending) resolve({ id, failure });
    };
    return child
      .on('message', (reply: WorkerReply) => this.#pending.get(reply.id)?.(reply))
      .on('exit', ended)
      .on('error', ended);
  }
}
