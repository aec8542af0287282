import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import type { Readable, Writable } from 'node:stream';

type Result = Record<string, unknown>;

/** A Chromium that is asked things over its DevTools pipe, which no other program can reach. */
export class Browser {
  readonly process: ChildProcess;
  /** Rejects, with the reason, when it has exited or its page has crashed. */
  readonly lost: Promise<never>;
  readonly #waiting = new Map<number, (reply: { result?: Result; error?: { message: string } }) => void>();
  readonly #ended: Promise<unknown>;
  #asked = 0;

  constructor(path: string, flags: string[]) {
    this.process = spawn(path, ['--remote-debugging-pipe', ...flags], {
      stdio: ['ignore', 'ignore', 'pipe', 'pipe', 'pipe'],
    });
    const [, , errors, questions, replies] = this.process.stdio as [null, null, Readable, Writable, Readable];
    let [unread, lastWords] = ['', ''];
    errors.setEncoding('utf8').on('data', (text: string) => {
      lastWords = text.trim().split('\n').at(-1) ?? '';
    });
    for (const pipe of [questions, replies]) pipe.on('error', () => undefined);
    this.#ended = once(this.process, 'exit').catch((error: Error) => [error.message]);
    this.lost = new Promise((_, reject) => {
      this.#ended.then((how) =>
        reject(new Error(`it has ended (${(how as unknown[]).find((part) => part !== null)}). ${lastWords}`.trim())),
      );
      replies.setEncoding('utf8').on('data', (text: string) => {
        const messages = (unread + text).split('\0');
        unread = messages.pop() ?? '';
        for (const { id, method, ...reply } of messages.map((message) => JSON.parse(message))) {
          if (/targetCrashed|detachedFromTarget/.test(method)) reject(new Error('its page has crashed'));
          this.#waiting.get(id)?.(reply);
        }
      });
    });
    this.lost.catch(() => undefined);
  }

  /** Rejects if no answer comes within `patience` milliseconds. */
  ask(method: string, params: object, patience: number, sessionId?: string): Promise<Result> {
    const id = ++this.#asked;
    let timer: ReturnType<typeof setTimeout>;
    (this.process.stdio[3] as Writable).write(`${JSON.stringify({ id, method, params, sessionId })}\0`);
    return new Promise<Result>((resolve, reject) => {
      timer = setTimeout(() => reject(new Error('it has hung')), patience).unref();
      this.#waiting.set(id, ({ result, error }) => (result ? resolve(result) : reject(new Error(error?.message))));
    }).finally(() => {
      clearTimeout(timer);
      this.#waiting.delete(id);
    });
  }

  /** Asks first, so that it writes down what it has kept. */
  async close(): Promise<void> {
    const timer = setTimeout(() => this.process.kill('SIGKILL'), 3_000);
    this.ask('Browser.close', {}, 3_000).catch(() => undefined);
    await this.#ended;
    clearTimeout(timer);
  }
}
