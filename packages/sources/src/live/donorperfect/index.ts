import type { Connector, ConnectorContext } from '../connector';
import { type DonorWalk, giftTable, roleOfField } from '../gift-table';
import { GiftTypes } from '../gift-types';
import type { RecordMap } from '../record-map';
import { codeLabels, type Fields, forEachRecord, select } from './api';
import { GIFT_COLUMNS, Gifts, packGift } from './gifts';

const DAY_MS = 86_400_000;
const EVERY_ROW = '1 = 1';

type Checkpoint = {
  donors: RecordMap<Fields>;
  /** As `packGift` writes them. */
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

export const donorPerfect: Connector = {
  async read(context) {
    const fields = context.settings.fields?.match(/[^\s,]+/g)?.map(columnName) ?? [];
    const anonymityField = columnName(context.settings.anonymityField || 'anon');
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
      since ? `COALESCE(${alias}.modified_date, ${alias}.created_date) >= '${since}'` : EVERY_ROW;

    await forEachRecord(context, 'Reading gifts', 'g.gift_id', GIFT_COLUMNS, 'DPGIFT g', changed('g'), (gift) => {
      checkpoint.gifts.set(gift.k ?? '', packGift(gift));
    });
    // A site's own field can change without dating its record, so one that bears on a name has everyone read.
    const dueDonors = fields.some(roleOfField) ? EVERY_ROW : changed('d');
    const donorFilter = context.preview
      ? `d.donor_id IN (${[0, ...[...checkpoint.gifts.values()].map((gift) => Number.parseInt(gift, 10) || 0)].join()})`
      : dueDonors;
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
    // Only now, or a record that was entered during the read would be there without its flag.
    const anonymous = await flaggedIds(context, 'DPUDF', 'donor_id', anonymityField);
    const anonymousGifts = await flaggedIds(context, 'DPGIFTUDF', 'gift_id', 'anongift');
    const labels = await codeLabels(context);
    await context.setCheckpoint(checkpoint);

    function* donors(): DonorWalk {
      const types = new GiftTypes(['G', 'P', 'S'], context.settings.giftTypes);
      const gifts = new Gifts({ packed: checkpoint.gifts, flagged: anonymousGifts, labels, types });
      for (const [id, record] of checkpoint.donors) {
        const { title, first_name: first, middle_name: middle, last_name: last, suffix } = record;
        const name =
          record.org_rec === 'Y'
            ? { kind: 'Organization', organisation: last }
            : { title, first, middle, last, suffix };
        yield {
          donor: { id, hide: anonymous.has(id) ? 'yes' : '', ...name },
          fields: Object.fromEntries(fields.map((field) => [field, record[`own_${field}`]])),
          gifts: gifts.rowsOf(id),
        };
      }
      return types.remarks();
    }
    return giftTable(fields, donors);
  },
};
