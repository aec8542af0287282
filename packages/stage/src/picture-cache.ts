import type { Picture } from '#widgets';

const MAX_CACHED_PICTURES = 40;
const FETCH_TIMEOUT_MS = 20_000;
const MAX_PIXELS = 100_000_000;

async function decodeStill(blob: Blob): Promise<Picture> {
  // An image element turns a photo upright, keeps an SVG sharp at any size, and never runs its scripts.
  const image = new Image();
  image.src = URL.createObjectURL(blob);
  await new Promise((resolve, reject) => {
    image.onload = resolve;
    image.onerror = () => reject(new Error('it is not a picture that a browser can show'));
  }).finally(() => URL.revokeObjectURL(image.src));
  const width = image.naturalWidth || 300;
  const height = image.naturalHeight || 150;
  if (width * height > MAX_PIXELS) throw new Error('it is past the limit of 100 megapixels');
  return { width, height, animated: false, frameAt: () => image };
}

async function decodeAnimated(blob: Blob): Promise<Picture | undefined> {
  const { GifSource } = await import('pixi.js/gif');
  const { width, height, frames, duration } = GifSource.from(await blob.arrayBuffer());
  if (frames.length < 2) return undefined;
  const frameAt = (now: number): CanvasImageSource =>
    (frames.find(({ end }) => now % duration < end) ?? frames[0])?.texture.source.resource as CanvasImageSource;
  return { width, height, animated: true, frameAt };
}

async function load(url: string): Promise<Picture> {
  const response = await fetch(url, { signal: AbortSignal.timeout(FETCH_TIMEOUT_MS) });
  if (!response.ok) throw new Error((await response.json().catch(() => ({}))).error ?? `status ${response.status}`);
  const blob = await response.blob();
  const first = await decodeStill(blob);
  return (blob.type === 'image/gif' && (await decodeAnimated(blob).catch(() => undefined))) || first;
}

/** Loads pictures, and keeps those most recently asked for. */
export class PictureCache {
  readonly #cache = new Map<string, Promise<Picture>>();

  get(src: string, url: string): Promise<Picture> {
    const picture =
      this.#cache.get(url) ??
      load(url).catch((error: Error) => {
        this.#cache.delete(url);
        throw new Error(`the picture "${src.slice(0, 200)}" cannot be shown: ${error.message}`);
      });
    this.#cache.delete(url);
    this.#cache.set(url, picture);
    for (const oldest of this.#cache.keys()) if (this.#cache.size > MAX_CACHED_PICTURES) this.#cache.delete(oldest);
    return picture;
  }
}
