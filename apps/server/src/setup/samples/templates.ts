import { createReadStream, existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { headSchema } from '#canvas';
import type { CanvasContent, Template } from '#protocol';
import { CANVAS_FILE } from '../../canvases/content';
import type { MediaStore } from '../../media/media-store';
import { HttpError } from '../../platform/http-error';
import { packageFile } from '../../platform/package-files';
import type { ZipEntry } from '../../platform/zip';
import { storeFolder } from '../bundles/import';

/** The bundled canvas that plays until another is published. */
export const FIRST_TEMPLATE = 'lobby';

/** The canvases that ship with Laurel. */
export function templates(): Template[] {
  return readdirSync(packageFile('canvases'))
    .filter((id) => existsSync(packageFile('canvases', id, CANVAS_FILE)))
    .sort((a, b) => Number(b === FIRST_TEMPLATE) - Number(a === FIRST_TEMPLATE))
    .map((id) => {
      const { name, width, height } = headSchema.parse(
        JSON.parse(readFileSync(packageFile('canvases', id, CANVAS_FILE), 'utf8')),
      );
      return { id, name, width, height };
    });
}

function requireTemplate(id: string): string {
  if (!templates().some((template) => template.id === id)) throw new HttpError(404, `there is no template "${id}"`);
  return id;
}

export const templatePicture = (id: string): string => packageFile('docs', 'pictures', `${requireTemplate(id)}.jpg`);

export function storeTemplate(id: string, media: MediaStore): Promise<CanvasContent> {
  const root = packageFile('canvases', requireTemplate(id));
  const entries = readdirSync(root, { recursive: true, encoding: 'utf8' }).flatMap((path): [string, ZipEntry][] => {
    const stats = statSync(join(root, path));
    return stats.isFile() ? [[path, { size: stats.size, read: () => createReadStream(join(root, path)) }]] : [];
  });
  return storeFolder(new Map(entries), CANVAS_FILE, media);
}
