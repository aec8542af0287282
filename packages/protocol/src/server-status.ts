import { z } from 'zod';

/** What `/readyz` looks at. */
export const healthChecks = ['database', 'disk', 'donors'] as const;
export type HealthCheck = (typeof healthChecks)[number];

const backupStatusSchema = z.object({
  folder: z.string(),
  freeBytes: z.number().nullable(),
  keep: z.object({ days: z.int(), weeks: z.int(), months: z.int() }),
  running: z.boolean(),
  failure: z.object({ at: z.number(), reason: z.string() }).nullable().describe('Of the latest attempt'),
  files: z.array(z.object({ name: z.string(), at: z.number(), bytes: z.number() })).describe('Newest first'),
});
export type BackupStatus = z.output<typeof backupStatusSchema>;

export const serverStatusSchema = z.object({
  version: z.string(),
  problems: z.array(z.object({ of: z.enum([...healthChecks, 'backup']), text: z.string() })),
  database: z.enum(['SQLite', 'PostgreSQL']),
  disk: z.object({ folder: z.string(), freeBytes: z.number(), totalBytes: z.number() }).nullable(),
  earlierCopies: z.array(z.string()).describe('What upgrades and restores have set aside in the data folder'),
  backups: backupStatusSchema.nullable().describe('Null without --backup-dir'),
});
export type ServerStatus = z.output<typeof serverStatusSchema>;
