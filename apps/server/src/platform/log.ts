import { putLast } from './lru';

const KEPT = 100;

// A screen that keeps failing must not fill the log.
const QUIET = 600_000;

export interface Warning {
  time: number;
  message: string;
}

/** What staff are told: on the terminal, and on the front page. */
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
    putLast(this.#warnings, message, Date.now(), KEPT);
    this.#write(message);
  }

  /** For what may be said again and again. */
  warnOnce(message: string): void {
    if (Date.now() - (this.#warnings.get(message) ?? 0) > QUIET) this.warn(message);
  }
}
