import type { Migration } from 'kysely';
import { memory } from './001-memory';

/** In order. A released one never changes, and each uses only what SQLite and PostgreSQL both have. */
export const migrations: Record<string, Migration> = { '001-memory': memory };
