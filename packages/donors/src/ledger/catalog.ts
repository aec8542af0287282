import { z } from 'zod';
import type { Campaign } from '../campaigns/campaign';
import { dateOrders } from '../date';
import { type Field, fieldKey, fieldTypes } from '../field';
import { faultInFormat, fieldsInFormat } from '../name-format';
import { type Mapping, roles } from '../roles';

/** The sources that pledges stand under: real ones, and those of sample campaigns. */
export const PLEDGE_SOURCES = ['pledges', 'sample-pledges'];

const words = z.string().trim().max(200);
const day = z.union([z.iso.date(), z.literal('')]).default('');

export const fieldSchema: z.ZodType<Field> = z.object({
  key: words.min(1).transform(fieldKey),
  type: z.enum(fieldTypes),
  values: z.array(words.min(1)).max(500),
  required: z.boolean(),
  unique: z.boolean(),
  public: z.boolean(),
});

const styleSchema = z.object({
  /** Empty leaves it to the widget. */
  format: z
    .string()
    .max(300)
    .refine((format) => !format || !faultInFormat(format, fieldsInFormat(format)), faultInFormat(''))
    .default(''),
  and: words.min(1).default('and'),
  partnerFirst: z.boolean().default(false),
  foldSurname: z.boolean().default(true),
  omitFormer: z.boolean().default(true),
  omitDeceased: z.boolean().default(false),
  deceasedMark: z.string().max(10).default(''),
  tributes: z.boolean().default(false),
});

const levelSchema = z.object({
  /** What a canvas calls the list. Empty until it is first saved. */
  id: words.default(''),
  name: words.min(1, 'needs a name'),
  /** In cents, each included. */
  from: z.int().min(0).nullable().default(null),
  upTo: z.int().min(0).nullable().default(null),
});

/** A rule over the donors, and the lists that it makes: one, or a level for each threshold. */
export const ruleSchema = z.object({
  id: words.default(''),
  name: words.min(1, 'needs a name'),
  levels: z.array(levelSchema).min(1).max(50),
  /** With none, every source but the samples. */
  sources: z.array(words).default([]),
  period: z.enum(['lifetime', 'fiscal-year', 'dates', 'rolling']).default('lifetime'),
  /** The length of a rolling period, which ends today. */
  months: z.int().min(1).max(600).default(12),
  /** The year in which the fiscal year ends; null is the present one. */
  fiscalYear: z.int().min(1800).max(2200).nullable().default(null),
  firstMonth: z.int().min(1).max(12).default(7),
  since: day,
  until: day,
  fund: words.default(''),
  campaign: words.default(''),
  /** A field, and a value or tag in it; without a value, any. */
  field: words.default(''),
  value: words.default(''),
  /** In place of a value, the least number that the field must hold. */
  atLeast: z.number().nullable().default(null),
  softCredits: z.boolean().default(false),
  /** Whether the pledges of campaigns count before they are paid. */
  pledges: z.boolean().default(false),
  style: styleSchema.prefault({}),
});
export type Rule = z.output<typeof ruleSchema>;
export type Level = Rule['levels'][number];

/** A rule as any version stored it. Those of version 0.1.0 all counted unpaid pledges, and go on doing so. */
export const parseStoredRule = (stored: object): Rule => ruleSchema.parse({ pledges: true, ...stored });

export const highestFirst = <Own extends Pick<Level, 'from'>>(levels: readonly Own[]): Own[] =>
  levels.toSorted((a, b) => (b.from ?? -1) - (a.from ?? -1));

export const importSettingsSchema = z.object({
  mapping: z.record(z.string(), z.enum([...roles, 'field', 'ignore'])).default({}) as z.ZodType<Mapping>,
  dateOrder: z.enum(dateOrders).optional(),
  sheet: words.optional(),
  /** As the spreadsheet counts; 0 for none. It holds for one file, and `knownHeader` finds that row in the next. */
  headerRow: z.int().min(0).optional(),
  knownHeader: words.optional(),
  /** By a question's id or key. A source remembers them by key. */
  answers: z.record(z.string().max(300), words).optional(),
  /** Without it, as the name's format has them. */
  titles: z.enum(['show', 'hide']).optional(),
  /** Whether a batch adds to its source's earlier rows or replaces them. */
  mode: z.enum(['add', 'replace']).default('add'),
});
export type ImportSettings = z.output<typeof importSettingsSchema>;

/** What a source holds at one time. A commit or an undo only points at another revision. */
export interface SourceRevision {
  /** The id of the revision, which lists its records. */
  snapshot: string | null;
  /** Changes whenever its records do. */
  digest: string;
  donors: number;
  gifts: number;
  importedAt: number | null;
}

export interface Source extends SourceRevision {
  id: string;
  name: string;
  /** Its donors are invented, and are kept apart from all others. */
  sample: boolean;
  /** Those of its last import, for the next. */
  settings: ImportSettings;
  /** How many questions its last import left unanswered, and how many names those hold back. */
  open?: { questions: number; held: number };
}

export function emptySource(id: string, name: string, sample = false): Source {
  const settings = importSettingsSchema.parse({});
  return { id, name, sample, settings, snapshot: null, digest: '', donors: 0, gifts: 0, importedAt: null };
}

export interface Catalog {
  sources: Source[];
  rules: Rule[];
  fields: Field[];
  campaigns: Campaign[];
  /** The last commit, while it can be undone. */
  undo: { source: string; before: SourceRevision; file: string; at: number; by: string | null } | null;
}

/** What staff have decided about one donor. No import or undo changes it. */
export const overrideSchema = z.object({
  /** False once staff have lifted it. */
  anonymous: z.boolean().optional(),
  hidden: z.boolean().optional(),
  /** On the walls, but on no page of the web. */
  offWeb: z.boolean().optional(),
  name: z.string().trim().max(2_000).optional(),
  sortKey: words.optional(),
  deceased: z.boolean().optional(),
  partnerDeceased: z.boolean().optional(),
  /** The lists that they stand in whatever they gave. */
  pins: z.array(words).max(100).optional(),
  /** By list, the last day of a pin that ends. */
  pinsUntil: z.record(words, z.iso.date()).optional(),
  fields: z.record(words, z.string().max(20_000)).optional(),
});
export type DonorOverride = z.output<typeof overrideSchema> & {
  /** Pins that would have lowered a merged donor, each with the id whose unmerging brings it back. */
  suspendedPins?: { list: string; merged: number }[] | undefined;
};
