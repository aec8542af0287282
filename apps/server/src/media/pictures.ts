// Opens pictures. Only the decoder process may do so with a file of any size.
import { readFile } from 'node:fs/promises';
import sharp, { type Metadata, type Sharp } from 'sharp';
import type { PictureFrame, Size } from '#widgets';
import { MAX_PDF_PAGES, MAX_PIXELS, NOT_A_PICTURE, TOO_MANY_PIXELS } from './limits';
import type { RawPicture } from './pdf';

const SHOWN_BY_BROWSERS = ['png', 'jpeg', 'webp', 'gif', 'svg', 'avif'];
/** A picture that is nearly the right size is not worth encoding again. */
const RESIZE_BELOW_SCALE = 0.85;
const PHOTO_SIDE_PX = 2_000;
const FEED_MAX_PIXELS = 40e6;
const FEED_SIDE_PX = 960;
/** Anything smaller is an icon, or a pixel that counts readers. */
const FEED_MIN_SIDE_PX = 80;

sharp.cache(false);
sharp.concurrency(1);

/** A file's path, or its bytes. */
export type PictureSource = string | Uint8Array;

export interface PictureInfo {
  /** By its content, whatever its name says. */
  format: string;
  /** No browser but Safari shows it as it is. */
  needsConverting: boolean;
  width?: number;
  height?: number;
  /** A PDF's. */
  pages?: number;
}

export interface RenderedPicture extends Size {
  bytes: Uint8Array;
  ending: 'jpeg' | 'png';
  isReduced: boolean;
}

// From memory, so that an SVG has no neighbours to refer to.
const read = async (source: PictureSource): Promise<Buffer> =>
  typeof source === 'string' ? readFile(source) : Buffer.from(source.buffer, source.byteOffset, source.length);

const open = (bytes: Buffer): Sharp => sharp(bytes, { limitInputPixels: false, failOn: 'error' });

const fromRaw = ({ data, width, height }: RawPicture): Sharp => sharp(data, { raw: { width, height, channels: 4 } });

const scaleToFill = (size: Size, { width, height, fit }: PictureFrame): number =>
  (fit === 'contain' ? Math.min : Math.max)(width / size.width, height / size.height);

function damaged(format = ''): never {
  throw new Error(['heic', 'tiff'].includes(format) ? `the ${format.toUpperCase()} picture is damaged` : NOT_A_PICTURE);
}

const isPdf = (bytes: Buffer): boolean => /^\W{0,8}%PDF-/.test(bytes.toString('latin1', 0, 16));
const isHeic = (bytes: Buffer): boolean => /^ftyp(hei[cx]|hev[cx]|m[is]f1)$/.test(bytes.toString('latin1', 4, 12));

/** An animated PNG has an `acTL` chunk before its pixels. */
function isAnimated(bytes: Buffer, { format, pages = 1 }: Metadata): boolean {
  if (format === 'png') return bytes.subarray(0, bytes.indexOf('IDAT')).includes('acTL');
  return pages > 1 && (format === 'gif' || format === 'webp');
}

/** What a picture's header says. */
async function headerOf(bytes: Buffer): Promise<Size & { format: string; metadata?: Metadata }> {
  const metadata = await open(bytes)
    .metadata()
    .catch(() => undefined);
  // sharp refuses the header of a HEIC that has many tiles, as a phone's largest photos do.
  const size = metadata?.autoOrient ?? (isHeic(bytes) ? await (await import('./heic')).heicSize(bytes) : damaged());
  if (size.width * size.height > MAX_PIXELS) throw new Error(TOO_MANY_PIXELS);
  if (metadata && metadata.format !== 'heif') return { ...size, format: metadata.format, metadata };
  return { ...size, format: metadata?.compression === 'av1' ? 'avif' : 'heic', ...(metadata && { metadata }) };
}

/** Throws, with the cause, unless it is a whole picture or PDF within the limits. */
export async function inspectPicture(source: PictureSource): Promise<PictureInfo> {
  const bytes = await read(source);
  if (isPdf(bytes)) {
    const pages = await (await import('./pdf')).countPdfPages(bytes);
    if (pages === 0) throw new Error('the PDF has no pages');
    if (pages > MAX_PDF_PAGES) throw new Error(`it has ${pages} pages, and the limit is ${MAX_PDF_PAGES}`);
    return { format: 'pdf', needsConverting: true, pages };
  }
  const { format, width, height } = await headerOf(bytes);
  const needsConverting = format === 'heic' || format === 'tiff';
  if (!needsConverting && !SHOWN_BY_BROWSERS.includes(format)) damaged();
  // Only decoding it shows that it is all there. Converting it does that too.
  if (format !== 'svg' && !needsConverting)
    await open(bytes)
      .resize(16, 16)
      .raw()
      .toBuffer()
      .catch(() => damaged());
  return { format, needsConverting, width, height };
}

