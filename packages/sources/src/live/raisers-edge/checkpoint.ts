import type { ConnectorContext } from '../connector';
import type { RecordMap } from '../record-map';
import { forEachItem } from './api';

// Its lists lag behind edits by about half an hour.
const LIST_LAG_MS = 2 * 3_600_000;
// Only a list of changes keeps its order while records are edited and deleted, so a full read asks for one too.
const BEFORE_ANY_CHANGE = '1900-01-01T00:00:00.000Z';

type Money = { value?: number } | undefined;

const TEXT_FIELDS = [
  'lookup_id',
  'type',
  'name',
  'title',
  'first',
  'middle',
  'last',
  'suffix',
  'preferred_name',
] as const;

export interface Constituent extends Partial<Record<(typeof TEXT_FIELDS)[number], string>> {
  id: string;
  gives_anonymously?: boolean;
  deceased?: boolean;
  spouse?: { id?: string; first?: string; last?: string };
}

interface SkyGift {
  id: string;
  constituent_id: string;
  type?: string;
  date?: string;
  amount: Money;
  balance: Money;
  is_anonymous?: boolean;
  gift_status?: string;
  linked_gifts?: string[];
  gift_splits?: { amount: Money; fund_id?: string; campaign_id?: string }[];
  soft_credits?: { constituent_id: string; amount: Money }[];
}

export type Checkpoint = {
  people: RecordMap<Constituent>;
  /**
   * A gift's type, and then a line for each of its credits: who, date, amount, kind, pledge, fund, campaign, and whether
   * it is anonymous, separated by tabs.
   */
  gifts: RecordMap<string>;
  fields: RecordMap<[donor: string, category: string, value: string]>;
  funds: RecordMap<string>;
  campaigns: RecordMap<string>;
};

/** The names of the site's custom fields, in order. */
export const categoriesIn = ({ fields }: Checkpoint): string[] =>
  [...new Set([...fields.values()].map(([, category]) => category))].sort();

function packGift(gift: SkyGift): string {
  const { type = '', linked_gifts: [pledge = ''] = [], gift_splits: splits = [] } = gift;
  const kind = /Pledge$/.test(type)
    ? 'Pledge'
    : /WriteOff$/.test(type)
      ? 'Refund'
      : /^(Pledge|MatchingGift)Payment$/.test(type)
        ? 'Pledge Payment'
        : '';
  const total = gift.amount?.value ?? 0;
  const paidFraction =
    kind === 'Pledge' && gift.gift_status === 'Terminated' && total ? 1 - (gift.balance?.value ?? 0) / total : 1;
  const credit = (who: string, amount: Money, as: string, split = splits[0]): string =>
    [
      who,
      gift.date?.slice(0, 10),
      ((amount?.value ?? 0) * paidFraction).toFixed(2),
      as,
      as === 'Pledge Payment' ? pledge : '',
      split?.fund_id,
      split?.campaign_id,
      gift.is_anonymous ? 'yes' : '',
    ].join('\t');
  const hard =
    splits.length > 1
      ? splits.map((split) => credit(gift.constituent_id, split.amount, kind, split))
      : [credit(gift.constituent_id, gift.amount, kind)];
  // The pledge has been credited already.
  const soft = kind === 'Refund' || (kind === 'Pledge Payment' && pledge) ? [] : (gift.soft_credits ?? []);
  return [type, ...hard, ...soft.map((item) => credit(item.constituent_id, item.amount, 'Soft Credit'))].join('\n');
}

const textOf = (value: unknown): string =>
  typeof value === 'object' && value
    ? ['y', 'm', 'd'].flatMap((part) => (value as Record<string, number>)[part] ?? []).join('-')
    : String(value ?? '').replace(/T00:00:00.*/, '');

async function readPeople(context: ConnectorContext, { people }: Checkpoint, query: string[][]): Promise<void> {
  const everyone = [...query, ['include_deceased', 'true'], ['include_inactive', 'true']];
  await forEachItem<Constituent>(
    context,
    '/constituent/v1/constituents',
    everyone,
    'Reading constituents',
    (person) => {
      const { id, gives_anonymously, deceased, spouse } = person;
      people.set(id, {
        id,
        gives_anonymously,
        deceased,
        spouse,
        ...Object.fromEntries(TEXT_FIELDS.flatMap((key) => (person[key] ? [[key, person[key]]] : []))),
      });
    },
  );
}

export async function updateCheckpoint(context: ConnectorContext): Promise<Checkpoint> {
  const before = await context.loadCheckpoint<Checkpoint>();
  const checkpoint: Checkpoint = before?.tables ?? {
    people: context.createMap(),
    gifts: context.createMap(),
    fields: context.createMap(),
    funds: context.createMap(),
    campaigns: context.createMap(),
  };
  const since = before ? new Date(before.at - LIST_LAG_MS).toISOString() : BEFORE_ANY_CHANGE;
  const query = [context.preview ? ['limit', '40'] : ['last_modified', since]];
  const unnamed = new Set<'funds' | 'campaigns'>();
  const previewed = new Set<string>();

  await forEachItem<SkyGift>(context, '/gift/v1/gifts', query, 'Reading gifts', (gift) => {
    // A recurring gift is a schedule, whose payments are gifts of their own.
    if (/^cancell?ed$/i.test(gift.gift_status ?? '') || gift.type === 'RecurringGift')
      return void checkpoint.gifts.delete(gift.id);
    checkpoint.gifts.set(gift.id, packGift(gift));
    if (context.preview) previewed.add(gift.constituent_id);
    for (const { fund_id: fund, campaign_id: campaign } of gift.gift_splits ?? []) {
      if (fund && !checkpoint.funds.has(fund)) unnamed.add('funds');
      if (campaign && !checkpoint.campaigns.has(campaign)) unnamed.add('campaigns');
    }
  });
  const withIds = (ids: Iterable<string>): string[][] => [...query, ...[...ids].map((id) => ['constituent_id', id])];
  await readPeople(context, checkpoint, withIds(previewed));
  const spouses = [...previewed].flatMap((id) => checkpoint.people.get(id)?.spouse?.id ?? []);
  if (spouses.length > 0) await readPeople(context, checkpoint, withIds(spouses));
  await forEachItem<{ id: string; parent_id: string; category: string; value?: unknown }>(
    context,
    '/constituent/v1/constituents/customfields',
    query,
    'Reading custom fields',
    (field) => checkpoint.fields.set(field.id, [field.parent_id, field.category, textOf(field.value)]),
  );
  for (const kind of unnamed) {
    await forEachItem<{ id: string; description?: string }>(
      context,
      `/fundraising/v1/${kind}`,
      [['include_inactive', 'true']],
      `Reading ${kind}`,
      ({ id, description }) => checkpoint[kind].set(id, description ?? id),
    );
  }
  await context.setCheckpoint(checkpoint);
  return checkpoint;
}
