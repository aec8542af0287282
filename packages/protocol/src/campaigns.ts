import { z } from 'zod';
import type { Campaign, Pledge, Totals } from '#donors';

const text = (most: number): z.ZodType<string, string> =>
  z
    .string()
    .max(most, `is longer than ${most} letters`)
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
  details: pledgeSchema.optional(),
  status: z.enum(['pending', 'approved', 'declined']).optional(),
  received: z.boolean().optional(),
  /** Null takes it back. */
  match: z
    .object({ donor: z.string().max(2_000), gift: z.string().max(2_000) })
    .nullable()
    .optional(),
});
export type PledgeChange = z.output<typeof pledgeChangeSchema>;

export const pledgeShelves = ['pending', 'approved', 'received', 'declined'] as const;
export type PledgeShelf = (typeof pledgeShelves)[number];

export interface PledgeQueue {
  counts: Record<PledgeShelf, number>;
  /** `likely` says that an imported gift looks like the same one. */
  pledges: (Pledge & { likely: boolean })[];
}

/** An imported gift that a pledge may be. */
export interface PossibleMatch {
  donor: string;
  gift: string;
  name: string;
  date: string;
  cents: number | null;
  fund: string;
}

export interface CampaignLine extends Campaign {
  totals: Totals;
  progress: [day: string, cents: number][];
  /** The address of its pledge page. */
  address: string;
  /** Whoever asks may change it, and see its pledges. */
  managed: boolean;
}
