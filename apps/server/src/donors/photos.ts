import { readFile } from 'node:fs/promises';
import { fileLimits, PHOTO_FOLDER } from '#protocol';
import type { Bytes, MediaStore } from '../media/media-store';
import { HttpError } from '../platform/http-error';

const MAX_SIDE_PX = 2_000;
const THUMBNAIL_PX = 160;

/** Stores a photo upright and without what its camera noted, such as the place. Returns the value for a donor's field. */
export function storePhoto(media: MediaStore, name: string, bytes: Bytes): Promise<string> {
  return media.receive(name, bytes, fileLimits.picture, async (path) => {
    const { default: sharp } = await import('sharp');
    const photo = await sharp(await readFile(path), { limitInputPixels: 100_000_000, failOn: 'error' })
      .autoOrient()
      .resize(MAX_SIDE_PX, MAX_SIDE_PX, { fit: 'inside', withoutEnlargement: true })
      .webp({ quality: 88 })
      .toBuffer()
      .catch(() => {
        throw new HttpError(
          422,
          `"${name}" is damaged, past 100 megapixels, or not a JPEG, PNG, WebP, GIF, AVIF or SVG picture`,
        );
      });
    return PHOTO_FOLDER + (await media.add('photo.webp', [photo])).file;
  });
}

export async function thumbnailOf(file: string): Promise<Buffer> {
  const { default: sharp } = await import('sharp');
  return sharp(await readFile(file))
    .resize(THUMBNAIL_PX, THUMBNAIL_PX, { fit: 'cover', position: 'attention' })
    .webp()
    .toBuffer();
}
