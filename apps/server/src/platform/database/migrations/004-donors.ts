import type { Migration } from 'kysely';

export const donors: Migration = {
  async up(database) {
    await database.schema
      .createTable('donor_catalog')
      .addColumn('version', 'integer', (column) => column.notNull())
      .addColumn('catalog', 'text', (column) => column.notNull())
      .execute();
    await database
      .insertInto('donor_catalog')
      .values({ version: 1, catalog: '{"sources":[],"rules":[],"fields":[],"undo":null}' })
      .execute();
    await database.schema
      .createTable('donor_snapshots')
      .addColumn('snapshot', 'text', (column) => column.notNull())
      .addColumn('part', 'integer', (column) => column.notNull())
      .addColumn('donors', 'text', (column) => column.notNull())
      .addPrimaryKeyConstraint('donor_snapshots_key', ['snapshot', 'part'])
      .execute();
    await database.schema
      .createTable('donor_marks')
      .addColumn('donor', 'text', (column) => column.primaryKey())
      .addColumn('mark', 'text', (column) => column.notNull())
      .execute();
    await database.schema
      .createTable('donor_batches')
      .addColumn('id', 'text', (column) => column.primaryKey())
      .addColumn('batch', 'text', (column) => column.notNull())
      .execute();
  },
};
