import type { Migration } from 'kysely';

export const accounts: Migration = {
  async up(database) {
    await database.schema
      .createTable('accounts')
      .addColumn('login', 'text', (column) => column.primaryKey())
      .addColumn('name', 'text', (column) => column.notNull())
      .addColumn('password', 'text', (column) => column.notNull())
      .addColumn('failures', 'integer', (column) => column.notNull().defaultTo(0))
      .addColumn('tried_at', 'double precision', (column) => column.notNull().defaultTo(0))
      .execute();
    await database.schema
      .createTable('tokens')
      .addColumn('digest', 'text', (column) => column.primaryKey())
      .addColumn('purpose', 'text', (column) => column.notNull())
      .addColumn('login', 'text', (column) => column.references('accounts.login').onDelete('cascade'))
      .addColumn('expires_at', 'double precision', (column) => column.notNull())
      .execute();
  },
};
