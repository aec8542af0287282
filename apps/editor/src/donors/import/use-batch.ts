import { type UseQueryResult, useMutation, useQuery } from '@tanstack/react-query';
import type { ImportSettings } from '#donors';
import type { BatchView } from '#protocol';
import { showError } from '../../shell/notify';
import { callDonorApi } from '../donor-api';

interface OpenBatch {
  query: UseQueryResult<BatchView>;
  adjust(source: string, settings: ImportSettings): void;
  busy: boolean;
}

export function useBatch(id: string): OpenBatch {
  const query = useQuery({
    queryKey: ['batch', id],
    queryFn: () => callDonorApi('batch', { id }),
    refetchOnWindowFocus: false,
    gcTime: 0,
  });
  const { mutate, isPending } = useMutation({
    mutationFn: ([source, settings]: [string, ImportSettings]) =>
      callDonorApi('adjust', { id, source, settings }).then(() => query.refetch()),
    onError: showError,
  });
  return { query, adjust: (...given) => mutate(given), busy: query.isFetching || isPending };
}
