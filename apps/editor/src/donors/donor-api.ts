import { keepPreviousData, type UseQueryResult, useQuery } from '@tanstack/react-query';
import type { z } from 'zod';
import type { DonorAnswers, DonorCall, DonorCallRoute, donorCalls } from '#protocol';
import { PHOTO_FOLDER } from '#protocol';
import { api, apiUrl, queries } from '../api';

export type DonorRequest<Call extends DonorCall> = z.input<(typeof donorCalls)[Call]>;

/** Stores what staff decide about one donor, and shows any refusal itself. */
export type SaveOverride = (override: DonorRequest<'mark'>['mark']) => Promise<unknown>;

export const callDonorApi = <Call extends DonorCall>(
  call: Call,
  request: DonorRequest<Call>,
): Promise<DonorAnswers[Call]> =>
  api<DonorCallRoute>(`POST /donors/${call}`, { body: request } as never) as Promise<DonorAnswers[Call]>;

export const refreshDonors = (): Promise<void> => queries.invalidateQueries({ queryKey: ['donors'] });

/** Makes a change, and resolves once every donor query has been refetched. */
export async function changeDonors<Call extends DonorCall>(
  call: Call,
  request: DonorRequest<Call>,
): Promise<DonorAnswers[Call]> {
  const response = await callDonorApi(call, request);
  await refreshDonors();
  return response;
}

export function useDonorQuery<Call extends DonorCall>(
  call: Call,
  request: DonorRequest<Call>,
  enabled = true,
): UseQueryResult<DonorAnswers[Call]> {
  return useQuery({
    queryKey: ['donors', call, request],
    queryFn: () => callDonorApi(call, request),
    enabled,
    placeholderData: keepPreviousData as never,
  });
}

/** Amounts are stored without a currency. */
export const formatAmount = (cents: number | null): string =>
  cents === null ? '' : (cents / 100).toLocaleString(undefined, { minimumFractionDigits: cents % 100 ? 2 : 0 });

export const thumbnailUrl = (photo: string): string =>
  apiUrl('GET /donors/donor-photos/:file', { params: { file: photo.slice(PHOTO_FOLDER.length) } });

/** `class_year` is "Class year". */
export const fieldLabel = (key: string): string =>
  key.replaceAll('_', ' ').replace(/^./, (letter) => letter.toUpperCase());

const ADDED_BY_HAND = 'Added by hand';

/** Where a donor comes from, by the names of their sources: "From Gala, and added by hand". */
export function describeSources(sources: string[]): string {
  const imported = sources.filter((name) => name !== ADDED_BY_HAND);
  if (imported.length === 0) return sources[0] ?? 'No longer in any source';
  return `From ${imported.join(' and ')}${imported.length < sources.length ? ', and added by hand' : ''}`;
}
