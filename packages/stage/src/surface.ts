import type { Picture, Surface, Typeface } from '#widgets';
import { Fonts } from './fonts';
import { Pictures } from './pictures';

export class StageSurface implements Surface {
  resolution = 1;
  locale = 'en';
  still = false;
  highContrast = false;
  textScale = 1;
  readonly maxTextureSize: number;
  readonly fonts: Fonts;
  readonly #pictures = new Pictures();
  readonly #calm = matchMedia('(prefers-reduced-motion: reduce)');
  readonly #mediaUrl: (src: string) => string;

  constructor(maxTextureSize: number, mediaUrl: (src: string) => string, changed: () => void) {
    this.maxTextureSize = maxTextureSize;
    this.#mediaUrl = mediaUrl;
    this.fonts = new Fonts(mediaUrl, changed);
    this.#calm.onchange = changed;
  }

  get reducedMotion(): boolean {
    return this.still || this.#calm.matches;
  }

  font(face: Typeface, text: string): { css: string; ready: boolean } {
    return this.fonts.resolve(face, text, this.locale);
  }

  picture(src: string): Promise<Picture> {
    return this.#pictures.get(src, this.mediaUrl(src));
  }

  mediaUrl(src: string): string {
    return src.startsWith('data:') ? src : this.#mediaUrl(src);
  }
}
