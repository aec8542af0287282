import type { Migration } from 'kysely';

export const canvases: Migration = {
  async up(database) {
    await database.schema
      .createTable('canvases')
      .addColumn('id', 'text', (column) => column.primaryKey())
      .addColumn('draft', 'text', (column) => column.notNull())
      .addColumn('revision', 'integer', (column) => column.notNull())
      .addColumn('writer', 'text')
      .addColumn('saved_at', 'double precision', (column) => column.notNull())
      .addColumn('published', 'integer')
      .addColumn('thumbnail', 'text')
      .addColumn('thumbnail_revision', 'integer')
      .execute();
    await database.schema
      .createTable('canvas_versions')
      .addColumn('canvas', 'text', (column) => column.notNull().references('canvases.id').onDelete('cascade'))
      .addColumn('number', 'integer', (column) => column.notNull())
      .addColumn('kind', 'text', (column) => column.notNull())
      .addColumn('content', 'text', (column) => column.notNull())
      .addColumn('made_at', 'double precision', (column) => column.notNull())
      .addColumn('made_by', 'text')
      .addPrimaryKeyConstraint('canvas_versions_key', ['canvas', 'number'])
      .execute();
  },
};
