import { keepPreviousData, type UseQueryResult, useQuery } from '@tanstack/react-query';
import type { z } from 'zod';
import { type DonorAnswers, type DonorCall, type donorCalls, EDITOR_API } from '#protocol';
import { api, queries } from '../api';

export type Question<Call extends DonorCall> = z.input<(typeof donorCalls)[Call]>;

export const ask = <Call extends DonorCall>(call: Call, question: Question<Call>): Promise<DonorAnswers[Call]> =>
  api('POST', `/donors/${call}`, question as object);

export const refreshDonors = (): Promise<void> => queries.invalidateQueries({ queryKey: ['donors'] });

/** Asks for a change, and settles once all that shows has followed it. */
export async function change<Call extends DonorCall>(
  call: Call,
  question: Question<Call>,
): Promise<DonorAnswers[Call]> {
  const answer = await ask(call, question);
  await refreshDonors();
  return answer;
}

export function useOffice<Call extends DonorCall>(
  call: Call,
  question: Question<Call>,
  enabled = true,
): UseQueryResult<DonorAnswers[Call]> {
  return useQuery({
    queryKey: ['donors', call, question],
    queryFn: () => ask(call, question),
    enabled,
    placeholderData: keepPreviousData as never,
  });
}

/** Amounts are stored without a currency. */
export const money = (cents: number | null): string =>
  cents === null ? '' : (cents / 100).toLocaleString(undefined, { minimumFractionDigits: cents % 100 ? 2 : 0 });

export const thumbnailUrl = (photo: string): string => `${EDITOR_API}/donors/${photo}`;

/** `class_year` is "Class year". */
export const fieldLabel = (key: string): string =>
  key.replaceAll('_', ' ').replace(/^./, (letter) => letter.toUpperCase());
