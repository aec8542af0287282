import type { UseQueryResult } from '@tanstack/react-query';
import { type Access, can, type Permission } from '#protocol';
import { useApi } from '../api';

export const useAccess = (): UseQueryResult<Access> => useApi('GET /access');

/** Whether whoever is logged in has a permission. */
export const usePermission = (permission: Permission): boolean => can(useAccess().data?.role ?? 'none', permission);
