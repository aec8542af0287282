import type { Person, Right } from '#protocol';
import { may, roles } from '#protocol';
import { HttpError } from '../platform/http-error';

/** Throws an HttpError that names the roles which have the right. */
export function requirePermission({ role }: Pick<Person, 'role'>, right: Right): void {
  if (may(role, right)) return;
  const able = Object.values(roles).flatMap(({ label, rights }) => ((rights as Right[]).includes(right) ? label : []));
  throw new HttpError(403, `this needs the role ${able.join(' or ')}`);
}
