import { isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';
import { xmlReader } from '../xml';
import { type Connector, type ConnectorContext, withRetries } from './connector';
import { appendTo, type DonorRows, type GiftRow, giftTable } from './gift-table';

// A longer reply is cut here without a word.
const PAGE_ROWS = 500;
const DAY_MS = 86_400_000;
const GIFT_COLUMNS = ['donor_id', 'record_type', 'day', 'amount', 'total', 'gl_code', 'campaign', 'glink', 'plink'];

type Fields = Record<string, string | undefined>;

/** Stored between syncs, so its fields keep their released names. */
interface Checkpoint {
  donors: Record<string, Fields>;
  /** Each gift's columns, separated by tabs. */
  gifts: Record<string, string>;
}

async function select(context: ConnectorContext, sql: string): Promise<Fields[]> {
  // The key may hold %xx already, and is refused if it is encoded again.
  const address = `${context.addresses.LAUREL_DONORPERFECT_URL}?apikey=${context.settings.apiKey?.trim()}&action=${encodeURIComponent(sql)}`;
  const { status, body } = await withRetries(context, () => context.fetch(address));
  const declared = /<\?xml[^>]*encoding=["']([\w-]+)/.exec(body.toString('latin1', 0, 200))?.[1] ?? '';
  const text = isUtf8(body)
    ? body.toString()
    : iconv.decode(body, iconv.encodingExists(declared) && !/utf-8/i.test(declared) ? declared : 'windows-1252');
  if (status !== 200 || !/(<\/result>|<result\s*\/>)\s*$/.test(text)) {
    throw new Error(`DonorPerfect gave no whole answer (status ${status}); it may be down. Try again later`);
  }

  const records: Fields[] = [];
  let record: Fields | undefined;
  let errorText: string | undefined;
  xmlReader({
    open(tag, { name = '', value = '', reason }) {
      if (tag === 'record') record = records[records.push({}) - 1];
      else if (tag === 'field' && record) record[name.toLowerCase()] = value.replaceAll('`', "'");
      else if (tag === 'field' && value === 'false') errorText = reason ?? 'no reason given';
    },
    close(tag, content) {
      if (tag === 'record') record = undefined;
      if (tag === 'error') errorText = content;
    },
  }).end(text);
  if (errorText === undefined) return records;
  throw new Error(
    /token|login/i.test(errorText)
      ? 'DonorPerfect refused the key. Paste it again, exactly as it was issued'
      : `DonorPerfect refused a query: ${String(errorText).slice(0, 200)}`,
  );
}

/** Pages by a key that rises, until a short page. */
async function forEachRecord(
  context: ConnectorContext,
  activity: string,
  key: string,
  columns: string,
  from: string,
  where: string,
  onRecord: (record: Fields) => void,
): Promise<void> {
  for (let last = 0; ; ) {
    const records = await select(
      context,
      `SELECT TOP ${context.preview ? 40 : PAGE_ROWS} ${key} AS k${columns && `, ${columns}`} FROM ${from} WHERE ${key} > ${last} AND ${where} ORDER BY ${key}`,
    );
    for (const record of records) onRecord(record);
    context.progress(activity, 0);
    if (records.length < PAGE_ROWS) return;
    if (!(Number(records.at(-1)?.k) > last)) throw new Error('DonorPerfect gave the same page twice. Try again later');
    last = Number(records.at(-1)?.k);
  }
}

/** Whoever has a flag that is not plainly no. These are read whole every time, since changing one need not date the record. */
async function flaggedIds(context: ConnectorContext, table: string, key: string, column: string): Promise<Set<string>> {
  const ids = new Set<string>();
  try {
    await forEachRecord(
      { ...context, preview: false },
      'Reading who is anonymous',
      key,
      '',
      table,
      `COALESCE(${column}, '') NOT IN ('', 'N', 'n', '0')`,
      ({ k = '' }) => ids.add(k),
    );
  } catch (error) {
    const { message } = error as Error;
    throw message.includes('refused a query')
      ? new Error(
          `The anonymity field ${table}.${column} cannot be read, so nothing is published. Check its name. ${message}`,
        )
      : error;
  }
  return ids;
}

function columnName(text: string): string {
  if (!/^\w+$/.test(text)) throw new Error(`"${text}" is not the name of a DonorPerfect field`);
  return text.toLowerCase();
}

/** The site's own fields, each with the alias of the table that has it. */
async function customColumns(context: ConnectorContext, wanted: string[]): Promise<string[]> {
  if (wanted.length === 0) return [];
  const names = wanted.map((name) => `'${name}'`).join(', ');
  const found = await select(
    context,
    `SELECT table_name, column_name FROM INFORMATION_SCHEMA.COLUMNS WHERE table_name IN ('DP', 'DPUDF') AND column_name IN (${names})`,
  );
  return wanted.map((name) => {
    const table = found.find(({ column_name: column }) => column?.toLowerCase() === name)?.table_name;
    if (!table) throw new Error(`DonorPerfect has no donor field "${name}". Check its spelling`);
    return `${table.toUpperCase() === 'DP' ? 'd' : 'u'}.${name} AS own_${name}`;
  });
}

function giftOf(
  id: string,
  columns: string,
  anonymousGifts: Set<string>,
  labels: Map<string, string>,
): GiftRow | undefined {
  const [, type, date, amount, total, fund = '', campaign = '', glink = '', plink = ''] = columns.split('\t');
  const pledgeId = Number(plink) ? plink : '';
  const shared = {
    date,
    fund: labels.get(`gl_code ${fund}`) ?? fund,
    campaign: labels.get(`campaign ${campaign}`) ?? campaign,
    // A split's parts and a soft credit follow the row that they come from.
    hideGift: anonymousGifts.has(id) || anonymousGifts.has(glink) ? 'yes' : '',
  };
  if (type === 'G') return { ...shared, giftId: id, amount, pledgeId };
  if (type === 'S') return { ...shared, giftId: Number(glink) ? glink : id, amount, giftType: 'Soft Credit' };
  // A pledge without a total is a schedule. The main row of a split, and what has been adjusted, are repeated by rows of type G.
  return type === 'P' && Number(total) > 0 ? { ...shared, giftId: id, amount: total, giftType: 'Pledge' } : undefined;
}

export const donorPerfect: Connector = {
  async read(context) {
    const fields = context.settings.fields?.match(/[^\s,]+/g)?.map(columnName) ?? [];
    const anonymous = await flaggedIds(
      context,
      'DPUDF',
      'donor_id',
      columnName(context.settings.anonymityField || 'anon'),
    );
    const anonymousGifts = await flaggedIds(context, 'DPGIFTUDF', 'gift_id', 'anongift');
    const before = await context.loadCheckpoint<Checkpoint>();
    const checkpoint = before?.kept ?? { donors: {}, gifts: {} };
    // Two days back, since the site's days are not this machine's.
    const since =
      before &&
      new Date(before.at - 2 * DAY_MS).toLocaleDateString('en-US', {
        day: '2-digit',
        month: '2-digit',
        year: 'numeric',
      });
    const changed = (alias: string): string =>
      since ? `COALESCE(${alias}.modified_date, ${alias}.created_date) >= '${since}'` : '1 = 1';

    const giftColumns = GIFT_COLUMNS.map((name) =>
      name === 'day' ? 'CONVERT(varchar(10), g.gift_date, 23) AS day' : `g.${name}`,
    ).join(', ');
    await forEachRecord(context, 'Reading gifts', 'g.gift_id', giftColumns, 'DPGIFT g', changed('g'), (gift) => {
      checkpoint.gifts[gift.k ?? ''] = GIFT_COLUMNS.map((name) => gift[name]?.replaceAll('\t', ' ')).join('\t');
    });
    const donorFilter = context.preview
      ? `d.donor_id IN (${[0, ...Object.values(checkpoint.gifts).map((gift) => Number.parseInt(gift, 10) || 0)].join()})`
      : changed('d');
    const names = ['title', 'first_name', 'middle_name', 'last_name', 'suffix', 'org_rec'].map((name) => `d.${name}`);
    const donorColumns = [...names, ...(await customColumns(context, fields))].join(', ');
    await forEachRecord(
      context,
      'Reading donors',
      'd.donor_id',
      donorColumns,
      'DP d LEFT JOIN DPUDF u ON u.donor_id = d.donor_id',
      donorFilter,
      (donor) => {
        checkpoint.donors[donor.k ?? ''] = donor;
      },
    );
    const codes = await select(
      context,
      "SELECT field_name, code, description FROM DPCODES WHERE field_name IN ('GL_CODE', 'CAMPAIGN')",
    );
    const labels = new Map(
      codes.map(({ field_name: field, code, description }) => [
        `${field?.toLowerCase()} ${code}`,
        description || code || '',
      ]),
    );
    context.setCheckpoint(checkpoint);

    function* donors(): Generator<DonorRows> {
      const giftsByDonor = new Map<string, string[]>();
      for (const [id, gift] of Object.entries(checkpoint.gifts))
        appendTo(giftsByDonor, gift.slice(0, gift.indexOf('\t')), id);
      for (const [id, record] of Object.entries(checkpoint.donors)) {
        const { title, first_name: first, middle_name: middle, last_name: last, suffix } = record;
        const name =
          record.org_rec === 'Y'
            ? { kind: 'Organization', organisation: last }
            : { title, first, middle, last, suffix };
        const gifts = (giftsByDonor.get(id) ?? []).flatMap(
          (giftId) => giftOf(giftId, checkpoint.gifts[giftId] as string, anonymousGifts, labels) ?? [],
        );
        yield {
          donor: { id, hide: anonymous.has(id) ? 'yes' : '', ...name },
          fields: Object.fromEntries(fields.map((field) => [field, record[`own_${field}`]])),
          gifts,
        };
      }
    }
    return giftTable(fields, donors);
  },
};
