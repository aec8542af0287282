import { type ChildProcess, spawn } from 'node:child_process';
import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';
import { packageFile } from '../platform/package-files';
import { serialQueue } from '../platform/serial-queue';
import type { DecoderJobs, DecoderReply } from './decoder-worker';
import { DECODER_LIMITS } from './limits';

/** WebAssembly never gives memory back, so a process that has grown past this is not used again. */
const RETIRE_BEYOND_BYTES = 300e6;
const IDLE_MS = 15_000;

function nodeArguments(): string[] {
  if (!import.meta.url.endsWith('.ts')) return [packageFile('dist/server/decoder-worker.js')];
  const tsx = pathToFileURL(createRequire(import.meta.url).resolve('tsx')).href;
  return ['--import', tsx, packageFile('apps/server/src/media/decoder-worker.ts')];
}

/** The work stopped for a reason that says nothing about the file. */
export class DecoderStopped extends Error {}

/**
 * Decodes files in a child process, one at a time. A file that takes too long or too much memory ends only that process,
 * which a thread could not promise for native code. It starts when it is needed, and never keeps the server alive.
 */
export class DecoderProcess {
  readonly #limits: typeof DECODER_LIMITS;
  readonly #enqueue = serialQueue();
  #child: ChildProcess | undefined;
  #idleTimer: ReturnType<typeof setTimeout> | undefined;

  constructor(limits = DECODER_LIMITS) {
    this.#limits = limits;
  }

  /** Rejects with the cause, worded to follow the file's name. */
  run<Job extends keyof DecoderJobs>(
    job: Job,
    ...args: Parameters<DecoderJobs[Job]>
  ): Promise<Awaited<ReturnType<DecoderJobs[Job]>>> {
    return this.#enqueue(() => this.#run(job, args)) as Promise<Awaited<ReturnType<DecoderJobs[Job]>>>;
  }

  async #run(job: string, args: unknown[]): Promise<unknown> {
    clearTimeout(this.#idleTimer);
    this.#child ??= this.#start();
    const child = this.#child;
    let overrun = '';
    let timer: ReturnType<typeof setTimeout> | undefined;
    const { result, error, bytes } = await new Promise<DecoderReply>((resolve, reject) => {
      const stop = (): void => {
        this.#end();
        reject(overrun ? new Error(overrun) : new DecoderStopped('its decoder stopped before it had finished'));
      };
      // This timer is also what keeps a command alive meanwhile.
      timer = setTimeout(stop, this.#limits.wallSeconds * 1_000);
      child.stderr?.on('data', (text: string) => {
        overrun = /^overrun: (.*)$/m.exec(text)?.[1] ?? overrun;
      });
      child.once('message', resolve).once('close', stop).send({ job, args });
    }).finally(() => {
      clearTimeout(timer);
      child.removeAllListeners('message').removeAllListeners('close').stderr?.removeAllListeners('data');
    });
    if (bytes > RETIRE_BEYOND_BYTES) this.#end();
    else this.#idleTimer = setTimeout(() => this.#end(), IDLE_MS).unref();
    if (error !== undefined) throw new Error(error);
    return result;
  }

  #start(): ChildProcess {
    const child = spawn(process.execPath, [...nodeArguments(), JSON.stringify(this.#limits)], {
      serialization: 'advanced',
      stdio: ['ignore', 'ignore', 'pipe', 'ipc'],
      windowsHide: true,
    });
    const forget = (): void => {
      if (this.#child === child) this.#child = undefined;
    };
    const stderr = child.stderr?.setEncoding('utf8').resume() as unknown as { unref(): void } | undefined;
    for (const handle of [child, child.channel, stderr]) handle?.unref();
    return child.on('exit', forget).on('error', forget);
  }

  #end(): void {
    this.#child?.kill('SIGKILL');
    this.#child = undefined;
  }
}

/** For files that come in. */
export const intakeDecoder = new DecoderProcess();
/** For what screens are waiting for, which must not queue behind a long PDF. */
export const screenDecoder = new DecoderProcess();
/** For videos on the web, whose hosts may be slow, and for feeds' pictures. */
export const webDecoder = new DecoderProcess();
