import type { Migration } from 'kysely';

export const connections: Migration = {
  async up(database) {
    await database.schema
      .createTable('connections')
      .addColumn('id', 'text', (column) => column.primaryKey())
      .addColumn('connection', 'text', (column) => column.notNull())
      .addColumn('secrets', 'text', (column) => column.notNull())
      .addColumn('history', 'text', (column) => column.notNull())
      .addColumn('due_at', 'double precision')
      .addColumn('busy_until', 'double precision', (column) => column.notNull())
      .execute();
  },
};
