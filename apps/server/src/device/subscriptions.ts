import type { Cancel } from '#dfi';
import type { ScreenOutput } from '#protocol';
import { HttpError } from '../platform/http-error';
import type { DeviceService } from './device-service';

const MAX_SUBSCRIPTIONS = 200;

/** One connection's subscriptions. An output that fits several is passed on once. */
export class Subscriptions {
  readonly #device: DeviceService;
  readonly #listener: (output: ScreenOutput) => void;
  readonly #cancels = new Map<string, Cancel>();
  #last: ScreenOutput | undefined;

  constructor(device: DeviceService, listener: (output: ScreenOutput) => void) {
    this.#device = device;
    this.#listener = listener;
  }

  add(message: unknown): void {
    const key = JSON.stringify(message ?? {});
    if (this.#cancels.has(key)) return;
    if (this.#cancels.size >= MAX_SUBSCRIPTIONS)
      throw new HttpError(429, `past the limit of ${MAX_SUBSCRIPTIONS} subscriptions`);
    const cancel = this.#device.subscribe(message, (output) => {
      if (output !== this.#last) this.#listener(output);
      this.#last = output;
    });
    this.#cancels.set(key, cancel);
  }

  clear(): void {
    for (const cancel of this.#cancels.values()) cancel();
    this.#cancels.clear();
  }
}
