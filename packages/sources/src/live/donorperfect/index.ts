import { appendTo } from '#donors';
import type { Connector, ConnectorContext } from '../connector';
import { type DonorWalk, type GiftRow, giftTable } from '../gift-table';
import { GiftTypes } from '../gift-types';
import type { RecordMap } from '../record-map';
import { codeLabels, type Fields, forEachRecord, select } from './api';

const DAY_MS = 86_400_000;
const GIFT_COLUMNS = [
  ...['donor_id', 'record_type', 'day', 'amount', 'total', 'gl_code', 'campaign', 'glink', 'plink'],
  ...['writeoff_amount', 'nocalc'],
];
/** The main row of a split, and what has been adjusted, are repeated by rows of type G. N is a tribute's notice. */
const REPEATED_TYPES = /^[MAHCJN]$/;

type Checkpoint = {
  donors: RecordMap<Fields>;
  /** Each gift's columns, separated by tabs. */
  gifts: RecordMap<string>;
};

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

interface GiftSources {
  gifts: Checkpoint['gifts'];
  anonymousGifts: Set<string>;
  labels: Map<string, string>;
  types: GiftTypes;
}

/** What a row is worth, or undefined if it is kept out of calculations, or is a pledge of which nothing is left. */
function netAmount(columns: string[]): number | undefined {
  const [, type, , amount, total, , , , , writtenOff, nocalc = ''] = columns;
  if (/^y/i.test(nocalc)) return undefined;
  // A pledge without a total is a schedule.
  return type === 'P' ? Math.max(0, Number(total) - Math.abs(Number(writtenOff))) || undefined : Number(amount);
}

function giftOf(id: string, { gifts, anonymousGifts, labels, types }: GiftSources): GiftRow | undefined {
  const columns = (gifts.get(id) as string).split('\t');
  const [, type = '', date, amount, , fund = '', campaign = '', glink = '', plink = ''] = columns;
  const net = netAmount(columns);
  if (REPEATED_TYPES.test(type) || net === undefined || !types.counts(type)) return undefined;
  const shared = {
    date,
    fund: labels.get(`gl_code ${fund}`) ?? fund,
    campaign: labels.get(`campaign ${campaign}`) ?? campaign,
    // A split's parts and a soft credit follow the row that they come from.
    hideGift: anonymousGifts.has(id) || anonymousGifts.has(glink) ? 'yes' : '',
  };
  if (type === 'P') return { ...shared, giftId: id, amount: net.toFixed(2), giftType: 'Pledge' };
  if (type !== 'S') return { ...shared, giftId: id, amount, pledgeId: Number(plink) ? plink : '' };
  const origin = gifts.get(glink)?.split('\t');
  const credit = origin && /^[GP]$/.test(origin[1] ?? '') ? Math.min(net, netAmount(origin) ?? 0) : net;
  const giftId = Number(glink) ? glink : id;
  return credit ? { ...shared, giftId, amount: credit.toFixed(2), giftType: 'Soft Credit' } : undefined;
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
    const checkpoint: Checkpoint = before?.tables ?? { donors: context.createMap(), gifts: context.createMap() };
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
      checkpoint.gifts.set(gift.k ?? '', GIFT_COLUMNS.map((name) => gift[name]?.replaceAll('\t', ' ')).join('\t'));
    });
    const donorFilter = context.preview
      ? `d.donor_id IN (${[0, ...[...checkpoint.gifts.values()].map((gift) => Number.parseInt(gift, 10) || 0)].join()})`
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
        checkpoint.donors.set(donor.k ?? '', donor);
      },
    );
    const labels = await codeLabels(context);
    await context.setCheckpoint(checkpoint);

    function* donors(): DonorWalk {
      const types = new GiftTypes(['G', 'P', 'S'], context.settings.giftTypes);
      const sources = { gifts: checkpoint.gifts, anonymousGifts, labels, types };
      const giftsByDonor = new Map<string, string[]>();
      for (const [id, gift] of checkpoint.gifts) appendTo(giftsByDonor, gift.slice(0, gift.indexOf('\t')), id);
      for (const [id, record] of checkpoint.donors) {
        const { title, first_name: first, middle_name: middle, last_name: last, suffix } = record;
        const name =
          record.org_rec === 'Y'
            ? { kind: 'Organization', organisation: last }
            : { title, first, middle, last, suffix };
        const gifts = (giftsByDonor.get(id) ?? []).flatMap((giftId) => giftOf(giftId, sources) ?? []);
        yield {
          donor: { id, hide: anonymous.has(id) ? 'yes' : '', ...name },
          fields: Object.fromEntries(fields.map((field) => [field, record[`own_${field}`]])),
          gifts,
        };
      }
      return types.remarks();
    }
    return giftTable(fields, donors);
  },
};
