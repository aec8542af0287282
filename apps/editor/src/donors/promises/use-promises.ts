import { type UseQueryResult, useQuery } from '@tanstack/react-query';
import type { AgreementTerms, Rule } from '#donors';
import type { AgreementStatus, BrokenAgreement } from '#protocol';
import { api, queries } from '../../api';
import { formatDay } from '../../shell/format';
import { callDonorApi, changeDonors } from '../donor-api';
import { hasLevel, withPin } from '../pins';

/** It asks again after any change to the donors. */
export function usePromises(): UseQueryResult<AgreementStatus[]> {
  return useQuery({ queryKey: ['donors', 'promises'], queryFn: () => api('GET /recognition/promises') });
}

export const stateLabels: Record<AgreementStatus['state'], { label: string; color: string }> = {
  broken: { label: 'Not kept', color: 'red' },
  ending: { label: 'Ends soon', color: 'yellow' },
  kept: { label: 'Kept', color: 'green' },
  'not begun': { label: 'Not begun', color: 'gray' },
  anonymous: { label: 'Anonymous', color: 'gray' },
  ended: { label: 'Ended', color: 'gray' },
};

export function describeTerm({ from, until }: Pick<AgreementTerms, 'from' | 'until'>): string {
  if (!until) return from ? `For good, from ${formatDay(from)}` : 'For good';
  return from ? `${formatDay(from)} to ${formatDay(until)}` : `Until ${formatDay(until)}`;
}

/** A wording or a level can be held by staff's own decision. */
export const canKeep = ({ breaches, list }: BrokenAgreement, rules: readonly Rule[]): boolean =>
  breaches.some(({ kind }) => kind === 'wording' || (kind === 'level' && rules.some((rule) => hasLevel(rule, list))));

/** Shows the donor under the promised wording, and pins them to the promised level for the term. */
export async function keepPromise(agreement: BrokenAgreement, rules: readonly Rule[]): Promise<void> {
  const { key, wording, list, until, breaches } = agreement;
  const rule = rules.find((one) => hasLevel(one, list));
  const lacks = (kind: string): boolean => breaches.some((breach) => breach.kind === kind);
  const { mark } = await callDonorApi('donor', { key });
  await changeDonors('mark', {
    key,
    mark: {
      ...(lacks('wording') && { name: wording }),
      ...(rule && lacks('level') && withPin(mark, rule, list, until)),
    },
  });
  await queries.invalidateQueries({ queryKey: ['batch'] });
}
