export type Cancel = () => void;

/** Milliseconds since the epoch, on the clock that the server and all of its screens share. */
export interface Clock {
  now(): number;
  /** Runs `task` once, when `time` has come, and never before this call returns. */
  at(time: number, task: () => void): Cancel;
}

// Timers are re-armed at least this often, so they follow a clock that was corrected in the meantime.
const MAX_TIMER_MS = 30_000;

export function createClock(now: () => number = Date.now): Clock {
  return {
    now,
    at(time, task) {
      const arm = (): ReturnType<typeof setTimeout> =>
        setTimeout(wake, Math.min(Math.ceil(Math.max(time - now(), 0)), MAX_TIMER_MS));
      function wake(): void {
        if (now() >= time) task();
        else timer = arm();
      }
      let timer = arm();
      return () => clearTimeout(timer);
    },
  };
}

/** One timer that can be moved: setting it again forgets the earlier time. */
export interface Alarm {
  /** An infinite time switches it off. */
  set(time: number): void;
  clear(): void;
}

export function createAlarm(clock: Clock, task: () => void): Alarm {
  let cancel: Cancel | undefined;
  return {
    set(time) {
      cancel?.();
      cancel = Number.isFinite(time) ? clock.at(time, task) : undefined;
    },
    clear: () => cancel?.(),
  };
}
