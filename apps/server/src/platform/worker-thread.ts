import { basename } from 'node:path';
import { pathToFileURL } from 'node:url';
import { parentPort, Worker } from 'node:worker_threads';
import { packageFile } from './package-files';

type Jobs = Record<string, (...args: never[]) => unknown>;

interface JobRequest {
  id: number;
  job: string;
  args: never[];
}

interface JobReply {
  id: number;
  result?: unknown;
  error?: Error;
}

// Left alone, a thread keeps tens of megabytes for new objects.
const resourceLimits = { maxYoungGenerationSizeMb: 16 };

function startWorker(source: string): Worker {
  if (!import.meta.url.endsWith('.ts'))
    return new Worker(packageFile(`dist/server/${basename(source, '.ts')}.js`), { resourceLimits });
  // A thread does not inherit tsx, which runs the sources in development.
  const script = JSON.stringify(pathToFileURL(packageFile(`apps/server/src/${source}`)).href);
  const bootstrap = `import('tsx/esm/api').then(({ register }) => (register(), import(${script})))`;
  return new Worker(bootstrap, { eval: true, resourceLimits, execArgv: [] });
}

/** Runs long work beside the main thread. It starts when it is first needed, and never keeps the process alive. */
export class WorkerThread<Own extends Jobs> {
  readonly #source: string;
  readonly #idleMs: number | undefined;
  readonly #pending = new Map<number, (reply: JobReply) => void>();
  #worker: Worker | undefined;
  #idleTimer: ReturnType<typeof setTimeout> | undefined;
  #lastId = 0;

  /**
   * `source` is the script's path below `src`; it calls `serveJobs`, and is an input in vite.config.ts.
   * With `idleMs`, the thread ends and frees its memory once it has had no work for so long.
   */
  constructor(source: string, idleMs?: number) {
    this.#source = source;
    this.#idleMs = idleMs;
  }

  async run<Job extends keyof Own & string>(
    job: Job,
    ...args: Parameters<Own[Job]>
  ): Promise<Awaited<ReturnType<Own[Job]>>> {
    const id = ++this.#lastId;
    clearTimeout(this.#idleTimer);
    this.#worker ??= this.#start();
    const worker = this.#worker;
    worker.ref();
    const { result, error } = await new Promise<JobReply>((resolve) => {
      this.#pending.set(id, resolve);
      worker.postMessage({ id, job, args } satisfies JobRequest);
    }).finally(() => {
      this.#pending.delete(id);
      if (this.#pending.size === 0) this.#rest();
    });
    if (error) throw error;
    return result as Awaited<ReturnType<Own[Job]>>;
  }

  #rest(): void {
    this.#worker?.unref();
    if (this.#idleMs === undefined) return;
    this.#idleTimer = setTimeout(() => {
      this.#worker?.terminate();
      this.#worker = undefined;
    }, this.#idleMs).unref();
  }

  #start(): Worker {
    const worker = startWorker(this.#source);
    const ended = (cause: unknown): void => {
      if (this.#worker !== worker) return;
      this.#worker = undefined;
      const error = new Error('the work stopped, perhaps for want of memory', { cause });
      for (const [id, resolve] of this.#pending) resolve({ id, error });
    };
    return worker
      .on('message', (reply: JobReply) => this.#pending.get(reply.id)?.(reply))
      .on('error', ended)
      .on('exit', ended);
  }
}

/** Makes this thread the other end of a `WorkerThread`. */
export function serveJobs(jobs: Jobs): void {
  parentPort?.on('message', async ({ id, job, args }: JobRequest) => {
    try {
      parentPort?.postMessage({ id, result: await jobs[job]?.(...args) } satisfies JobReply);
    } catch (error) {
      const { message, stack } = error as Error;
      parentPort?.postMessage({ id, error: Object.assign(new Error(message), { stack }) } satisfies JobReply);
    }
  });
}
