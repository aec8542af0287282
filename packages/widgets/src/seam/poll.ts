import { type Clock, createAlarm } from '#dfi';

export interface Poll {
  /** Reads what is at hand, and leaves the first try outside to follow by itself. */
  refresh(): Promise<void>;
  stop(): void;
}

/** Reads a source again and again. `read` is given the age past which it should go outside. */
export function poll(clock: Clock, seconds: number, read: (maxAge?: number) => Promise<void>): Poll {
  const alarm = createAlarm(clock, again);
  let state: 'new' | 'running' | 'stopped' = 'new';

  async function again(): Promise<void> {
    const next = clock.now() + seconds * 1_000;
    // A little under the interval, so that two widgets on one source share a fetch and neither skips a turn.
    // The services tell staff of whatever fails.
    await read(seconds * 900).catch(() => undefined);
    if (state === 'running') alarm.set(next);
  }

  return {
    async refresh() {
      if (state === 'new') {
        state = 'running';
        alarm.set(clock.now());
      }
      await read();
    },
    stop() {
      state = 'stopped';
      alarm.clear();
    },
  };
}
