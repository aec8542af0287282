import { type Health, type Kit, PLAYER_FILES, type PlayerFiles } from '#protocol';

export type Kept = Pick<Kit, 'plan' | 'shows'>;

const [PAGE, KIT] = ['/player', '/player-kit'];
// Says that some kept text needs the eastern fonts. It is stored before that text, so that a reload cannot lose it.
const EASTERN_MARK = '/player-eastern';
const AT_ONCE = 4;
const EASTERN = /[\p{Script=Han}\p{Script=Hangul}\u3000-\u33ff\uff00-\uffef]/u;
const FULL_REST = 600_000;

/** The script that this page runs. */
export const ownScript = (): string =>
  new URL(document.querySelector<HTMLScriptElement>('script[type=module]')?.src ?? '', location.href).pathname;

const isFull = (error: unknown): boolean => (error as Error).name === 'QuotaExceededError';
const pathOf = ({ url }: Request): string => url.slice(location.origin.length);

/** Keeps the player's code, canvases, names and media in the browser. A version counts only once all of it is there. */
export class Keeper {
  state: Health['offline'] = 'serviceWorker' in navigator ? 'storing' : 'insecure';
  readonly #name: string;
  readonly #failed = new Set<string>();
  #files: PlayerFiles | undefined;
  #fullAt = -Infinity;

  constructor(name: string) {
    this.#name = name;
  }

  get able(): boolean {
    return this.state !== 'insecure' && performance.now() - this.#fullAt > FULL_REST;
  }

  async recall(): Promise<Kept | undefined> {
    return this.able
      ? caches
          .match(KIT, { cacheName: this.#name })
          .then((kit) => kit?.json())
          .catch(() => undefined)
      : undefined;
  }

  /** Throws if the connection fails, and the last whole version then stays. Without room for both, that one goes first. */
  async keep(kit: Kit, signal: AbortSignal): Promise<void> {
    for (let tries = 0; tries < 2; tries++) {
      try {
        await navigator.locks.request(this.#name, () => this.#store(kit, signal));
        this.state = 'ready';
        return;
      } catch (error) {
        if (!isFull(error)) throw error;
        await caches.delete(this.#name);
      }
    }
    [this.state, this.#fullAt] = ['full', performance.now()];
  }

  /** Fetches what holds nothing up, for as long as `goOn` says. */
  async keepExtras({ extras }: Kit, signal: AbortSignal, goOn: () => boolean): Promise<void> {
    const cache = await caches.open(this.#name);
    const held = new Set((await cache.keys()).map(pathOf));
    for (const path of extras) {
      if (!goOn() || signal.aborted) return;
      if (held.has(path) || this.#failed.has(path)) continue;
      const response = await fetch(path, { signal, priority: 'low' }).catch(() => undefined);
      const kept =
        response?.status === 200 &&
        (await cache.put(path, response).then(
          () => true,
          () => false,
        ));
      if (!kept) this.#failed.add(path);
    }
  }

  tryAllAgain(): void {
    this.#failed.clear();
  }

  async erase(): Promise<void> {
    if (this.state !== 'insecure') await navigator.locks.request(this.#name, () => caches.delete(this.#name));
  }

  async #store({ plan, shows, needs, extras }: Kit, signal: AbortSignal): Promise<void> {
    const cache = await caches.open(this.#name);
    const held = new Set((await cache.keys()).map(pathOf));
    const json = JSON.stringify({ plan, shows });
    if (this.#files?.script !== plan.script)
      this.#files = (await (await fetch(PLAYER_FILES, { signal })).json()) as PlayerFiles;
    const { files, easternFonts } = this.#files;
    const markIfEastern = async (text: string): Promise<void> => {
      if (held.has(EASTERN_MARK) || !EASTERN.test(text)) return;
      await cache.put(EASTERN_MARK, new Response());
      held.add(EASTERN_MARK);
    };
    await markIfEastern(json);

    const fetchAll = async (paths: string[]): Promise<void> => {
      const queue = paths.filter((path) => !held.has(path)).values();
      const fetching = Array.from({ length: AT_ONCE }, async () => {
        for (const path of queue) {
          const response = await fetch(path, { signal, priority: 'low' });
          // A picture that the server refuses could not be shown with the server there, either.
          if (path.includes('/media?') && [404, 413].includes(response.status)) continue;
          if (response.status !== 200) throw new Error(`${path} gave status ${response.status}`);
          if (path.includes('/data?') && !held.has(EASTERN_MARK)) await markIfEastern(await response.clone().text());
          await cache.put(path, response);
        }
      });
      for (const result of await Promise.allSettled(fetching)) if (result.status === 'rejected') throw result.reason;
    };
    await fetchAll([...needs, ...files]);
    if (held.has(EASTERN_MARK)) await fetchAll(easternFonts);

    if (!(await (await cache.match(PAGE))?.text())?.includes(plan.script)) {
      const page = await fetch(`${PAGE}?fresh`, { signal });
      if (!(await page.clone().text()).includes(plan.script))
        throw new Error('the server has changed its version meanwhile');
      await cache.put(PAGE, page);
    }
    await cache.put(KIT, new Response(json));
    // Whoever has left the wall goes with this. The old code stays for as long as it runs.
    const wanted = new Set([PAGE, KIT, EASTERN_MARK, ...needs, ...extras, ...files, ...easternFonts]);
    for (const path of held)
      if (!wanted.has(path) && (ownScript() === plan.script || !path.startsWith('/assets/'))) await cache.delete(path);
    if (!navigator.serviceWorker.controller || this.state !== 'ready') await this.#install();
  }

  async #install(): Promise<void> {
    navigator.storage.persist().catch(() => undefined);
    await navigator.serviceWorker.register('/player-worker.js', { scope: '/player' });
    await navigator.serviceWorker.ready;
  }
}
