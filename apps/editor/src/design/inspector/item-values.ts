import { z } from 'zod';
import { fieldOf } from '#widgets';
import { DEFAULT_LIST_NAME } from '../uploads';
import type { SuggestedName } from './control';

export type Values = Record<string, unknown>;

/** Where a schema wants one of two keys, setting one clears the other. */
export function withValue(schema: z.ZodObject, values: Values, key: string, value: unknown): Values {
  const exclusiveKeys = (schema.meta()?.eitherOf ?? []) as string[];
  const cleared = exclusiveKeys.includes(key)
    ? Object.fromEntries(exclusiveKeys.map((other) => [other, undefined]))
    : {};
  // What the schema filled in by itself, such as a picture's 10 seconds, must not become a video's.
  const filledIn = Object.keys(values).filter(
    (other) =>
      schema.shape[other] instanceof z.ZodOptional &&
      schema.safeParse({ ...values, [other]: undefined }).data?.[other] === values[other],
  );
  const next = {
    ...values,
    ...Object.fromEntries(filledIn.map((other) => [other, undefined])),
    ...cleared,
    [key]: value,
  };
  return filledIn.length > 0 ? { ...(schema.safeParse(next).data ?? next), [key]: value } : next;
}

export function withName(item: Values, name: SuggestedName | undefined): Values {
  const isUnnamed = ['', DEFAULT_LIST_NAME, name?.replaces].includes(item.name as string);
  return name && 'name' in item && isUnnamed ? { ...item, name: name.text } : item;
}

/** Where its donors come from matters more than all but an item's first setting, which is its name. */
export function itemKeysOf({ shape }: z.ZodObject): string[] {
  const keys = Object.keys(shape);
  return [...new Set([...keys.slice(0, 1), ...keys.filter((key) => fieldOf(shape[key])?.kind === 'donors'), ...keys])];
}

export function newItem(schema: z.ZodType): unknown {
  if (!(schema instanceof z.ZodObject)) return schema.safeParse('').success ? '' : 'ABC';
  const [first] = (schema.meta()?.eitherOf ?? []) as string[];
  return schema.parse(first ? { [first]: '' } : {});
}
