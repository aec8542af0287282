import { lruSet } from './lru';

const MAX_WARNINGS = 100;

// A screen that keeps failing must not fill the log.
const REPEAT_WARNING_AFTER_MS = 600_000;

export interface Warning {
  time: number;
  message: string;
}

/** The server's log. Its latest warnings also show on the front page. */
export class Log {
  readonly #write: (line: string) => void;
  readonly #warnings = new Map<string, number>();

  constructor(write: (line: string) => void) {
    this.#write = (line) => write(line.replace(/\p{Cc}+/gu, ' '));
  }

  /** Newest first. */
  get warnings(): Warning[] {
    return [...this.#warnings].map(([message, time]) => ({ time, message })).reverse();
  }

  info(message: string): void {
    this.#write(message);
  }

  warn(message: string): void {
    lruSet(this.#warnings, message, Date.now(), MAX_WARNINGS);
    this.#write(message);
  }

  /** For what may be said again and again. */
  warnOnce(message: string): void {
    if (Date.now() - (this.#warnings.get(message) ?? 0) > REPEAT_WARNING_AFTER_MS) this.warn(message);
  }
}

/** For work whose problems are reported another way. */
export const silentLog = (): Log => new Log(() => {});
