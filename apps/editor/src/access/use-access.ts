import type { UseQueryResult } from '@tanstack/react-query';
import type { Access } from '#protocol';
import { useApi } from '../api';

export const useAccess = (): UseQueryResult<Access> => useApi('/access');

export const playerPath = (access: Access | undefined): string =>
  access?.key ? `/player?key=${encodeURIComponent(access.key)}` : '/player';
