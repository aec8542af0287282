import { type Clock, createAlarm } from '#dfi';

export interface Poll {
  /** Reads what is cached. The first fetch from the source follows by itself. */
  refresh(): Promise<void>;
  stop(): void;
}

/** Reads a source again and again. `read` is given the age past which a cached copy must be fetched again. */
export function poll(clock: Clock, intervalSeconds: number, read: (maxAgeMs?: number) => Promise<void>): Poll {
  const alarm = createAlarm(clock, tick);
  let state: 'new' | 'running' | 'stopped' = 'new';

  async function tick(): Promise<void> {
    const next = clock.now() + intervalSeconds * 1_000;
    // A little under the interval, so that two widgets on one source share a fetch and neither skips a turn.
    // The services tell staff of whatever fails.
    await read(intervalSeconds * 900).catch(() => undefined);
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
