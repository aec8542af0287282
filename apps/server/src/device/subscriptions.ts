import type { Cancel } from '#dfi';
import type { HeardOutput } from '#protocol';
import { Refusal } from '../platform/http-error';
import type { Device } from './device-service';

const MOST = 200;

/** One connection's subscriptions. An output that fits several is passed on once. */
export class Subscriptions {
  readonly #device: Device;
  readonly #hear: (output: HeardOutput) => void;
  readonly #cancels = new Map<string, Cancel>();
  #last: HeardOutput | undefined;

  constructor(device: Device, hear: (output: HeardOutput) => void) {
    this.#device = device;
    this.#hear = hear;
  }

  add(message: unknown): void {
    const key = JSON.stringify(message ?? {});
    if (this.#cancels.has(key)) return;
    if (this.#cancels.size >= MOST) throw new Refusal(429, `past the limit of ${MOST} subscriptions`);
    const cancel = this.#device.subscribe(message, (output) => {
      if (output !== this.#last) this.#hear(output);
      this.#last = output;
    });
    this.#cancels.set(key, cancel);
  }

  clear(): void {
    for (const cancel of this.#cancels.values()) cancel();
    this.#cancels.clear();
  }
}