async function encode(image: Sharp, size: Size, isLossless: boolean, frame?: PictureFrame): Promise<RenderedPicture> {
  const scale = Math.min(1, frame ? scaleToFill(size, frame) : 1);
  const scaled = (length: number): number => Math.max(1, Math.ceil(length * scale - 1e-6));
  if (scale < 1) image.resize(scaled(size.width), scaled(size.height), { fit: 'fill' });
  // Full colour resolution keeps the lettering of a poster sharp.
  const encoder = isLossless ? image.png() : image.jpeg({ quality: 88, chromaSubsampling: '4:4:4' });
  const { data, info } = await encoder.toBuffer({ resolveWithObject: true });
  return {
    bytes: data,
    ending: isLossless ? 'png' : 'jpeg',
    width: info.width,
    height: info.height,
    isReduced: scale < 1,
  };
}

/** Puts a colour profile into a JPEG whose pixels are already in it. sharp can only convert to one. */
function withProfile(jpeg: Uint8Array, profile: Buffer): Buffer {
  const header = Buffer.from('\xff\xe2\0\0ICC_PROFILE\0\x01\x01', 'latin1');
  const length = header.length - 2 + profile.length;
  if (length > 0xffff) return Buffer.from(jpeg);
  header.writeUInt16BE(length, 2);
  return Buffer.concat([jpeg.subarray(0, 2), header, profile, jpeg.subarray(2)]);
}

/**
 * A picture, or a page of a PDF, as every browser shows it: upright, without what its camera noted, and no larger than
 * `frame` needs. Undefined where the file itself will do.
 */
export async function renderPicture(
  source: PictureSource,
  { frame, page = 0 }: { frame?: PictureFrame | undefined; page?: number } = {},
): Promise<RenderedPicture | undefined> {
  const bytes = await read(source);
  if (isPdf(bytes)) {
    const drawn = await (await import('./pdf')).drawPdfPage(bytes, page);
    return encode(fromRaw(drawn).removeAlpha(), drawn, false, frame);
  }
  const { format, metadata, ...size } = await headerOf(bytes);
  const hasAlpha = metadata?.hasAlpha ?? false;
  if (format === 'heic') {
    const decoded = await (await import('./heic')).decodeHeic(bytes);
    const rendered = await encode(fromRaw(decoded), decoded, hasAlpha, frame);
    return metadata?.icc && !hasAlpha ? { ...rendered, bytes: withProfile(rendered.bytes, metadata.icc) } : rendered;
  }
  const isTooLarge = frame !== undefined && scaleToFill(size, frame) < RESIZE_BELOW_SCALE;
  const isResizable = format !== 'svg' && metadata !== undefined && !isAnimated(bytes, metadata);
  if (format !== 'tiff' && !(isTooLarge && isResizable)) return undefined;
  const isLossless = hasAlpha || format === 'png' || format === 'gif';
  return encode(open(bytes).autoOrient(), size, isLossless, frame).catch(() => damaged(format));
}

/** A donor's photo, as it is stored. */
export async function renderPhoto(source: PictureSource): Promise<Uint8Array> {
  const bytes = await read(source);
  const { format } = isPdf(bytes) ? { format: 'pdf' } : await headerOf(bytes);
  const frame = { width: PHOTO_SIDE_PX, height: PHOTO_SIDE_PX, fit: 'contain' } as const;
  const converted = ['pdf', 'heic'].includes(format) ? await renderPicture(bytes, { frame }) : undefined;
  return open(await read(converted?.bytes ?? bytes))
    .autoOrient()
    .resize(PHOTO_SIDE_PX, PHOTO_SIDE_PX, { fit: 'inside', withoutEnlargement: true })
    .webp({ quality: 88 })
    .toBuffer()
    .catch(() => damaged(format));
}

/** The picture of a feed's item, as a small WebP. Undefined for one that is of no use on a card. */
export async function renderFeedPicture(bytes: Uint8Array): Promise<Uint8Array | undefined> {
  const image = sharp(bytes, { limitInputPixels: FEED_MAX_PIXELS, autoOrient: true }).timeout({ seconds: 5 });
  const { width, height, format } = await image.metadata();
  if (format === 'svg' || Math.min(width, height) < FEED_MIN_SIDE_PX) return undefined;
  return image.resize(FEED_SIDE_PX, FEED_SIDE_PX, { fit: 'inside', withoutEnlargement: true }).webp().toBuffer();
}
