// Source records and their gifts as rows. Only erasing changes a row: a record that an import changes gets a new one.
import { setImmediate as pause, setTimeout as wait } from 'node:timers/promises';
import type { DonorRecord, Gift } from '#donors';
import { type BulkRow, chunksOf, insertRows, isAmong, selectRows } from '../../platform/database/bulk';
import type { Database } from '../../platform/database/database';

// Small enough that no statement keeps the server from its own writes for long.
const RECORDS_PER_STATEMENT = 500;
const GIFTS_PER_STATEMENT = 2_500;

const RECORD_COLUMNS = { id: 'integer', donor: 'integer', source: 'text', details: 'text' } as const;
const GIFT_COLUMNS = {
  record: 'integer',
  position: 'integer',
  gift_id: 'text',
  date: 'text',
  cents: 'double precision',
  fund: 'text',
  campaign: 'text',
  details: 'text',
} as const;

type RecordRow = [id: number, donor: number, source: string, details: string];
type GiftRow = [number, number, string, string, number | null, string, string, string | null];

function giftRow(record: number, position: number, gift: Gift): GiftRow {
  const { id, date, cents, fund, campaign, kind, pledge, total, hidden } = gift;
  const details = kind || pledge || total || hidden ? JSON.stringify({ kind, pledge, total, hidden }) : null;
  return [record, position, id, date, cents, fund, campaign, details];
}

/** Hears the share that has been written, and stops the writing by rejecting. */
export type OnWritten = (share: number) => Promise<void>;

/** Writes records under their row ids, with a row for each donor who has none yet. */
export async function insertRecords(
  database: Database,
  records: readonly [row: number, record: DonorRecord][],
  progress?: OnWritten,
): Promise<void> {
  let done = 0;
  // Carried over from chunk to chunk, since statements of one length are prepared only once.
  const gifts: GiftRow[] = [];
  for (const chunk of chunksOf(records, RECORDS_PER_STATEMENT)) {
    const rows = chunk.map(
      ([id, { donor, source, gifts: _, ...details }]): BulkRow => [id, donor, source, JSON.stringify(details)],
    );
    await insertRows(database, 'donor_records', RECORD_COLUMNS, rows);
    await insertRows(
      database,
      'donors',
      { id: 'integer' },
      chunk.map(([, { donor }]) => [donor]),
      'do nothing',
    );
    for (const [id, record] of chunk)
      for (const [at, gift] of record.gifts.entries()) gifts.push(giftRow(id, at, gift));
    while (gifts.length >= GIFTS_PER_STATEMENT)
      await insertRows(database, 'donor_gifts', GIFT_COLUMNS, gifts.splice(0, GIFTS_PER_STATEMENT));
    done += chunk.length;
    await progress?.(done / records.length);
    await pause();
  }
  await insertRows(database, 'donor_gifts', GIFT_COLUMNS, gifts);
}

/** By row id. */
export async function readRecords(database: Database, ids: readonly number[]): Promise<Map<number, DonorRecord>> {
  const records = new Map<number, DonorRecord>();
  for (const chunk of chunksOf(ids, RECORDS_PER_STATEMENT)) {
    const rows: RecordRow[] = await selectRows(
      database,
      'donor_records',
      RECORD_COLUMNS,
      isAmong(database, 'id', chunk),
    );
    for (const [id, donor, source, details] of rows)
      records.set(id, Object.assign(JSON.parse(details), { source, donor, gifts: [] }));
    const gifts: GiftRow[] = await selectRows(
      database,
      'donor_gifts',
      GIFT_COLUMNS,
      isAmong(database, 'record', chunk),
    );
    gifts.sort((a, b) => a[0] - b[0] || a[1] - b[1]);
    for (const [record, , id, date, cents, fund, campaign, details] of gifts) {
      const gift = { id, date, cents, fund, campaign };
      records.get(record)?.gifts.push(details ? Object.assign(gift, JSON.parse(details)) : gift);
    }
    // An array that has grown has room to spare, which adds up among very many donors.
    for (const [id] of rows) {
      const record = records.get(id) as DonorRecord;
      record.gifts = record.gifts.slice();
    }
  }
  return records;
}

/** Every record of these donors, whichever revision has it. */
export async function readRecordsOf(database: Database, donors: readonly number[]): Promise<Map<number, DonorRecord>> {
  const rows = await database
    .selectFrom('donor_records')
    .select('id')
    .where(isAmong(database, 'donor', donors))
    .execute();
  return readRecords(
    database,
    rows.map(({ id }) => id),
  );
}

/** A donor goes with their last record, unless something has been decided about them. */
export async function deleteRecords(database: Database, ids: readonly number[]): Promise<void> {
  for (const chunk of chunksOf(ids, RECORDS_PER_STATEMENT)) {
    const began = performance.now();
    await database
      .deleteFrom('donor_gifts')
      .where(isAmong(database, 'record', chunk))
      .execute();
    const rows = await database
      .deleteFrom('donor_records')
      .where(isAmong(database, 'id', chunk))
      .returning('donor')
      .execute();
    await database
      .deleteFrom('donors')
      .where(
        isAmong(
          database,
          'id',
          rows.map(({ donor }) => donor),
        ),
      )
      .where('identity', 'is', null)
      .where(({ not, exists, selectFrom }) =>
        not(exists(selectFrom('donor_records').select('donor').whereRef('donor', '=', 'donors.id'))),
      )
      .execute();
    // Deleting holds the lock all the while, so other writers get as long again.
    if (chunk.length === RECORDS_PER_STATEMENT) await wait(performance.now() - began);
  }
}
