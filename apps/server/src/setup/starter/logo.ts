import { readFile } from 'node:fs/promises';
import { colord } from 'colord';

const SIDE = 96;
const OPAQUE = 200;
const PLATES = ['#ffffff', '#14181a'];

export interface Logo {
  /** In the canvas's folder. */
  path: string;
  /** Width over height. */
  shape: number;
  /** The colour that it needs behind it, if the wall's will not do. */
  plate: string | undefined;
}

/** Looks at a logo, since most are drawn for white paper and would vanish on a dark wall. */
export async function logoOn(background: string, file: string, path: string): Promise<Logo> {
  const { default: sharp } = await import('sharp');
  const { data, info } = await sharp(await readFile(file))
    .autoOrient()
    .resize(SIDE, SIDE, { fit: 'inside' })
    .toColourspace('srgb')
    .ensureAlpha()
    .raw()
    .toBuffer({ resolveWithObject: true });
  const pixels = Array.from({ length: info.width * info.height }, (_, at) => {
    const [r = 0, g = 0, b = 0, alpha = 0] = data.subarray(at * 4);
    return alpha < OPAQUE ? [] : colord({ r, g, b });
  }).flat();
  const lostOn = (ground: string): number =>
    pixels.filter((pixel) => Math.abs(pixel.brightness() - colord(ground).brightness()) < 0.25).length / pixels.length;
  const isSolid = pixels.length === info.width * info.height;
  const better = PLATES.find((ground) => lostOn(ground) < lostOn(background) - 0.15);
  return { path, shape: info.width / info.height, plate: isSolid ? pixels[0]?.toHex() : better };
}
