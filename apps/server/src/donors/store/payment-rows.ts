import { NO_PAYMENT } from '#donors';
import type { Database } from '../../platform/database/database';
import type { Tables } from '../../platform/database/tables';

export type PaymentRow = Tables['payments'];

/** One that has not been heard of yet is empty. */
export async function readPayment(database: Database, hash: string): Promise<PaymentRow> {
  const row = await database.selectFrom('payments').selectAll().where('hash', '=', hash).executeTakeFirst();
  return row ?? { hash, pledge: null, subscription: null, invoice: null, ...NO_PAYMENT };
}

export const readSubscription = (database: Database, subscription: string): Promise<PaymentRow[]> =>
  database.selectFrom('payments').selectAll().where('subscription', '=', subscription).execute();

export async function savePayment(database: Database, { hash, ...values }: PaymentRow): Promise<void> {
  await database
    .insertInto('payments')
    .values({ hash, ...values })
    .onConflict((conflict) => conflict.column('hash').doUpdateSet(values))
    .execute();
}
