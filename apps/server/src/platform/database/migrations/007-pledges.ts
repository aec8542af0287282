import type { Migration } from 'kysely';

export const pledges: Migration = {
  async up(database) {
    await database.schema
      .createTable('pledges')
      .addColumn('id', 'text', (column) => column.primaryKey())
      .addColumn('campaign', 'text', (column) => column.notNull())
      .addColumn('status', 'text', (column) => column.notNull())
      .addColumn('made_at', 'double precision', (column) => column.notNull())
      .addColumn('pledge', 'text', (column) => column.notNull())
      .execute();
  },
};
