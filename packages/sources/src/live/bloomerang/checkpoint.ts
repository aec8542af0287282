import type { ConnectorContext } from '../connector';
import { type Merge, mergeOf } from '../crm-donors';
import type { DonorCells } from '../gift-table';
import type { RecordMap } from '../record-map';
import type { ChosenFields } from '../site-fields';
import { forEachChange, forEachItem, getPage, type Item, MAX_PAGE_ITEMS } from './api';
import {
  type Constituent,
  type CustomField,
  type Household,
  type KeptHousehold,
  type KeptRefund,
  type KeptSoftCredit,
  type KeptTransaction,
  keptConstituent,
  keptHousehold,
  keptTransaction,
  type Transaction,
} from './records';

// Bloomerang's description does not say in which time zone it reads a date.
const OVERLAP_MS = 24 * 3_600_000;
const PREVIEW_GIFTS = 20;

export type Checkpoint = {
  transactions: RecordMap<KeptTransaction>;
  softcredits: RecordMap<KeptSoftCredit>;
  refunds: RecordMap<KeptRefund>;
  households: RecordMap<KeptHousehold>;
  constituents: RecordMap<DonorCells>;
  merges: RecordMap<Merge>;
};

type ListName = Exclude<keyof Checkpoint, 'merges'>;

interface List<Listed, Kept = unknown> {
  name: ListName;
  orderBy: string;
  /** It has the filter `lastModified`. */
  hasDateFilter: boolean;
  keep(item: Listed): Kept;
}

class Reader {
  constructor(
    readonly context: ConnectorContext,
    readonly checkpoint: Record<ListName, RecordMap<unknown>>,
    readonly since: string | undefined,
  ) {}

  /** Nothing tells of a deletion but the list's total, so a list that has lost a record is read whole. */
  async update<Listed extends Item>({ name, orderBy, hasDateFilter, keep }: List<Listed>): Promise<void> {
    const { context, checkpoint, since } = this;
    const into = (records: RecordMap<unknown>) => (item: Listed) => records.set(String(item.Id), keep(item));
    if (since) {
      const total = await (hasDateFilter
        ? forEachItem(context, name, { orderBy, lastModified: since }, into(checkpoint[name]))
        : forEachChange(context, name, since, into(checkpoint[name])));
      if (total === checkpoint[name].size) return;
    }
    const records = context.createMap();
    await forEachItem(context, name, { orderBy }, into(records));
    checkpoint[name] = records;
  }

  async fetchByIds<Listed extends Item>(
    { name, keep }: List<Listed>,
    ids: readonly (string | number)[],
  ): Promise<void> {
    for (let from = 0; from < ids.length; from += MAX_PAGE_ITEMS) {
      const { Results } = await getPage<Listed>(this.context, name, {
        id: ids.slice(from, from + MAX_PAGE_ITEMS).join('|'),
      });
      for (const item of Results) this.checkpoint[name].set(String(item.Id), keep(item));
    }
  }
}

const donorOf = ([donor]: KeptTransaction): string => String(donor);

export async function updateCheckpoint(
  context: ConnectorContext,
  chosen: ChosenFields<CustomField>,
): Promise<Checkpoint> {
  const before = await context.loadCheckpoint<Checkpoint>();
  const checkpoint: Checkpoint = before?.tables ?? {
    transactions: context.createMap(),
    softcredits: context.createMap(),
    refunds: context.createMap(),
    households: context.createMap(),
    constituents: context.createMap(),
    merges: context.createMap(),
  };
  const reader = new Reader(context, checkpoint, before && new Date(before.at - OVERLAP_MS).toISOString());
  /** From whom to whom gifts have moved. */
  const moves = new Map<string, string>();
  const householdIds = new Set<number>();
  const hasCustomValues = { donor: false, gift: false };

  const transactions: List<Transaction, KeptTransaction> = {
    name: 'transactions',
    // Its own order is by the gift's date, so the pages would shift while gifts are entered.
    orderBy: 'CreatedDate',
    hasDateFilter: true,
    keep(record) {
      const earlier = checkpoint.transactions.get(String(record.Id));
      if (earlier && donorOf(earlier) !== String(record.AccountId))
        moves.set(donorOf(earlier), String(record.AccountId));
      hasCustomValues.gift ||= (record.Designations ?? []).some((one) => 'CustomValues' in one);
      return keptTransaction(record, chosen);
    },
  };
  const constituents: List<Constituent & { HouseholdId?: number | null }> = {
    name: 'constituents',
    orderBy: 'Id',
    hasDateFilter: true,
    keep(record) {
      if (context.preview && record.HouseholdId) householdIds.add(record.HouseholdId);
      hasCustomValues.donor ||= 'CustomValues' in record;
      return keptConstituent(record, chosen);
    },
  };
  const households: List<Household> = { name: 'households', orderBy: 'Id', hasDateFilter: true, keep: keptHousehold };

  if (context.preview) {
    const query = { take: String(PREVIEW_GIFTS), orderBy: transactions.orderBy, orderDirection: 'Desc' };
    for (const record of (await getPage<Transaction>(context, 'transactions', query)).Results)
      checkpoint.transactions.set(String(record.Id), transactions.keep(record));
    await reader.fetchByIds(constituents, [...new Set([...checkpoint.transactions.values()].map(donorOf))]);
    await reader.fetchByIds(households, [...householdIds]);
    await reader.fetchByIds(
      constituents,
      [...checkpoint.households.values()].flatMap(([, , members]) => members),
    );
  } else {
    await reader.update(transactions);
    await reader.update<Item & { DesignationId: number; AccountId: number; Amount: number }>({
      name: 'softcredits',
      orderBy: 'Id',
      hasDateFilter: false,
      keep: ({ DesignationId, AccountId, Amount }) => [DesignationId, AccountId, Amount],
    });
    await reader.update<Item & { TransactionId: number; Amount: number }>({
      name: 'refunds',
      orderBy: 'Id',
      hasDateFilter: false,
      keep: ({ TransactionId, Amount }) => [TransactionId, Amount],
    });
    await reader.update(households);
    const earlier = checkpoint.constituents;
    await reader.update(constituents);

    // A merge shows as a constituent who has gone, and whose gifts are now another's.
    const gone = new Set([...earlier.keys()].filter((id) => !checkpoint.constituents.has(id)));
    const orphans: string[] = [];
    if (gone.size > 0) for (const [id, kept] of checkpoint.transactions) if (gone.has(donorOf(kept))) orphans.push(id);
    await reader.fetchByIds(transactions, orphans);
    for (const id of gone)
      if (moves.has(id)) checkpoint.merges.set(id, mergeOf(earlier.get(id) as DonorCells, moves.get(id) as string));
  }

  const lacksDonors = chosen.anonymity.length > 0 && checkpoint.constituents.size > 0 && !hasCustomValues.donor;
  const lacksGifts = chosen.giftAnonymity.length > 0 && checkpoint.transactions.size > 0 && !hasCustomValues.gift;
  if (!before && (lacksDonors || lacksGifts))
    throw new Error(
      "Bloomerang's records came without their custom fields, so the anonymity field cannot be read and nothing is published. Use an administrator's key",
    );
  await context.setCheckpoint(checkpoint);
  return checkpoint;
}
