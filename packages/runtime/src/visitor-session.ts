import { createStore } from 'zustand/vanilla';
import { type Alarm, type Clock, createAlarm } from '#dfi';

/** What a visitor has switched on. */
export interface A11yOptions {
  highContrast: boolean;
  largeText: boolean;
  reach: boolean;
}

const NO_VISITOR = { present: false, highContrast: false, largeText: false, reach: false };

/** Knows when a visitor has left, and what a controller has put up since they last touched the screen. */
export class VisitorSession {
  readonly store = createStore<A11yOptions & { present: boolean }>(() => NO_VISITOR);
  idleSeconds = 0;
  readonly #clock: Clock;
  readonly #alarm: Alarm;
  readonly #controlled = new Set<string>();
  #fingers = 0;

  constructor(clock: Clock, onLeave: (controlled: ReadonlySet<string>) => void) {
    this.#clock = clock;
    this.#alarm = createAlarm(clock, () => {
      this.store.setState(NO_VISITOR);
      onLeave(this.#controlled);
    });
  }

  /** A key was pressed, or the number of fingers on the screen has changed by this much. */
  touch(fingers = 0): void {
    this.#fingers += fingers;
    this.#controlled.clear();
    if (!this.store.getState().present) this.store.setState({ present: true });
    const waits = this.idleSeconds > 0 && this.#fingers === 0;
    this.#alarm.set(waits ? this.#clock.now() + this.idleSeconds * 1_000 : Infinity);
  }

  markControlled(widget: string): void {
    this.#controlled.add(widget);
  }

  stop(): void {
    this.#alarm.clear();
  }
}
