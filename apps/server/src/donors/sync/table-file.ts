import { createHash } from 'node:crypto';
import { createWriteStream } from 'node:fs';
import { pipeline } from 'node:stream/promises';
import { NOT_YET } from '#donors';
import { type ConnectorTable, csvLine, RECOGNITION } from '#sources';

/** What has been fetched for one donor, by column. */
export interface KnownDetails {
  at: number;
  fields: Record<string, string>;
  /** It was fetched for a relative's sake. */
  isNameOnly?: boolean;
}

/** Neither yes nor no, so it keeps a name off the wall without making it anonymous for good. */
const WAITING = { header: 'Do Not Publish', cell: NOT_YET };

/** A delivery as the bytes of a CSV file, with each donor's details as more columns. */
export function* bytesOf(
  delivery: ConnectorTable | Buffer,
  details: Record<string, KnownDetails> = {},
  waiting: ReadonlySet<string> = new Set(),
): Generator<Buffer> {
  if (Buffer.isBuffer(delivery)) return yield delivery;
  const keys = [...new Set(Object.values(details).flatMap(({ fields }) => Object.keys(fields)))]
    .filter((key) => key !== RECOGNITION)
    .sort();
  let lines = ['sep=,\r\n'];
  let isHeader = true;
  for (const cells of delivery.rows((id) => details[id] && (details[id].fields[RECOGNITION] ?? ''))) {
    const id = cells[delivery.idColumn ?? -1] ?? '';
    const more = isHeader ? [...keys] : keys.map((key) => details[id]?.fields[key] ?? '');
    if (waiting.size > 0) more.push(isHeader ? WAITING.header : waiting.has(id) ? WAITING.cell : '');
    isHeader = false;
    if (lines.push(csvLine([...cells, ...more])) < 2_000) continue;
    yield Buffer.from(lines.join(''));
    lines = [];
  }
  yield Buffer.from(lines.join(''));
}

/** Returns the digest of what it wrote, and its number of lines. */
export async function writeTable(path: string, pieces: Iterable<Buffer>): Promise<{ digest: string; lines: number }> {
  const hash = createHash('sha256');
  let lines = 0;
  function* hashed(): Generator<Buffer> {
    for (const piece of pieces) {
      hash.update(piece);
      for (let at = piece.indexOf('\n'); at >= 0; at = piece.indexOf('\n', at + 1)) lines++;
      yield piece;
    }
  }
  await pipeline(hashed(), createWriteStream(path, { mode: 0o600 }));
  return { digest: hash.digest('base64url'), lines };
}
