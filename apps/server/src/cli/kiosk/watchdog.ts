import { setTimeout as wait } from 'node:timers/promises';
import { Browser } from './browser';

const BLACK = 'data:text/html,<body style="background:black;cursor:none">';
const PULSE = 2_000;
const START_PATIENCE = 60_000;
const LONGEST_REST = 30_000;
// A run this long was no part of a loop of failures.
const STEADY = 120_000;

export interface KioskOptions {
  url: string;
  browser: string;
  profile: string;
  hangSeconds: number;
  /** For Chromium. */
  flags: string[];
  say(line: string): void;
  signal: AbortSignal;
}

/** Milliseconds before the next start, after so many failures in a row. */
export const restAfter = (failures: number): number => Math.min(LONGEST_REST, 250 * 2 ** failures);

function flagsFor({ url, profile, flags }: Pick<KioskOptions, 'url' | 'profile' | 'flags'>): string[] {
  const { protocol, origin } = new URL(url);
  return [
    '--kiosk',
    `--user-data-dir=${profile}`,
    // A page may keep itself only if it counts as secure.
    ...(protocol === 'http:' ? [`--unsafely-treat-insecure-origin-as-secure=${origin}`] : []),
    // This one hides the bar that warns of the last.
    '--test-type',
    '--no-first-run',
    '--no-default-browser-check',
    '--noerrdialogs',
    '--hide-crash-restore-bubble',
    '--autoplay-policy=no-user-gesture-required',
    '--disable-pinch',
    '--disable-features=Translate,OverscrollHistoryNavigation',
    '--disable-background-networking',
    '--disable-component-update',
    '--password-store=basic',
    ...flags,
    BLACK,
  ];
}

/** Keeps the player in the browser's window. It ends only by throwing, or by the signal. */
async function watch(browser: Browser, { url, hangSeconds, signal }: KioskOptions): Promise<never> {
  let target: { targetId: string } | undefined;
  while (!target) {
    const { targetInfos } = await browser.ask('Target.getTargets', {}, START_PATIENCE);
    target = (targetInfos as { type: string; targetId: string }[]).find(({ type }) => type === 'page');
    await wait(100, null, { signal });
  }
  const { sessionId } = await browser.ask(
    'Target.attachToTarget',
    { targetId: target.targetId, flatten: true },
    START_PATIENCE,
  );
  const ask = (method: string, params: object, patience = hangSeconds * 1_000): Promise<Record<string, unknown>> =>
    browser.ask(method, params, patience, sessionId as string);
  // A page that is between two loads has no answer, and that is no failure.
  const isPlayer = (): Promise<boolean> =>
    ask('Runtime.evaluate', {
      expression:
        "document.readyState !== 'complete' || document.querySelector('.laurel-picture') !== null || performance.now() < 3000 && /^http/.test(location.href) && document.querySelector('main') !== null",
    }).then(
      ({ result }) => (result as { value?: boolean }).value !== false,
      (error: Error) => (/context|navigat/i.test(error.message) ? true : Promise.reject(error)),
    );
  // A certificate that Node does not trust is the browser's to judge.
  const answers = (): Promise<boolean> =>
    fetch(new URL('/healthz', url), { signal: AbortSignal.timeout(PULSE) }).then(
      ({ ok }) => ok,
      ({ cause }) => /CERT|SIGNATURE/.test(cause?.code),
    );
  await ask('Inspector.enable', {});

  for (let first = true; ; first = false) {
    // The first try needs no server, since the player may have kept itself. The public sees black, and never an error page.
    if (first || !(await isPlayer())) {
      const { errorText } =
        first || (await answers()) ? await ask('Page.navigate', { url }, START_PATIENCE) : { errorText: true };
      if (errorText) await ask('Page.navigate', { url: BLACK });
    }
    await wait(PULSE, null, { signal });
  }
}

/** Runs Chromium until the signal, and starts it again after a crash or a hang. */
export async function runKiosk(options: KioskOptions): Promise<void> {
  const { say, signal } = options;
  for (let failures = 0; !signal.aborted; ) {
    const [browser, began, run] = [
      new Browser(options.browser, flagsFor(options)),
      performance.now(),
      new AbortController(),
    ];
    say(`Started the browser as process ${browser.process.pid}.`);
    const reason = await Promise.race([
      browser.lost,
      watch(browser, { ...options, signal: AbortSignal.any([signal, run.signal]) }),
    ]).catch((error: Error) => error.message);
    run.abort();
    await browser.close();
    failures = performance.now() - began > STEADY ? 1 : failures + 1;
    if (!signal.aborted) say(`The browser starts again in ${restAfter(failures) / 1_000} s, since ${reason}`);
    await wait(restAfter(failures), null, { signal }).catch(() => undefined);
  }
}
