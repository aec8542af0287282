const WINDOW_MS = 60_000;
const MAX_PER_PHONE = 3;
const MAX_PER_ADDRESS = 1_500;

/**
 * Limits pledges a minute. A whole ballroom has one address, so each address has two lanes:
 * one for a phone's first few pledges, and one for all else. A flood fills the second and leaves the first.
 */
export class PledgeRateLimiter {
  readonly #now: () => number;
  readonly #counts = new Map<string, number>();
  #since = -Infinity;

  constructor(now: () => number = Date.now) {
    this.#now = now;
  }

  /** `phone` is undefined for a sender that has not opened the page. */
  allows(address: string, phone: string | undefined): boolean {
    if (Math.abs(this.#now() - this.#since) >= WINDOW_MS) {
      this.#since = this.#now();
      this.#counts.clear();
    }
    return (
      (phone !== undefined &&
        this.#take(`phone ${phone}`, MAX_PER_PHONE) &&
        this.#take(`phones at ${address}`, MAX_PER_ADDRESS)) ||
      this.#take(`others at ${address}`, MAX_PER_ADDRESS)
    );
  }

  #take(key: string, max: number): boolean {
    return (this.#counts.set(key, (this.#counts.get(key) ?? 0) + 1).get(key) as number) <= max;
  }
}
