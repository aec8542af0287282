import { type OfflineManifest, PLAYER_FILES, type PlayerFiles, type ScreenHealth, withBasePath } from '#protocol';
import { isVideo } from '#widgets';
import type { OfflineEnvironment } from './environment';
import { NeededFonts, type Pause } from './needed-fonts';
import { OfflinePictures, type ResolutionOf } from './offline-pictures';

export type CachedPlayback = Pick<OfflineManifest, 'plan' | 'shows'>;

/** The copy that is kept is the one with `?fresh`, which holds no canvas and no names. */
const PAGE_PATH = withBasePath('/player');
const PLAYBACK_PATH = withBasePath('/player-kit');
const FETCH_CONCURRENCY = 4;
const STORAGE_FULL_RETRY_MS = 600_000;

const isQuotaError = (error: unknown): boolean => (error as Error).name === 'QuotaExceededError';

/** The offline cache: stores the player's code, canvases, names and media in the browser. A version counts only once all of it is there. */
export class OfflineCache {
  state: ScreenHealth['offline'];
  readonly #env: OfflineEnvironment;
  readonly #cacheName: string;
  readonly #pictures: OfflinePictures;
  readonly #failed = new Set<string>();
  readonly #neededFonts = new NeededFonts();
  #files: PlayerFiles | undefined;
  #fullAt = -Infinity;

  constructor(cacheName: string, env: OfflineEnvironment, resolutionOf: ResolutionOf) {
    this.#pictures = new OfflinePictures(resolutionOf);
    this.state = env.secure ? 'storing' : 'insecure';
    this.#env = env;
    this.#cacheName = cacheName;
  }

  get available(): boolean {
    return this.state !== 'insecure' && this.#env.now() - this.#fullAt > STORAGE_FULL_RETRY_MS;
  }

  async load(): Promise<CachedPlayback | undefined> {
    return this.available
      ? this.#env.caches
          .match(PLAYBACK_PATH, { cacheName: this.#cacheName })
          .then((response) => response?.json())
          .catch(() => undefined)
      : undefined;
  }

  /** Throws if the connection fails, and the last whole version then stays. Without room for both, that one goes first. */
  async save(manifest: OfflineManifest, signal: AbortSignal, pause: Pause): Promise<void> {
    this.#pictures.use(manifest);
    for (let attempt = 0; attempt < 2; attempt++) {
      try {
        await this.#env.withLock(this.#cacheName, () => this.#store(manifest, signal, pause));
        this.state = 'ready';
        return;
      } catch (error) {
        if (!isQuotaError(error)) throw error;
        await this.#env.caches.delete(this.#cacheName);
      }
    }
    this.state = 'full';
    this.#fullAt = this.#env.now();
  }

  /** Fetches the optional files, such as donors' photos, for as long as `shouldContinue` says. */
  async saveExtras({ extras }: OfflineManifest, signal: AbortSignal, shouldContinue: () => boolean): Promise<void> {
    const cache = await this.#env.caches.open(this.#cacheName);
    const cached = await this.#pathsIn(cache);
    for (const path of extras) {
      if (!shouldContinue() || signal.aborted) return;
      if (this.#failed.has(path) || (await this.#isKept(cache, cached, path))) continue;
      const response = await this.#fetch(path, signal).catch(() => undefined);
      const stored =
        response?.status === 200 &&
        (await cache.put(path, response).then(
          () => true,
          () => false,
        ));
      if (!stored) this.#failed.add(path);
    }
  }

  clearFailures(): void {
    this.#failed.clear();
  }

  async erase(): Promise<void> {
    if (this.state !== 'insecure')
      await this.#env.withLock(this.#cacheName, () => this.#env.caches.delete(this.#cacheName));
  }

  async #store({ plan, shows, needs, extras }: OfflineManifest, signal: AbortSignal, pause: Pause): Promise<void> {
    const cache = await this.#env.caches.open(this.#cacheName);
    const cached = await this.#pathsIn(cache);
    const json = JSON.stringify({ plan, shows });
    if (this.#files?.script !== plan.script)
      this.#files = (await (await this.#env.fetch(withBasePath(PLAYER_FILES), { signal })).json()) as PlayerFiles;
    // A server that has gone back to version 0.1.0 lists neither.
    const { fallbackFonts = {}, polyfills = [] } = this.#files;
    const files = [...this.#files.files, ...(this.#env.usesPolyfills ? polyfills : [])];

    const fetchAll = async (paths: string[]): Promise<void> => {
      const queue = paths.values();
      const fetching = Array.from({ length: FETCH_CONCURRENCY }, async () => {
        for (const path of queue) {
          if (await this.#isKept(cache, cached, path)) continue;
          const response = await this.#fetch(path, signal);
          // A picture that the server refuses could not be shown with the server there, either.
          if (path.includes('/media?') && [404, 413, 422].includes(response.status)) continue;
          if (response.status !== 200) throw new Error(`${path} gave status ${response.status}`);
          await cache.put(path, response);
          if (path.includes('/data?')) await pause();
        }
      });
      for (const result of await Promise.allSettled(fetching)) if (result.status === 'rejected') throw result.reason;
    };
    await fetchAll([...needs, ...files]);
    const fonts = (await this.#neededFonts.among(shows, needs, cache, pause)).flatMap(
      (font) => fallbackFonts[font] ?? [],
    );
    await fetchAll(fonts);

    if (!(await (await cache.match(PAGE_PATH))?.text())?.includes(plan.script)) {
      const page = await this.#env.fetch(`${PAGE_PATH}?fresh`, { signal });
      if (!(await page.clone().text()).includes(plan.script))
        throw new Error('the server has changed its version meanwhile');
      await cache.put(PAGE_PATH, page);
    }
    await cache.put(PLAYBACK_PATH, new Response(json));
    // Deletes what is no longer needed, withdrawn names included. The old code stays for as long as it runs.
    const wanted = new Set([PAGE_PATH, PLAYBACK_PATH, ...needs, ...extras, ...files, ...fonts]);
    for (const path of cached)
      if (!wanted.has(path) && (this.#env.runningScript === plan.script || !path.startsWith(withBasePath('/assets/'))))
        await cache.delete(path);
    if (!this.#env.hasServiceWorker() || this.state !== 'ready') await this.#env.installServiceWorker();
  }

  async #isKept(cache: Cache, cached: Set<string>, path: string): Promise<boolean> {
    return cached.has(path) && !(await this.#pictures.isOutdated(cache, path, this.#env.now()));
  }

  #fetch(path: string, signal: AbortSignal): Promise<Response> {
    // In Firefox, a request through the browser's own cache waits for as long as that video is on the page.
    const cache = isVideo(new URL(path, this.#env.origin).searchParams.get('src') ?? '') ? 'no-store' : 'default';
    return this.#env.fetch(this.#pictures.addressOf(path), { signal, cache, priority: 'low' });
  }

  async #pathsIn(cache: Cache): Promise<Set<string>> {
    return new Set((await cache.keys()).map(({ url }) => url.slice(this.#env.origin.length)));
  }
}
