import { crc32, inflateRawSync } from 'node:zlib';
import { type Attributes, type DocumentVisitor, readXml } from '../xml';
import { Refusal } from './refusal';

const MAX_UNPACKED_BYTES = 2 ** 30;
const IN_ZIP64 = 0xffffffff;

interface Entry {
  encrypted: boolean;
  deflated: boolean;
  checksum: number;
  size: number;
  packedSize: number;
  offset: number;
}

function readDirectory(bytes: Buffer): Map<string, Entry> {
  const end = bytes.lastIndexOf('PK\x05\x06', -22, 'latin1');
  const isZip64 = bytes.readUInt32LE(end - 20) === 0x07064b50;
  const long = (at: number): number => Number(bytes.readBigUInt64LE(at));
  const count = isZip64 ? long(long(end - 12) + 32) : bytes.readUInt16LE(end + 10);
  let at = isZip64 ? long(long(end - 12) + 48) : bytes.readUInt32LE(end + 16);

  const entries = new Map<string, Entry>();
  for (let index = 0; index < count; index++) {
    if (bytes.readUInt32LE(at) !== 0x02014b50) throw new Error('Bad zip directory');
    const nameEnd = at + 46 + bytes.readUInt16LE(at + 28);
    const extrasEnd = nameEnd + bytes.readUInt16LE(at + 30);
    const entry = {
      encrypted: (bytes.readUInt16LE(at + 8) & 1) === 1,
      deflated: bytes.readUInt16LE(at + 10) !== 0,
      checksum: bytes.readUInt32LE(at + 16),
      packedSize: bytes.readUInt32LE(at + 20),
      size: bytes.readUInt32LE(at + 24),
      offset: bytes.readUInt32LE(at + 42),
    };
    for (let extra = nameEnd; extra + 4 <= extrasEnd; extra += 4 + bytes.readUInt16LE(extra + 2)) {
      if (bytes.readUInt16LE(extra) !== 1) continue;
      const fields = (['size', 'packedSize', 'offset'] as const).filter((field) => entry[field] === IN_ZIP64);
      for (const [place, field] of fields.entries()) entry[field] = long(extra + 4 + place * 8);
    }
    const name = bytes.toString('utf8', at + 46, nameEnd);
    entries.set(name.replaceAll('\\', '/').toLowerCase(), entry);
    at = extrasEnd + bytes.readUInt16LE(at + 32);
  }
  return entries;
}

/**
 * The files of an Office or OpenDocument package, in any letter case.
 * yauzl is asynchronous, and fflate goes on inflating an entry that is longer than it claims.
 */
export class Zip {
  readonly #bytes: Buffer;
  readonly #entries: Map<string, Entry>;
  #unpackedBytes = 0;

  constructor(bytes: Buffer) {
    this.#bytes = bytes;
    this.#entries = readDirectory(bytes);
  }

  get names(): string[] {
    return [...this.#entries.keys()];
  }

  has(path: string): boolean {
    return this.#entries.has(path.toLowerCase());
  }

  read(path: string): Buffer {
    const entry = this.#entries.get(path.toLowerCase());
    if (!entry) throw new Error('Missing zip entry');
    if (entry.encrypted) throw new Refusal('is a zip that is locked by a password. Unpack it first.');
    // Counted at each read, since many sheets can point at one entry.
    this.#unpackedBytes += Math.max(entry.size, entry.packedSize);
    if (this.#unpackedBytes > MAX_UNPACKED_BYTES)
      throw new Refusal('is past the limit of 1 GB unpacked. Export less, or split the file.');

    const { offset, size } = entry;
    const start = offset + 30 + this.#bytes.readUInt16LE(offset + 26) + this.#bytes.readUInt16LE(offset + 28);
    const packed = this.#bytes.subarray(start, start + entry.packedSize);
    const content = entry.deflated
      ? inflateRawSync(packed, { maxOutputLength: size + 1, chunkSize: size + 64 })
      : packed;
    if (crc32(content) !== entry.checksum) throw new Error('Bad zip checksum');
    return content;
  }

  visit(path: string, visitor: DocumentVisitor): void {
    readXml(this.read(path), visitor);
  }

  visitIfPresent(path: string, visitor: DocumentVisitor): void {
    if (this.has(path)) this.visit(path, visitor);
  }

  /** The attributes of each element of this name, if the file is there. */
  elements(path: string, wanted: string): Attributes[] {
    const found: Attributes[] = [];
    this.visitIfPresent(path, { open: (tag, attributes) => tag === wanted && found.push(attributes) });
    return found;
  }
}
