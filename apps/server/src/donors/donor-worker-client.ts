import { type ChildProcess, fork } from 'node:child_process';
import { once } from 'node:events';
import type { Storage } from '../platform/database/database';
import { Refusal } from '../platform/http-error';
import { packageFile } from '../platform/package-files';
import type { Office } from './donor-service';
import type { Question, Reply } from './donor-worker';

type Method = Exclude<keyof Office, 'imports'>;

const SCRIPT = import.meta.url.endsWith('.ts')
  ? packageFile('apps/server/src/donors/donor-worker.ts')
  : packageFile('dist/server/donor-worker.js');

/** Calls the Office in its own process, which is started when it is first needed, and again if it has died. */
export class OfficeLine {
  readonly #storage: Storage;
  readonly #waiting = new Map<number, (reply: Reply) => void>();
  #child: ChildProcess | undefined;
  #asked = 0;

  constructor({ data, database }: Storage) {
    this.#storage = { data, database };
  }

  async call<Name extends Method>(
    method: Name,
    ...given: Parameters<Office[Name]>
  ): Promise<Awaited<ReturnType<Office[Name]>>> {
    const id = ++this.#asked;
    const { result, failure } = await new Promise<Reply>((resolve) => {
      this.#waiting.set(id, resolve);
      this.#child ??= this.#start();
      this.#child.send({ id, method, given } satisfies Question);
    }).finally(() => this.#waiting.delete(id));
    if (failure) throw failure.status ? new Refusal(failure.status, failure.message) : new Error(failure.message);
    return result as Awaited<ReturnType<Office[Name]>>;
  }

  async close(): Promise<void> {
    if (this.#child?.kill()) await once(this.#child, 'exit');
  }

  #start(): ChildProcess {
    const child = fork(SCRIPT, [this.#storage.data], {
      // Not among the arguments, where every user of the machine could read its password.
      env: { ...process.env, LAUREL_DATABASE: this.#storage.database },
      // Left alone, the heap grows to several times what is in it before it is collected.
      execArgv: [...process.execArgv, '--heap-growing-percent=15', '--max-semi-space-size=8'],
      serialization: 'advanced',
      stdio: ['ignore', 'ignore', 'inherit', 'ipc'],
    });
    const ended = (): void => {
      if (this.#child !== child) return;
      this.#child = undefined;
      const failure = {
        status: 503,
        message: 'the work on the donors stopped, perhaps for want of memory; nothing is half done, so try again',
      };
      for (const [id, resolve] of this.#waiting) resolve({ id, failure });
    };
    return child
      .on('message', (reply: Reply) => this.#waiting.get(reply.id)?.(reply))
      .on('exit', ended)
      .on('error', ended);
  }
}
