// Reads what a donor sends from their private page.
import { finished } from 'node:stream/promises';
import { promisify } from 'node:util';
import { Busboy } from '@fastify/busboy';
import express, { type Request, type Response } from 'express';
import { listingLimits } from '#protocol';
import { textOf } from './guards';

const MAX_TEXT_BYTES = 64_000;
const readFields = express.urlencoded({ limit: MAX_TEXT_BYTES });
/** A form has few, and each costs the parser time. */
const MAX_PARTS = 20;

/** How JPEG, PNG, WebP and HEIC files begin. Staff may upload more kinds, but the internet gets no SVG or PDF decoded. */
const PHOTO_START = /^(ffd8ff|89504e47|52494646.{8}57454250|.{8}66747970(6865..|6d[6973]{2}66)..)/;

export interface ListingForm {
  text(name: string): string;
  photo: Buffer | undefined;
}

export const isPhoto = (bytes: Buffer): boolean =>
  bytes.length <= listingLimits.photoBytes &&
  PHOTO_START.test(bytes.subarray(0, 12).toString('hex')) &&
  !bytes.subarray(0, 16).includes('%PDF-');

/** Without control characters, and without those that turn the text after them round. */
export const cleanStory = (typed: string): string =>
  typed
    .toWellFormed()
    .normalize()
    .replace(/\r\n?/g, '\n')
    .replace(/[\u202a-\u202e\u2066-\u2069]/g, '')
    .replace(/[^\P{Cc}\n]/gu, ' ')
    .replace(/\n{3,}/g, '\n\n')
    .trim();

export const cleanName = (typed: string): string => cleanStory(typed).replace(/[^\S\u3000]+/g, ' ');

/** A photo that is too large is cut off one byte past its limit, so that the story that came with it is not lost. */
async function readParts(request: Request): Promise<ListingForm> {
  const texts = new Map<string, string>();
  const chunks: Buffer[] = [];
  const limits = { parts: MAX_PARTS, files: 1, fieldSize: MAX_TEXT_BYTES, fileSize: listingLimits.photoBytes + 1 };
  const parser = new Busboy({ headers: { 'content-type': request.get('content-type') ?? '' }, limits })
    .on('field', (name, text) => void texts.set(name, text))
    .on('file', (_name, file) => {
      file.on('data', (chunk: Buffer) => chunks.push(chunk)).on('error', (error) => parser.destroy(error));
    });
  // Not `pipeline`, which would close the connection before a refusal could be sent.
  await Promise.all([finished(request), finished(request.pipe(parser))]);
  return { text: (name) => texts.get(name) ?? '', photo: chunks.length > 0 ? Buffer.concat(chunks) : undefined };
}

/** Throws an error with a status where the body is too large or no form. */
export async function readListingForm(
  request: Request,
  response: Response,
  { takesPhoto = false } = {},
): Promise<ListingForm> {
  if (takesPhoto && request.is('multipart/form-data'))
    return readParts(request).catch(() => {
      throw Object.assign(new Error('the body is no form'), { status: 400 });
    });
  await promisify(readFields)(request, response);
  return { text: (name) => textOf(request.body?.[name]), photo: undefined };
}
