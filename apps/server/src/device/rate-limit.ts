import type { Clock } from '#dfi';
import { MAX_MESSAGES_PER_SECOND } from '#protocol';
import { HttpError } from '../platform/http-error';

/** A connection; or an address, where the transport has none that lasts. */
export type Client = object | string;

export class RateLimit {
  readonly #clock: Clock;
  readonly #counts = new Map<Client, number>();
  #since = -Infinity;

  constructor(clock: Clock) {
    this.#clock = clock;
  }

  /** Throws an HttpError once a client has had its share of this second. */
  count(client: Client): void {
    const now = this.#clock.now();
    if (Math.abs(now - this.#since) >= 1_000) {
      this.#since = now;
      this.#counts.clear();
    }
    const count = (this.#counts.get(client) ?? 0) + 1;
    this.#counts.set(client, count);
    if (count > MAX_MESSAGES_PER_SECOND) {
      throw new HttpError(429, `past the limit of ${MAX_MESSAGES_PER_SECOND.toLocaleString('en')} messages a second`);
    }
  }
}
