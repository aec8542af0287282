import type { UseQueryResult } from '@tanstack/react-query';
import type { CampaignSummary, PledgeChange, PledgeQueue, PledgeTab } from '#protocol';
import { ApiError, api, useApi } from '../../api';

const POLL_MS = 1_500;
export const TIMEOUT_MS = 6_000;

export const usePledgeQueue = (shelf: PledgeTab, query: string, enabled = true): UseQueryResult<PledgeQueue> =>
  useApi('GET /campaigns/pledges', { query: { shelf, query }, pollMs: POLL_MS, timeoutMs: TIMEOUT_MS, enabled });

export const changePledge = (id: string, body: PledgeChange): Promise<unknown> =>
  api('PUT /campaigns/pledges/:id', { params: { id }, body, timeoutMs: TIMEOUT_MS });

export const isUnanswered = (error: unknown): boolean =>
  error instanceof ApiError && [0, 502, 504].includes(error.status);

/** One zero too many would move the wall's total before the whole room. */
export const isLarge = (cents: number, campaign: CampaignSummary | undefined): boolean =>
  campaign !== undefined && cents >= campaign.goal / 4;
