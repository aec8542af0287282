import { access, open, stat } from 'node:fs/promises';
import { endingOf, type FileKind, fileKindOf, type StoredFile } from '#protocol';
import { readZip } from '../platform/zip';
import { intakeDecoder } from './decoder-process';
import { mediaThread } from './media-thread';
import type { PictureInfo } from './pictures';
import { containerOf } from './video-container';

export type FileInfo = Omit<StoredFile, 'file' | 'pages'> & {
  /** The ending that its content calls for, where that may differ from its name's. */
  ending?: string | undefined;
};

type Inspection = FileInfo & Partial<Pick<PictureInfo, 'needsConverting' | 'pages'>>;

async function headOf(path: string): Promise<Buffer> {
  const file = await open(path);
  return (await file.read(Buffer.alloc(16), 0, 16, 0).finally(() => file.close())).buffer;
}

/** Throws, with the cause, unless it is a whole picture or PDF within the limits. */
export async function inspectPicture(path: string): Promise<PictureInfo> {
  // An error loses its code on the way from the decoder.
  await access(path);
  return intakeDecoder.run('inspectPicture', path);
}

async function picture(_name: string, path: string): Promise<Inspection> {
  const { format, ...info } = await inspectPicture(path);
  return { ending: format, ...info };
}

async function video(_name: string, path: string): Promise<FileInfo> {
  return { ending: (await containerOf(path)).ending };
}

async function captions(_name: string, path: string): Promise<FileInfo> {
  if (!/^\uFEFF?WEBVTT(\s|$)/.test((await headOf(path)).toString()))
    throw new Error('captions must be a WebVTT file in UTF-8, which begins with WEBVTT');
  return {};
}

async function font(_name: string, path: string): Promise<FileInfo> {
  const head = await headOf(path);
  const mark = head.toString('latin1', 0, 4);
  if (!['wOFF', 'wOF2', 'OTTO', 'true', '\0\x01\0\0'].includes(mark))
    throw new Error('it is not a WOFF, TTF or OTF font');
  if (mark.startsWith('wOF') && head.readUInt32BE(8) !== (await stat(path)).size)
    throw new Error('the font is incomplete');
  return {};
}

async function table(name: string, path: string): Promise<FileInfo> {
  try {
    await mediaThread.run('checkTable', name, path);
    return {};
  } catch (error) {
    throw new Error((error as Error).message.replace(`${name}: `, ''));
  }
}

async function app(name: string, path: string): Promise<FileInfo> {
  if (endingOf(name) !== 'zip') return {};
  return readZip(path, async (entries) => {
    if (!entries.has('index.html')) throw new Error("an app's zip has index.html at its top");
    return {};
  });
}

const inspectors: Partial<Record<FileKind, typeof picture>> = {
  picture,
  pdf: picture,
  video,
  captions,
  font,
  table,
  app,
};

/** Throws, with the cause, if the file at `path` is not what its name says. */
export async function inspect(name: string, path: string): Promise<Inspection> {
  const kind = fileKindOf(name);
  return (kind && inspectors[kind]?.(name, path)) ?? {};
}
