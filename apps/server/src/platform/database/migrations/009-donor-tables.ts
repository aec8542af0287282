import { randomBytes } from 'node:crypto';
import { type ColumnDefinitionBuilder, type Migration, PostgresAdapter, sql } from 'kysely';
import { convertDonors } from './009-convert-donors';

const required = (column: ColumnDefinitionBuilder): ColumnDefinitionBuilder => column.notNull();
const primary = (column: ColumnDefinitionBuilder): ColumnDefinitionBuilder => column.primaryKey();

export const donorTables: Migration = {
  async up(database) {
    const { schema } = database;
    const isPostgres = database.getExecutor().adapter instanceof PostgresAdapter;
    await schema
      .alterTable('donor_catalog')
      .addColumn('next_id', 'integer', (column) => column.notNull().defaultTo(1))
      .execute();
    await schema
      .alterTable('donor_catalog')
      .addColumn('erasures', 'integer', (column) => column.notNull().defaultTo(0))
      .execute();
    await schema
      .alterTable('donor_catalog')
      .addColumn('hash_key', 'text', (column) => column.notNull().defaultTo(''))
      .execute();
    await database
      .updateTable('donor_catalog')
      .set({ hash_key: randomBytes(32).toString('hex') })
      .execute();

    await schema
      .createTable('donors')
      .addColumn('id', 'integer', primary)
      .addColumn('identity', 'text')
      .addColumn('merged_into', 'integer')
      .addColumn('merged_by', 'text')
      .execute();
    await sql`create index donors_merged_into on donors (merged_into) where merged_into is not null`.execute(database);
    await schema
      .createTable('donor_records')
      .addColumn('id', 'integer', primary)
      .addColumn('donor', 'integer', required)
      .addColumn('source', 'text', required)
      .addColumn('details', 'text', required)
      .execute();
    await schema.createIndex('donor_records_donor').on('donor_records').column('donor').execute();
    await schema
      .createTable('donor_gifts')
      .addColumn('record', 'integer', required)
      .addColumn('position', 'integer', required)
      .addColumn('gift_id', 'text', required)
      .addColumn('date', 'text', required)
      .addColumn('cents', 'double precision')
      .addColumn('fund', 'text', required)
      .addColumn('campaign', 'text', required)
      .addColumn('details', 'text')
      .addPrimaryKeyConstraint('donor_gifts_key', ['record', 'position'])
      // Or SQLite would write each gift into two trees.
      .modifyEnd(sql.raw(isPostgres ? '' : 'without rowid'))
      .execute();
    await schema
      .createTable('donor_revisions')
      .addColumn('id', 'text', primary)
      .addColumn('records', 'text', required)
      .execute();
    await schema
      .createTable('donor_overrides')
      .addColumn('donor', 'integer', required)
      .addColumn('field', 'text', required)
      .addColumn('value', 'text', required)
      .addPrimaryKeyConstraint('donor_overrides_key', ['donor', 'field'])
      .execute();
    await schema
      .createTable('donors_apart')
      .addColumn('donor', 'integer', required)
      .addColumn('other', 'integer', required)
      .addPrimaryKeyConstraint('donors_apart_key', ['donor', 'other'])
      .execute();
    await schema
      .createTable('donor_aliases')
      .addColumn('hash', 'text', primary)
      .addColumn('donor', 'integer', required)
      .execute();
    await schema
      .createTable('donor_erasures')
      .addColumn('hash', 'text', required)
      .addColumn('donor', 'integer', required)
      .addColumn('kind', 'text', required)
      .addColumn('source', 'text', required)
      .addColumn('had_email', 'integer', required)
      .addColumn('reviewed_up_to', 'integer', required)
      .addPrimaryKeyConstraint('donor_erasures_key', ['hash', 'donor'])
      .execute();
    await schema
      .createTable('donor_corrections')
      .addColumn('source', 'text', required)
      .addColumn('row_hash', 'text', required)
      .addColumn('person_hash', 'text', required)
      .addColumn('correction', 'text', required)
      .addPrimaryKeyConstraint('donor_corrections_key', ['source', 'row_hash'])
      .execute();
    await schema
      .createTable('donor_changes')
      .addColumn('version', 'integer', primary)
      .addColumn('touched', 'text', required)
      .execute();

    await convertDonors(database);
    await schema.dropTable('donor_snapshots').execute();
    await schema.dropTable('donor_marks').execute();
  },
};
