import type { Migration } from 'kysely';

export const screens: Migration = {
  async up(database) {
    await database.schema
      .alterTable('accounts')
      .addColumn('role', 'text', (column) => column.notNull().defaultTo('administrator'))
      .execute();
    await database.schema
      .alterTable('accounts')
      .addColumn('branches', 'text', (column) => column.notNull().defaultTo('{}'))
      .execute();
    await database.schema
      .createTable('audit')
      .addColumn('id', 'text', (column) => column.primaryKey())
      .addColumn('at', 'double precision', (column) => column.notNull())
      .addColumn('by', 'text')
      .addColumn('what', 'text', (column) => column.notNull())
      .execute();
    await database.schema.createIndex('audit_at').on('audit').column('at').execute();
    await database.schema
      .createTable('showings')
      .addColumn('day', 'text', (column) => column.notNull())
      .addColumn('digest', 'text', (column) => column.notNull())
      .addColumn('list', 'text', (column) => column.notNull())
      .addColumn('name', 'text', (column) => column.notNull())
      .addColumn('shown', 'double precision', (column) => column.notNull())
      .addColumn('tapped', 'double precision', (column) => column.notNull())
      .addPrimaryKeyConstraint('showings_key', ['day', 'digest'])
      .execute();
  },
};
