import type { Cancel, Clock } from './clock';

interface Timer {
  time: number;
  task: () => void;
}

/** A clock that moves only when it is told to. */
export class FakeClock implements Clock {
  readonly #timers = new Set<Timer>();
  #now: number;

  constructor(now = 0) {
    this.#now = now;
  }

  get pending(): number {
    return this.#timers.size;
  }

  now(): number {
    return this.#now;
  }

  at(time: number, task: () => void): Cancel {
    const timer = { time, task };
    this.#timers.add(timer);
    return () => this.#timers.delete(timer);
  }

  advance(milliseconds: number): void {
    const end = this.#now + milliseconds;
    for (let next = this.#earliest(); next && next.time <= end; next = this.#earliest()) {
      this.#timers.delete(next);
      this.#now = Math.max(this.#now, next.time);
      next.task();
    }
    this.#now = end;
  }

  /** Time passes while no timer runs, as in a browser that hangs. */
  freeze(milliseconds: number): void {
    this.#now += milliseconds;
    this.advance(0);
  }

  #earliest(): Timer | undefined {
    let earliest: Timer | undefined;
    for (const timer of this.#timers) if (!earliest || timer.time < earliest.time) earliest = timer;
    return earliest;
  }
}
