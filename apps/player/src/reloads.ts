import type { Visit } from '#runtime';

const LAST_RELOAD = 'laurel reloaded';
// While servers are upgraded one by one, a screen may meet either version.
const LEAST_INTERVAL = 60_000;
const LONGEST_VISIT = 300_000;
const CONTEXT_PATIENCE = 4_000;

let waiting = false;

/** Reloads, though not under a visitor's finger. */
export function reloadWhenIdle(visit: Visit): void {
  if (waiting) return;
  waiting = true;
  const asked = performance.now();
  setInterval(() => {
    const rested = Math.abs(Date.now() - Number(sessionStorage.getItem(LAST_RELOAD))) > LEAST_INTERVAL;
    if (!rested || (visit.store.getState().present && performance.now() - asked < LONGEST_VISIT)) return;
    sessionStorage.setItem(LAST_RELOAD, String(Date.now()));
    location.reload();
  }, 500);
}

/** A browser that has taken the WebGL context does not always give it back. */
export function reloadWithoutContext(host: HTMLElement, canLoad: () => boolean): void {
  let timer: ReturnType<typeof setInterval> | undefined;
  host.addEventListener(
    'webglcontextlost',
    () => {
      clearInterval(timer);
      timer = setInterval(() => canLoad() && location.reload(), CONTEXT_PATIENCE);
    },
    true,
  );
  host.addEventListener('webglcontextrestored', () => clearInterval(timer), true);
}
