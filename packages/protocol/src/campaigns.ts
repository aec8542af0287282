import { z } from 'zod';
import { campaignSchema, languageSchema, type Pledge, type Totals } from '#donors';

const text = (maxLength: number): z.ZodType<string, string> =>
  z
    .string()
    .max(maxLength, `is longer than ${maxLength} letters`)
    // What cannot be seen in the queue must not reach a wall.
    .transform((typed) =>
      typed
        .normalize()
        .replace(/[\u202a-\u202e\u2066-\u2069\u200b]/g, '')
        .replace(/[\p{Cc}\s]+/gu, ' ')
        .trim(),
    );

/** What a visitor gives, and staff may correct. */
export const pledgeSchema = z.object({
  cents: z.int('is not an amount').min(1, 'must be more than nothing'),
  name: text(120).refine(Boolean, 'is needed'),
  anonymous: z.boolean().default(false),
  showAmount: z.boolean().default(false),
  dedication: text(200).default(''),
  email: text(200)
    .transform((address) => address.toLowerCase())
    .refine((address) => /^(\S+@\S+\.\S+)?$/.test(address), 'is not an e-mail address')
    .default(''),
});
export type PledgeDetails = z.output<typeof pledgeSchema>;

export const pledgeChangeSchema = z.object({
  version: z
    .string()
    .max(40)
    .optional()
    .describe('As the queue gave it. A pledge that has changed since is refused with 409'),
  details: pledgeSchema.optional(),
  campaign: z.string().max(200).optional().describe('Moves one that has never been approved; it needs details'),
  status: z.enum(['pending', 'approved', 'declined']).optional(),
  received: z.boolean().optional(),
  /** Null takes it back. */
  match: z
    .object({ donor: z.string().max(2_000), gift: z.string().max(2_000) })
    .nullable()
    .optional(),
});
export type PledgeChange = z.output<typeof pledgeChangeSchema>;

export const pledgeTabs = ['pending', 'approved', 'received', 'declined'] as const;
export type PledgeTab = (typeof pledgeTabs)[number];

const storedPledgeSchema = z.object({
  id: z.string(),
  campaign: z.string(),
  cents: z.int(),
  name: z.string(),
  anonymous: z.boolean(),
  showAmount: z.boolean(),
  dedication: z.string(),
  email: z.string(),
  madeAt: z.number(),
  day: z.string(),
  status: z.enum(['pending', 'approved', 'declined']),
  approvedAt: z.number().optional(),
  received: z.boolean(),
  sample: z.boolean(),
  match: z.object({ donor: z.string(), gift: z.string() }).optional(),
  donor: z.int().optional().describe("Its donor's permanent id, from its first approval on"),
  erased: z.literal(true).optional().describe('Its donor was erased, and only the amount is left'),
  payments: z
    .object({
      currency: z.string(),
      paid: z.number(),
      refunded: z.number(),
      test: z.literal(true).optional(),
      recurring: z.literal(true).optional(),
    })
    .optional()
    .describe('What receipts have reported, in hundredths of the currency that was paid'),
  needsAmount: z.literal(true).optional().describe('It was paid in another currency or to no campaign'),
  unpledged: z.literal(true).optional().describe("A receipt made it, and its name is the payer's"),
}) satisfies z.ZodType<Pledge>;

export const pledgeQueueSchema = z.object({
  counts: z.record(z.enum(pledgeTabs), z.int()),
  found: z.record(z.enum(pledgeTabs), z.int()).describe('The same, of those that fit the query'),
  pledges: z.array(
    storedPledgeSchema.extend({
      likely: z.boolean().describe('An imported gift looks like the same one'),
      repeats: z.boolean().describe('An earlier pledge of that day has the same name and amount'),
      version: z.string(),
    }),
  ),
});
export type PledgeQueue = z.output<typeof pledgeQueueSchema>;
export type QueuedPledge = PledgeQueue['pledges'][number];

/** An imported gift that a pledge may be. */
export const possibleMatchSchema = z.object({
  donor: z.string(),
  gift: z.string(),
  name: z.string(),
  date: z.string(),
  cents: z.number().nullable(),
  fund: z.string(),
});
export type PossibleMatch = z.output<typeof possibleMatchSchema>;

const totalsSchema = z.object({
  pledged: z.number(),
  received: z.number(),
  raised: z.number(),
  matched: z.number(),
  matchLeft: z.number(),
  donors: z.int(),
}) satisfies z.ZodType<Totals>;

export const campaignSummarySchema = z.object({
  ...campaignSchema.shape,
  totals: totalsSchema,
  progress: z.array(z.tuple([z.string(), z.number()])).describe('Days, each with its amount'),
  totalBudget: z
    .array(campaignSchema.shape.budget.unwrap().element)
    .describe('Its budget, with those of all beneath it'),
  totalImpact: z
    .array(campaignSchema.shape.impact.unwrap().element)
    .describe('Its goals that are not money, with those of all beneath it'),
  daysOverdue: z.int().describe('For how many days it has had no update, once that is too long; otherwise 0'),
  languages: z.array(z.string()).describe('Those of the canvases that show it, which its pledge page offers'),
  address: z.string().describe('The address of its pledge page'),
  managed: z.boolean().describe('Whoever asks may change it, and see its pledges'),
});
export type CampaignSummary = z.output<typeof campaignSummarySchema>;

const sender = { address: z.string(), heardAt: z.number().nullable().describe('When its last good message came') };

export const receiptStatusSchema = z.object({
  stripe: z.object({ ...sender, secretFrom: z.enum(['none', 'editor', 'server']) }),
  other: z.object({ ...sender, hasSecret: z.boolean() }),
});
export type ReceiptStatus = z.output<typeof receiptStatusSchema>;

const noticeText = z.string().trim().max(2_000, 'is longer than 2,000 letters');

/** The organisation's own words under the pledge form. */
export const privacyNoticeSchema = z.object({
  text: noticeText.default(''),
  address: z
    .union([z.url({ protocol: /^https?$/, error: 'is not a web address' }).max(2_000), z.literal('')])
    .default('')
    .describe('Where the whole policy is'),
  translations: z
    .array(z.object({ language: languageSchema, text: noticeText }))
    .max(40)
    .default([]),
});
export type PrivacyNotice = z.output<typeof privacyNoticeSchema>;
