// Many rows in one statement and one parameter. Binding each value by itself takes several times as long.
import { type Kysely, PostgresAdapter, type RawBuilder, sql } from 'kysely';

export type ColumnTypes = Record<string, 'text' | 'integer' | 'double precision'>;
export type BulkRow = (string | number | null)[];

const isPostgres = <Schema>(database: Kysely<Schema>): boolean =>
  database.getExecutor().adapter instanceof PostgresAdapter;

/** Each row has its values in the order of `columns`. `onConflict` is the SQL that follows those two words. */
export async function insertRows<Schema>(
  database: Kysely<Schema>,
  table: string,
  columns: ColumnTypes,
  rows: readonly BulkRow[],
  onConflict = '',
): Promise<void> {
  if (rows.length === 0) return;
  const names = sql.join(Object.keys(columns).map((name) => sql.id(name)));
  const types = Object.values(columns);
  let select: RawBuilder<unknown>;
  if (isPostgres(database)) {
    // PostgreSQL's text cannot hold the null character.
    const clean = (value: unknown): unknown => (typeof value === 'string' ? value.replaceAll('\0', '') : value);
    const arrays = types.map((type, at) => sql`${rows.map((row) => clean(row[at]))}::${sql.raw(type)}[]`);
    select = sql`select * from unnest(${sql.join(arrays)})`;
  } else {
    const values = sql.raw(types.map((_, at) => `value ->> ${at}`).join());
    select = sql`select ${values} from json_each(${JSON.stringify(rows)}) where true`;
  }
  const ending = sql.raw(onConflict && `on conflict ${onConflict}`);
  await sql`insert into ${sql.id(table)} (${names}) ${select} ${ending}`.execute(database);
}

/**
 * The same, for one of very many statements in a row. SQLite has one writer at a time, so the rows are first unpacked
 * into a temporary table, which needs no lock. That leaves other writers most of the time.
 */
export async function insertRowsUnlocked<Schema>(
  database: Kysely<Schema>,
  table: string,
  columns: ColumnTypes,
  rows: readonly BulkRow[],
): Promise<void> {
  if (isPostgres(database) || database.isTransaction) return insertRows(database, table, columns, rows);
  const names = sql.join(Object.keys(columns).map((name) => sql.id(name)));
  const unpacked = `unpacked_${table}`;
  await database.connection().execute(async (connection) => {
    await sql`create temporary table if not exists ${sql.id(unpacked)} (${names})`.execute(connection);
    try {
      await insertRows(connection, unpacked, columns, rows);
      await sql`insert into ${sql.id(table)} (${names}) select * from ${sql.id(unpacked)}`.execute(connection);
    } finally {
      await sql`delete from ${sql.id(unpacked)}`.execute(connection);
    }
  });
}

/** The condition that a column holds one of any number of integers. */
export function isAmong<Schema>(database: Kysely<Schema>, column: string, ids: readonly number[]): RawBuilder<boolean> {
  return isPostgres(database)
    ? sql`${sql.ref(column)} = any(${ids}::integer[])`
    : sql`${sql.ref(column)} in (select value from json_each(${JSON.stringify(ids)}))`;
}

/** The rows that meet a condition, in no order, each as its values in the order of `columns`. */
export async function selectRows<Row extends BulkRow, Schema>(
  database: Kysely<Schema>,
  table: string,
  columns: ColumnTypes,
  where: RawBuilder<boolean>,
): Promise<Row[]> {
  const names = sql.join(Object.keys(columns).map((name) => sql.id(name)));
  const all = isPostgres(database)
    ? sql`coalesce(json_agg(json_build_array(${names})), '[]')::text`
    : sql`json_group_array(json_array(${names}))`;
  const { rows } = await sql<{ json: string }>`select ${all} as json from ${sql.id(table)} where ${where}`.execute(
    database,
  );
  return JSON.parse(rows[0]?.json ?? '[]');
}

export function* chunksOf<Item>(items: readonly Item[], size: number): Generator<Item[]> {
  for (let from = 0; from < items.length; from += size) yield items.slice(from, from + size);
}
