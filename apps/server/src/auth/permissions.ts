import type { Person, Right, StaffRole } from '#protocol';
import { may, roles } from '#protocol';
import { HttpError } from '../platform/http-error';

/** The labels of the roles that have a permission. */
export const rolesWith = (permission: Right): string[] =>
  (Object.keys(roles) as StaffRole[]).filter((role) => may(role, permission)).map((role) => roles[role].label);

/** Throws an HttpError that names the roles which have the permission. */
export function requirePermission({ role }: Pick<Person, 'role'>, permission: Right): void {
  if (!may(role, permission)) throw new HttpError(403, `this needs the role ${rolesWith(permission).join(' or ')}`);
}
