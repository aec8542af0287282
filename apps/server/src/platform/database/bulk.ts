// Many rows in one statement. The query builder takes several times as long over each value as the database does.
import { CompiledQuery, type Kysely, PostgresAdapter, type RawBuilder, sql } from 'kysely';

const MAX_SQLITE_PARAMETERS = 32_766;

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
  const start = `insert into ${table} (${Object.keys(columns).map((name) => `"${name}"`)})`;
  const ending = onConflict && `on conflict ${onConflict}`;
  const types = Object.values(columns);
  if (isPostgres(database)) {
    // PostgreSQL's text cannot hold the null character.
    const clean = (value: unknown): unknown => (typeof value === 'string' ? value.replaceAll('\0', '') : value);
    const arrays = types.map((_, at) => rows.map((row) => clean(row[at])));
    const query = `${start} select * from unnest(${types.map((type, at) => `$${at + 1}::${type}[]`)}) ${ending}`;
    await database.executeQuery(CompiledQuery.raw(query, arrays));
    return;
  }
  for (const chunk of chunksOf(rows, Math.floor(MAX_SQLITE_PARAMETERS / types.length))) {
    const values: BulkRow = [];
    for (const row of chunk) values.push(...row);
    const tuples = Array(chunk.length).fill(`(${types.map(() => '?')})`);
    await database.executeQuery(CompiledQuery.raw(`${start} values ${tuples} ${ending}`, values));
  }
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
