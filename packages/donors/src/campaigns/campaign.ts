import { z } from 'zod';
import { todayIn } from './calendar';

const words = z.string().trim().max(200);
const day = z.union([z.iso.date(), z.literal('')]).default('');
/** All money is in hundredths. */
const cents = z.int().min(1, 'must be more than nothing').max(1e14);
const inOrder = ({ firstDay, lastDay }: { firstDay: string; lastDay: string }): boolean =>
  !lastDay || firstDay <= lastDay;

function isTimeZone(zone: string): boolean {
  try {
    return todayIn(zone, 0) !== '';
  } catch {
    return false;
  }
}

const grantSchema = z
  .object({
    name: words.default(''),
    /** What it adds for each 1 that is given. */
    ratio: z.number().min(0.01).max(100),
    cap: cents,
    firstDay: day,
    lastDay: day,
  })
  .refine(inOrder, 'has its last day before its first');
export type Grant = z.output<typeof grantSchema>;

const label = words.min(1, 'is needed');
const quantity = z.number().min(0).max(1e12).default(0);

/** A goal that is not money, such as meals served. */
const measureSchema = z.object({
  /** What canvases know it by. Empty until it is first saved, and the same from then on. */
  id: words.default(''),
  label,
  /** Zero for none. */
  goal: quantity,
  actual: quantity,
});
export type Measure = z.output<typeof measureSchema>;

const budgetLineSchema = z.object({ label, planned: cents, spent: z.int().min(0).max(1e14).default(0) });
export type BudgetLine = z.output<typeof budgetLineSchema>;

export const languageSchema = z.string().regex(/^[a-z]{2,3}$/, 'is not a language; write its code, such as es');

export const campaignSchema = z
  .object({
    /** Empty until it is first saved. */
    id: words.default(''),
    name: words.min(1, 'is needed'),
    parent: words.default(''),
    goal: cents,
    currency: z
      .string()
      .regex(/^[A-Z]{3}$/, 'is not a currency; write its code, such as USD')
      .default('USD'),
    firstDay: day,
    lastDay: day,
    /** The zone in which its days begin and end. Empty for the server's. */
    timeZone: words.refine(isTimeZone, 'is not a time zone; write one such as America/New_York').default(''),
    /** It has a page, and takes pledges while it is open. */
    public: z.boolean().default(false),
    /** Whether its total has approved pledges in it, or only money that has come. */
    counts: z.enum(['pledged', 'received']).default('pledged'),
    milestones: z
      .array(z.object({ cents, label: words.default('') }))
      .max(50)
      .default([]),
    grant: grantSchema.nullable().default(null),
    /** The funds and campaigns, as imports and CRMs call them, whose gifts it counts. */
    funds: z.array(words.min(1)).max(200).default([]),
    story: z.string().trim().max(10_000).default(''),
    pictures: z
      .array(z.object({ file: words, alt: words.default('') }))
      .max(6)
      .default([]),
    updates: z
      .array(z.object({ day: z.iso.date(), text: z.string().trim().min(1, 'is needed').max(2_000) }))
      .max(200)
      .default([]),
    /** Staff are told when it has had no update for so long. Zero for never. */
    remindAfterDays: z.int().min(0).max(3_650).default(60),
    /** How many donors it hopes for. Zero for no such goal. */
    donorGoal: z.int().min(0).max(1e9).default(0),
    impact: z.array(measureSchema).max(20).default([]),
    steps: z
      .array(z.object({ label, day, done: z.boolean().default(false) }))
      .max(20)
      .default([]),
    budget: z.array(budgetLineSchema).max(20).default([]),
    /** Walls and phones may show the budget. */
    showBudget: z.boolean().default(false),
    /** Each holds for as long as its original is among the campaign's words. */
    translations: z
      .array(
        z.object({
          language: languageSchema,
          original: z.string().max(10_000),
          text: z.string().trim().min(1).max(10_000),
        }),
      )
      .max(1_000)
      .default([]),
    /** The server sets it. Empty for a campaign of version 0.1.0 that has not been saved since. */
    createdOn: day,
    /** Where a pledge is paid. */
    givingPage: z.union([z.url({ protocol: /^https?$/, error: 'is not a web address' }), z.literal('')]).default(''),
    largestPledge: cents.default(100_000_000),
    /** It and its first pledges are invented. */
    sample: z.boolean().default(false),
  })
  .refine(inOrder, 'has its last day before its first');
export type Campaign = z.output<typeof campaignSchema>;

/** A stored campaign, with the defaults of whatever has been added since it was saved. */
export const withCampaignDefaults = (stored: Campaign): Campaign => ({
  ...campaignSchema.parse({ name: '-', goal: 1 }),
  ...stored,
});

/** What giving platforms have reported for a pledge, in hundredths of the currency that was paid. */
export interface PledgePayments {
  currency: string;
  paid: number;
  refunded: number;
  /** It was made in the platform's test mode. */
  test?: true | undefined;
  /** It is a monthly gift, or the like, and these are its sums so far. */
  recurring?: true | undefined;
}

export interface Pledge {
  id: string;
  /** Empty for a paid gift whose campaign staff have yet to choose. */
  campaign: string;
  cents: number;
  /** As it is to be shown. */
  name: string;
  anonymous: boolean;
  showAmount: boolean;
  dedication: string;
  email: string;
  madeAt: number;
  day: string;
  /** Nothing of it is shown or counted unless it is approved. */
  status: 'pending' | 'approved' | 'declined';
  /** The first time. */
  approvedAt?: number | undefined;
  received: boolean;
  /** It was made for a sample campaign, so it stays apart from real donors. */
  sample: boolean;
  /** The id of the donor who made it, from its first approval on. */
  donor?: number | undefined;
  /** Its donor has been erased, and only its amount is left. */
  erased?: true | undefined;
  /** The imported gift that is this pledge, by its donor's key and its own. */
  match?: { donor: string; gift: string } | undefined;
  payments?: PledgePayments | undefined;
  /** It was paid in another currency or to no campaign, so staff must say what it counts as. */
  needsAmount?: true | undefined;
  /** A receipt made it, so its name is the payer's, who has not asked to be shown. */
  unpledged?: true | undefined;
}

/** A campaign, then its parent, and so on up. */
export function lineOf(campaigns: readonly Campaign[], id: string): Campaign[] {
  const line: Campaign[] = [];
  for (
    let next = campaigns.find((one) => one.id === id);
    next && !line.includes(next);
    next = campaigns.find((one) => one.id === line.at(-1)?.parent)
  )
    line.push(next);
  return line;
}

/** A gift without a date is in every period. */
export const isWithin = ({ firstDay, lastDay }: Pick<Campaign, 'firstDay' | 'lastDay'>, date: string): boolean =>
  !date || (date >= firstDay && (!lastDay || date <= lastDay));

/** The id of the stored list of a campaign's latest donors. */
export const latestListOf = (campaign: string): string => `latest-${campaign}`;
