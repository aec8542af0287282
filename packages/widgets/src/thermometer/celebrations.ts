import { type Alarm, type Clock, createAlarm } from '#dfi';

const MAX_AHEAD_OF_URGENT = 3;

/** Runs celebrations one by one, each once. One that returns false has been withdrawn, and takes no time. */
export class CelebrationQueue {
  readonly #clock: Clock;
  readonly #alarm: Alarm;
  readonly #durationMs: number;
  readonly #known = new Set<string>();
  #waiting: { id: string; celebrate(): boolean; isUrgent: boolean }[] = [];
  #freeAt = -Infinity;

  constructor(clock: Clock, seconds: number) {
    this.#clock = clock;
    this.#durationMs = seconds * 1_000;
    this.#alarm = createAlarm(clock, () => this.#run());
  }

  /** Without `celebrate`, it is taken to be over. One that is urgent waits for only a few of the others. */
  add(id: string, celebrate?: () => boolean, isUrgent = false): void {
    if (this.#known.has(id)) return;
    this.#known.add(id);
    const early = Math.max(MAX_AHEAD_OF_URGENT, this.#waiting.findLastIndex((one) => one.isUrgent) + 1);
    if (celebrate) this.#waiting.splice(isUrgent ? early : Infinity, 0, { id, celebrate, isUrgent });
    this.#run();
  }

  /** It may then be added again. */
  forget(id: string): void {
    this.#known.delete(id);
    this.#waiting = this.#waiting.filter((one) => one.id !== id);
  }

  stop(): void {
    this.#alarm.clear();
  }

  #run(): void {
    while (this.#waiting.length > 0 && this.#clock.now() >= this.#freeAt)
      if (this.#waiting.shift()?.celebrate()) this.#freeAt = this.#clock.now() + this.#durationMs;
    this.#alarm.set(this.#waiting.length > 0 ? this.#freeAt : Infinity);
  }
}
