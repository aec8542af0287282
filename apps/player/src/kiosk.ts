const CURSOR_HIDE_DELAY_MS = 2_000;

function hideIdleCursor(): void {
  const { classList } = document.documentElement;
  let timer: ReturnType<typeof setTimeout> | undefined;
  classList.add('resting');
  addEventListener('pointermove', ({ pointerType }) => {
    if (pointerType !== 'mouse') return;
    classList.remove('resting');
    clearTimeout(timer);
    timer = setTimeout(() => classList.add('resting'), CURSOR_HIDE_DELAY_MS);
  });
}

/** Browsers offer this only on HTTPS and localhost, and take it back whenever the page is hidden. */
function keepAwake(): void {
  const request = (): void => void (document.hidden || navigator.wakeLock?.request('screen').catch(() => undefined));
  document.addEventListener('visibilitychange', request);
  request();
}

/** Disables the browser's own gestures and menus, hides the cursor, and keeps the display awake. */
export function enableKioskMode(): void {
  const options = { passive: false, capture: true };
  for (const name of ['contextmenu', 'dragstart', 'gesturestart', 'touchmove']) {
    addEventListener(name, (event) => event.cancelable && event.preventDefault(), options);
  }
  // A pinch on a touchpad comes as this.
  addEventListener('wheel', (event) => event.ctrlKey && event.preventDefault(), options);
  hideIdleCursor();
  keepAwake();
}
