import { type Clock, createAlarm } from '#dfi';

const LAST_RELOAD_KEY = 'laurel reloaded';
// While servers are upgraded one by one, a screen may meet either version.
const MIN_RELOAD_INTERVAL_MS = 60_000;
const MAX_VISITOR_WAIT_MS = 300_000;
const IDLE_CHECK_INTERVAL_MS = 500;
const CONTEXT_RESTORE_TIMEOUT_MS = 4_000;

interface ReloadOptions {
  /** One that is never corrected. */
  clock: Clock;
  reload(): void;
}

interface IdleReloadOptions extends ReloadOptions {
  /** Milliseconds since the epoch. Unlike `clock`, it does not start again with the page. */
  dateNow(): number;
  storage: Pick<Storage, 'getItem' | 'setItem'>;
  isVisitorPresent(): boolean;
}

/** Returns a function that asks for a reload. The reload waits a while for a visitor to leave. */
export function createIdleReloader({
  clock,
  dateNow,
  storage,
  isVisitorPresent,
  reload,
}: IdleReloadOptions): () => void {
  const alarm = createAlarm(clock, check);
  let requestedAt: number | undefined;

  function check(): void {
    alarm.set(clock.now() + IDLE_CHECK_INTERVAL_MS);
    const reloadedRecently = Math.abs(dateNow() - Number(storage.getItem(LAST_RELOAD_KEY))) <= MIN_RELOAD_INTERVAL_MS;
    const waitsForVisitor = isVisitorPresent() && clock.now() - (requestedAt ?? 0) < MAX_VISITOR_WAIT_MS;
    if (reloadedRecently || waitsForVisitor) return;
    storage.setItem(LAST_RELOAD_KEY, String(dateNow()));
    reload();
  }

  return () => {
    if (requestedAt !== undefined) return;
    requestedAt = clock.now();
    alarm.set(requestedAt + IDLE_CHECK_INTERVAL_MS);
  };
}

interface ContextLossOptions extends ReloadOptions {
  host: EventTarget;
  /** Whether the page would come back, from the server or from the offline cache. */
  canLoad(): boolean;
}

/** A browser that has taken the WebGL context does not always give it back. */
export function reloadOnContextLoss({ host, clock, canLoad, reload }: ContextLossOptions): void {
  const alarm = createAlarm(clock, () => {
    wait();
    if (canLoad()) reload();
  });
  const wait = (): void => alarm.set(clock.now() + CONTEXT_RESTORE_TIMEOUT_MS);
  host.addEventListener('webglcontextlost', wait, true);
  host.addEventListener('webglcontextrestored', alarm.clear, true);
}
