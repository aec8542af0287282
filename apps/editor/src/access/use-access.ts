import type { UseQueryResult } from '@tanstack/react-query';
import { type Access, may, type Right } from '#protocol';
import { useApi } from '../api';

export const useAccess = (): UseQueryResult<Access> => useApi('/access');

/** Whether whoever is logged in has a right. */
export const useRight = (right: Right): boolean => may(useAccess().data?.role ?? 'none', right);
