import type { Migration } from 'kysely';

export const media: Migration = {
  async up(database) {
    await database.schema
      .createTable('media')
      .addColumn('file', 'text', (column) => column.notNull())
      .addColumn('part', 'integer', (column) => column.notNull())
      .addColumn('bytes', 'text', (column) => column.notNull())
      .addPrimaryKeyConstraint('media_key', ['file', 'part'])
      .execute();
  },
};
