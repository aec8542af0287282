import type { Migration } from 'kysely';

export const memory: Migration = {
  async up(database) {
    await database.schema
      .createTable('memory')
      .addColumn('scope', 'text', (column) => column.notNull())
      .addColumn('key', 'text', (column) => column.notNull())
      .addColumn('value', 'text', (column) => column.notNull())
      .addPrimaryKeyConstraint('memory_key', ['scope', 'key'])
      .execute();
  },
};
