import { DERIVED_FIELDS, type Field, plainField } from '#donors';
import type { Overview } from '#protocol';

/** The stored fields, and the derived ones, which are stored only once they have been made public. */
export function allFields({ fields }: Overview): Field[] {
  const unstored = DERIVED_FIELDS.filter((key) => !fields.some((field) => field.key === key));
  return [...fields, ...unstored.map((key): Field => ({ ...plainField(key), type: 'number' }))];
}
