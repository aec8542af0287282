import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import type { Readable, Writable } from 'node:stream';

type Result = Record<string, unknown>;

/** A Chromium that is asked things over its DevTools pipe, which no other program can reach. */
export class Browser {
  readonly process: ChildProcess;
  /** Rejects, with the reason, when it has exited or its page has crashed. */
  readonly lost: Promise<never>;
  readonly #pending = new Map<number, (reply: { result?: Result; error?: { message: string } }) => void>();
  readonly #ended: Promise<unknown>;
  #lastId = 0;

  constructor(path: string, flags: string[]) {
    this.process = spawn(path, ['--remote-debugging-pipe', ...flags], {
      stdio: ['ignore', 'ignore', 'pipe', 'pipe', 'pipe'],
    });
    const [, , errors, commands, replies] = this.process.stdio as [null, null, Readable, Writable, Readable];
    let unread = '';
    let lastErrorLine = '';
    errors.setEncoding('utf8').on('data', (text: string) => {
      lastErrorLine = text.trim().split('\n').at(-1) ?? '';
    });
    for (const pipe of [commands, replies]) pipe.on('error', () => undefined);
    this.#ended = once(this.process, 'exit').catch((error: Error) => [error.message]);
    this.lost = new Promise((_, reject) => {
      this.#ended.then((how) =>
        reject(
          new Error(`it has ended (${(how as unknown[]).find((part) => part !== null)}). ${lastErrorLine}`.trim()),
        ),
      );
      replies.setEncoding('utf8').on('data', (text: string) => {
        const messages = (unread + text).split('\0');
        unread = messages.pop() ?? '';
        for (const { id, method, ...reply } of messages.map((message) => JSON.parse(message))) {
          if (/targetCrashed|detachedFromTarget/.test(method)) reject(new Error('its page has crashed'));
          this.#pending.get(id)?.(reply);
        }
      });
    });
    this.lost.catch(() => undefined);
  }

  /** Rejects if no answer comes within `timeoutMs` milliseconds. */
  send(method: string, params: object, timeoutMs: number, sessionId?: string): Promise<Result> {
    const id = ++this.#lastId;
    let timer: ReturnType<typeof setTimeout>;
    (this.process.stdio[3] as Writable).write(`${JSON.stringify({ id, method, params, sessionId })}\0`);
    return new Promise<Result>((resolve, reject) => {
      timer = setTimeout(() => reject(new Error('it has hung')), timeoutMs).unref();
      this.#pending.set(id, ({ result, error }) => (result ? resolve(result) : reject(new Error(error?.message))));
    }).finally(() => {
      clearTimeout(timer);
      this.#pending.delete(id);
    });
  }

  /** Asks first, so that it writes down what it has kept. */
  async close(): Promise<void> {
    const timer = setTimeout(() => this.process.kill('SIGKILL'), 3_000);
    this.send('Browser.close', {}, 3_000).catch(() => undefined);
    await this.#ended;
    clearTimeout(timer);
  }
}
