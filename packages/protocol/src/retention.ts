import { z } from 'zod';

const days = (what: string): z.ZodDefault<z.ZodNullable<z.ZodInt>> =>
  z.int().min(1).max(36_500).nullable().default(null).describe(`Days to keep ${what}; null keeps them for good`);

export const retentionSchema = z.strictObject({
  countDays: days('the counts of names shown and tapped'),
  auditDays: days('entries of the audit log'),
  declinedPledgeDays: days('declined pledges, from when they were made'),
});
export type RetentionSettings = z.output<typeof retentionSchema>;
