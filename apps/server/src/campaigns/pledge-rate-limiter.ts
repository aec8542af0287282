const MINUTE = 60_000;
const [OF_A_PHONE, OF_A_ROOM] = [3, 1_500];

/**
 * Limits pledges a minute. A whole ballroom has one address, so each address has two lanes:
 * one for a phone's first few pledges, and one for all else. A flood fills the second and leaves the first.
 */
export class FloodGate {
  readonly #now: () => number;
  readonly #counts = new Map<string, number>();
  #since = -Infinity;

  constructor(now: () => number = Date.now) {
    this.#now = now;
  }

  /** `phone` is undefined for a sender that has not opened the page. */
  lets(address: string, phone: string | undefined): boolean {
    if (Math.abs(this.#now() - this.#since) >= MINUTE) {
      this.#since = this.#now();
      this.#counts.clear();
    }
    return (
      (phone !== undefined &&
        this.#take(`phone ${phone}`, OF_A_PHONE) &&
        this.#take(`phones at ${address}`, OF_A_ROOM)) ||
      this.#take(`others at ${address}`, OF_A_ROOM)
    );
  }

  #take(key: string, most: number): boolean {
    return (this.#counts.set(key, (this.#counts.get(key) ?? 0) + 1).get(key) as number) <= most;
  }
}
