import { readFileSync, statSync } from 'node:fs';
import { posix } from 'node:path';
import { unzipSync } from 'fflate';
import { type Canvas, donorSourcesIn } from '#canvas';
import type { Folder } from '../../platform/folder';

const MAX_FILE_BYTES = 200_000_000;
const WEB_FILE = /\.(html?|css|m?js|json|wasm|png|jpe?g|webp|gif|svg|avif|ico|woff2?|ttf|otf|mp3|ogg|wav|mp4|webm)$/i;

/** An app's own files, and no others. */
export interface AppFiles {
  entry: string;
  read(path: string): Buffer | undefined;
}

export interface AppLocation {
  canvas: Canvas;
  folder: Folder;
}

function readLimited(file: string): Buffer {
  if (statSync(file).size > MAX_FILE_BYTES) throw new Error('it is past the limit of 200 MB');
  return readFileSync(file);
}

function zippedApp(file: string): AppFiles {
  const bytes = readLimited(file);
  function read(path: string): Buffer | undefined {
    const [found] = Object.values(
      unzipSync(bytes, { filter: ({ name, originalSize }) => name === path && originalSize <= MAX_FILE_BYTES }),
    );
    return found && Buffer.from(found.buffer, found.byteOffset, found.length);
  }
  if (!read('index.html')) throw new Error('the zip has no index.html at its top');
  return { entry: 'index.html', read };
}

/** A page in a folder of its own has that folder. One that lies beside the canvas has only the files that it mentions. */
function unzippedApp(src: string, file: string, location: AppLocation): AppFiles {
  const { dir, base } = posix.parse(posix.normalize(src.replaceAll('\\', '/')));
  function read(path: string): Buffer | undefined {
    if (path === base) return readLimited(file);
    if (path.split(/[\\/]/).some((step) => step.startsWith('.')) || path.includes('%') || !WEB_FILE.test(path))
      return undefined;
    if (dir === '' && !readLimited(file).includes(path)) return undefined;
    const located = location.folder.locate(posix.join(dir, path));
    if (located.state !== 'found' || isDonorFile(located.file, location)) return undefined;
    return readLimited(located.file);
  }
  return { entry: base, read };
}

function isDonorFile(file: string, { canvas, folder }: AppLocation): boolean {
  return donorSourcesIn(canvas).some((source) => {
    const located = folder.locate(source.file);
    return located.state === 'found' && located.file === file;
  });
}

/** Throws, with the cause, if `src` is no app. */
export function appFilesOf(src: string, location: AppLocation): AppFiles {
  const located = location.folder.locate(src);
  if (located.state !== 'found') throw new Error('the file is missing');
  if (/\.zip$/i.test(located.file)) return zippedApp(located.file);
  if (/\.html?$/i.test(located.file) && !isDonorFile(located.file, location))
    return unzippedApp(src, located.file, location);
  throw new Error('it is neither an HTML file nor a zip');
}
