import type { Migration } from 'kysely';

export const subscriptions: Migration = {
  async up(database) {
    await database.schema.alterTable('payments').addColumn('subscription', 'text').execute();
    await database.schema.alterTable('payments').addColumn('invoice', 'text').execute();
    await database.schema.createIndex('payments_by_subscription').on('payments').column('subscription').execute();
  },
};
