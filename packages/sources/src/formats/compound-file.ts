export const COMPOUND_FILE_SIGNATURE = '\xd0\xcf\x11\xe0';

const FIRST_SPECIAL_SECTOR = 0xfffffffa;
const MINI_SECTOR_BYTES = 64;
const MINI_STREAM_CUTOFF = 4096;
const ENTRY_BYTES = 128;

const wordsOf = (bytes: Buffer): number[] =>
  Array.from({ length: bytes.length >> 2 }, (_, index) => bytes.readUInt32LE(index * 4));

/** Joins a chain of sectors. One that comes back on itself is an error. */
function readChain(sectors: Buffer, size: number, first: number, next: (sector: number) => number | undefined): Buffer {
  const seen = new Set<number>();
  for (let sector: number | undefined = first; sector < FIRST_SPECIAL_SECTOR; ) {
    if (seen.has(sector) || sector * size >= sectors.length) throw new Error('Bad sector chain');
    seen.add(sector);
    sector = next(sector) ?? FIRST_SPECIAL_SECTOR;
  }
  return Buffer.concat([...seen].map((sector) => sectors.subarray(sector * size, (sector + 1) * size)));
}

/** The streams at the top of the container of older Office files (MS-CFB), by their names in lower case. */
export function readCompoundFile(bytes: Buffer): Map<string, () => Buffer> {
  const size = bytes.readUInt16LE(30) === 12 ? 4096 : 512;
  const sectors = bytes.subarray(size);

  const moreTableSectors = readChain(sectors, size, bytes.readUInt32LE(68), (sector) =>
    sectors.readUInt32LE((sector + 1) * size - 4),
  );
  const tableSectors = [
    ...wordsOf(bytes.subarray(76, 512)),
    ...wordsOf(moreTableSectors).filter((_, index) => (index + 1) % (size / 4) !== 0),
  ].slice(0, Math.ceil(sectors.length / size / (size / 4)));
  const table = tableSectors.flatMap((sector) => wordsOf(sectors.subarray(sector * size, (sector + 1) * size)));
  const read = (first: number): Buffer => readChain(sectors, size, first, (sector) => table[sector]);
  const directory = read(bytes.readUInt32LE(48));

  function readMini(first: number): Buffer {
    const miniTable = wordsOf(read(bytes.readUInt32LE(60)));
    return readChain(read(directory.readUInt32LE(116)), MINI_SECTOR_BYTES, first, (sector) => miniTable[sector]);
  }

  const streams = new Map<string, () => Buffer>();
  const siblings = new Set([directory.readUInt32LE(76)]);
  for (const index of siblings) {
    if (index >= FIRST_SPECIAL_SECTOR) continue;
    const entry = directory.subarray(index * ENTRY_BYTES, (index + 1) * ENTRY_BYTES);
    siblings.add(entry.readUInt32LE(68)).add(entry.readUInt32LE(72));
    const [name = ''] = entry.toString('utf16le', 0, 64).split('\0');
    const length = entry.readUInt32LE(120);
    streams.set(name.toLowerCase(), () =>
      (length < MINI_STREAM_CUTOFF ? readMini : read)(entry.readUInt32LE(116)).subarray(0, length),
    );
  }
  return streams;
}
