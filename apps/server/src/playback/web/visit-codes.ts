import { keyedHash, secretsEqual } from '../../platform/hash';

const MINUTE_MS = 60_000;
/** A code on the wall changes each minute, and works for this many. */
const CODE_MINUTES = 5;
/** How long a phone counts as being at the wall once it has scanned a code. */
export const PRESENCE_MINUTES = 20;
const CODE_LENGTH = 10;

/** Proves that a phone has been at a wall just now. Nothing is stored, so every server of a cluster knows each code. */
export class VisitCodes {
  readonly #key: string;
  readonly #now: () => number;

  constructor(key: string, now: () => number = Date.now) {
    this.#key = key;
    this.#now = now;
  }

  /** What the wall shows. */
  codeFor(canvas: string): string {
    return this.#sign('code', canvas, 0);
  }

  /** Exchanges a code for what the phone keeps, if it is still good. */
  redeem(canvas: string, code: unknown): string | undefined {
    return this.#isRecent('code', canvas, code, CODE_MINUTES) ? this.#sign('presence', canvas, 0) : undefined;
  }

  isPresent(canvas: string, presence: unknown): boolean {
    return this.#isRecent('presence', canvas, presence, PRESENCE_MINUTES);
  }

  #isRecent(purpose: string, canvas: string, offered: unknown, minutes: number): boolean {
    if (typeof offered !== 'string') return false;
    return Array.from({ length: minutes }, (_, age) => this.#sign(purpose, canvas, age)).some((own) =>
      secretsEqual(own, offered),
    );
  }

  #sign(purpose: string, canvas: string, minutesAgo: number): string {
    const minute = Math.floor(this.#now() / MINUTE_MS) - minutesAgo;
    return keyedHash(this.#key, `visit ${purpose} ${minute} ${canvas}`).slice(0, CODE_LENGTH);
  }
}
