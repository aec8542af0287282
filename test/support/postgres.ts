import { randomBytes } from 'node:crypto';
import pg from 'pg';

/** A PostgreSQL in which the tests may make databases. */
export const POSTGRES = process.env.LAUREL_TEST_POSTGRES;

const made = [];
const byFolder = new Map();

async function run(sql) {
  const client = new pg.Client(POSTGRES);
  await client.connect();
  await client.query(sql).finally(() => client.end());
}

/** Returns the address of a new, empty database. */
export async function newDatabase() {
  const name = `laurel_test_${randomBytes(6).toString('hex')}`;
  await run(`create database ${name}`);
  made.push(name);
  return Object.assign(new URL(POSTGRES), { pathname: name }).href;
}

export async function dropDatabases() {
  for (const name of made.splice(0)) await run(`drop database ${name} with (force)`);
}

/** Where a data folder's tables are: in the folder, or in the run on PostgreSQL in a database of its own. */
export async function storageOf(data) {
  if (process.env.LAUREL_TEST_STORAGE === 'postgres' && !byFolder.has(data)) byFolder.set(data, newDatabase());
  return { data, database: await byFolder.get(data) };
}
