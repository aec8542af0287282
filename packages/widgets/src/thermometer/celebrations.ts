import { type Alarm, type Clock, createAlarm } from '#dfi';

/** Runs celebrations one by one, each once. One that returns false has been withdrawn, and takes no time. */
export class CelebrationQueue {
  readonly #clock: Clock;
  readonly #alarm: Alarm;
  readonly #durationMs: number;
  readonly #known = new Set<string>();
  readonly #waiting: (() => boolean)[] = [];
  #freeAt = -Infinity;

  constructor(clock: Clock, seconds: number) {
    this.#clock = clock;
    this.#durationMs = seconds * 1_000;
    this.#alarm = createAlarm(clock, () => this.#run());
  }

  /** Without `celebrate`, it is taken to be over. */
  add(id: string, celebrate?: () => boolean): void {
    if (this.#known.has(id)) return;
    this.#known.add(id);
    if (celebrate) this.#waiting.push(celebrate);
    this.#run();
  }

  stop(): void {
    this.#alarm.clear();
  }

  #run(): void {
    while (this.#waiting.length > 0 && this.#clock.now() >= this.#freeAt)
      if (this.#waiting.shift()?.()) this.#freeAt = this.#clock.now() + this.#durationMs;
    this.#alarm.set(this.#waiting.length > 0 ? this.#freeAt : Infinity);
  }
}
