import type { Readable } from 'node:stream';
import { crc32 } from 'node:zlib';
import { type Entry, openPromise, type ZipFile as Reader } from 'yauzl';
import { ZipFile as Writer } from 'yazl';
import { fileKindOf } from '#protocol';

export interface ZipEntry {
  /** Unpacked. Reading fails if the zip has lied about it. */
  size: number;
  read(): AsyncIterable<Uint8Array>;
}

const MAX_ENTRIES = 200_000;
const FILE_TYPE = 0o170000;
const LINK = 0o120000;

async function* contentOf(zip: Reader, entry: Entry): AsyncGenerator<Uint8Array> {
  let sum = 0;
  try {
    for await (const chunk of await zip.openReadStreamPromise(entry)) {
      sum = crc32(chunk, sum);
      yield chunk;
    }
  } catch (error) {
    throw new Error(`"${entry.fileName}" in it is damaged (${(error as Error).message})`);
  }
  if (sum !== entry.crc32) throw new Error(`"${entry.fileName}" in it is damaged`);
}

async function entriesOf(zip: Reader): Promise<Map<string, ZipEntry>> {
  if (zip.entryCount > MAX_ENTRIES) throw new Error('it is past the limit of 200,000 files');
  const entries = new Map<string, ZipEntry>();
  for await (const entry of zip.eachEntry()) {
    const { fileName, uncompressedSize, externalFileAttributes } = entry;
    if (entry.isEncrypted()) throw new Error('it is locked with a password');
    if (((externalFileAttributes >>> 16) & FILE_TYPE) === LINK) throw new Error(`"${fileName}" in it is a link`);
    if (!fileName.endsWith('/')) entries.set(fileName, { size: uncompressedSize, read: () => contentOf(zip, entry) });
  }
  return entries;
}

/** Hands a zip's files, by path, to `use`. A zip with a path that leads out of it is refused whole. */
export async function readZip<Result>(
  path: string,
  use: (entries: Map<string, ZipEntry>) => Promise<Result>,
): Promise<Result> {
  const zip = await openPromise(path, { autoClose: false }).catch(() => {
    throw new Error('it is not a zip, or is incomplete');
  });
  try {
    const entries = await entriesOf(zip).catch(({ message }: Error) => {
      throw new Error(
        message.replace(/^(?:invalid relative|absolute) path: (.*)/s, '"$1" in it leads outside the zip'),
      );
    });
    return await use(entries);
  } finally {
    zip.close();
  }
}

/** A zip of these files, each given as its content or as a place on disk. */
export function writeZip(files: Iterable<[path: string, from: Buffer | string]>): Readable {
  const zip = new Writer();
  const output = zip.outputStream as Readable;
  zip.on('error', (error) => output.destroy(error));
  for (const [path, from] of files) {
    if (typeof from === 'string') zip.addFile(from, path, { compress: fileKindOf(path) !== 'video' });
    else zip.addBuffer(from, path);
  }
  zip.end();
  return output;
}
