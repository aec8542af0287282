import type { CanvasContent, CanvasSummary } from '#protocol';
import type { CanvasStore } from '../canvases/canvas-store';
import type { StoredLists } from '../donors/stored-lists';
import type { Database } from '../platform/database/database';
import { KeyValueStore } from '../platform/database/key-value-store';
import type { CanvasResourceFactory } from './canvas-resources';

interface ThumbnailsOptions {
  database: Database;
  canvases: CanvasStore;
  lists: StoredLists;
  resourceFactory: CanvasResourceFactory;
}

async function blankPicture(): Promise<Buffer> {
  const { default: sharp } = await import('sharp');
  return sharp({ create: { width: 160, height: 90, channels: 3, background: 'gray' } })
    .jpeg()
    .toBuffer();
}

/** Canvases' thumbnails. One that may show a name which has since been withheld is dropped before anyone gets it. */
export class Thumbnails {
  readonly #options: ThumbnailsOptions;
  /** By canvas, the privacy version at which its thumbnail was drawn. */
  readonly #drawnAt: KeyValueStore;

  constructor(options: ThumbnailsOptions) {
    this.#options = options;
    this.#drawnAt = new KeyValueStore(options.database, 'thumbnails');
    // A version that is left behind harms nothing.
    options.canvases.on('deleted', (id) => this.#drawnAt.delete(id).catch(() => undefined));
  }

  /** A blank picture stands in for one that has been dropped. */
  async get(id: string): Promise<Buffer | undefined> {
    const jpeg = await this.#options.canvases.thumbnail(id);
    if (!jpeg) return undefined;
    return jpeg.length > 0 && (await this.#keepIfCurrent(id)) ? jpeg : blankPicture();
  }

  /** `privacyVersion` is that of the review from which it was drawn. Without one, it counts as drawn just now. */
  async set(id: string, revision: number, jpeg: Buffer, privacyVersion?: string): Promise<void> {
    const { canvases } = this.#options;
    const current = await this.#privacyVersionOf((await canvases.draft(id)).content);
    if (privacyVersion !== undefined && privacyVersion !== current) return;
    await canvases.setThumbnail(id, revision, jpeg);
    await this.#drawnAt.set(id, current);
  }

  /** The canvases' summaries, in which a dropped thumbnail is missing, so that the editor draws it again. */
  async summaries(): Promise<CanvasSummary[]> {
    const summaries = await this.#options.canvases.summaries();
    for (const summary of summaries) {
      // A canvas that cannot be read must not keep the others from being listed.
      const isKept = summary.thumbnailRevision !== null && (await this.#keepIfCurrent(summary.id).catch(() => false));
      if (!isKept) summary.thumbnailRevision = null;
    }
    return summaries;
  }

  async #keepIfCurrent(id: string): Promise<boolean> {
    const { canvases } = this.#options;
    const current = await this.#privacyVersionOf((await canvases.draft(id)).content);
    if (current === ((await this.#drawnAt.get<string>(id)) ?? '')) return true;
    await canvases.dropThumbnail(id);
    return false;
  }

  async #privacyVersionOf(content: CanvasContent): Promise<string> {
    const { lists, resourceFactory } = this.#options;
    // Another server may have changed the donors a moment ago.
    await lists.pollChanges();
    return resourceFactory.withVersion('thumbnail', content, ({ donors }) => donors.privacyVersion(content.canvas));
  }
}
