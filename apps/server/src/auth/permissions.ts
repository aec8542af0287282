import type { Permission, StaffMember, StaffRole } from '#protocol';
import { can, roles } from '#protocol';
import { HttpError } from '../platform/http-error';

/** The labels of the roles that have a permission. */
export const rolesWith = (permission: Permission): string[] =>
  (Object.keys(roles) as StaffRole[]).filter((role) => can(role, permission)).map((role) => roles[role].label);

/** Throws an HttpError that names the roles which have the permission. */
export function requirePermission({ role }: Pick<StaffMember, 'role'>, permission: Permission): void {
  if (!can(role, permission)) throw new HttpError(403, `this needs the role ${rolesWith(permission).join(' or ')}`);
}
