import { z } from 'zod';
import { type FieldPath, unwrapSchema } from '#widgets';
import { pathText, suggest } from './problem';

export interface Fault {
  path: FieldPath;
  message: string;
}

const kinds: Record<string, string> = {
  string: 'text in quotes',
  number: 'a number',
  int: 'a whole number',
  boolean: 'true or false',
  array: 'a list in [ ]',
  object: 'an object in { }',
  record: 'an object in { }',
};

function valueAt(value: unknown, path: FieldPath): unknown {
  return path.reduce((inner, step) => (inner as Record<string, unknown> | undefined)?.[step], value);
}

function keysAt(schema: z.core.$ZodType, [step, ...rest]: FieldPath): string[] {
  const inner = unwrapSchema(schema);
  if (inner instanceof z.ZodArray) return keysAt(inner.element, rest);
  if (!(inner instanceof z.ZodObject)) return [];
  return step === undefined ? Object.keys(inner.shape) : keysAt(inner.shape[step], rest);
}

function describeIssue(issue: z.core.$ZodIssue, value: unknown): string {
  const shown = JSON.stringify(value)?.replace(/^(.{40}).+/, '$1…');
  const unit = { array: ' items', string: ' characters' }['origin' in issue ? String(issue.origin) : ''] ?? '';
  const found = unit ? (value as string).length : shown;
  if (value === undefined) return 'is missing.';
  switch (issue.code) {
    case 'invalid_type':
      return `must be ${kinds[issue.expected] ?? issue.expected}, not ${shown}.`;
    case 'invalid_union':
      return `must be ${kinds.string}, not ${shown}.`;
    case 'too_big':
      return `is past the limit of ${issue.maximum.toLocaleString('en')}${unit}: ${found}.`;
    case 'too_small':
      return unit
        ? 'must not be empty.'
        : `must be ${issue.inclusive ? 'at least' : 'more than'} ${issue.minimum}, not ${shown}.`;
    case 'invalid_value':
      return `cannot be ${shown}.${suggest(String(value), issue.values.map(String))}`;
    default:
      return typeof value === 'object' ? `${issue.message}.` : `is ${shown}, which ${issue.message}.`;
  }
}

/**
 * Parses one part of a canvas. What is wrong in it is reported and left out, so that one mistake does not hide the others.
 * `member` words an unknown key, as in "a prop of text".
 */
export function parseCanvasPart<Schema extends z.ZodType>(
  schema: Schema,
  raw: unknown,
  { name, member }: { name: string; member: string },
): { value: z.output<Schema> | undefined; faults: Fault[] } {
  const first = schema.safeParse(raw);
  if (first.success) return { value: first.data, faults: [] };

  const faults = first.error.issues.flatMap((issue): Fault[] => {
    const path = issue.path as FieldPath;
    if (issue.code !== 'unrecognized_keys') {
      return [
        {
          path,
          message: `${path.length > 0 ? `"${pathText(path)}"` : name} ${describeIssue(issue, valueAt(raw, path))}`,
        },
      ];
    }
    const place = path.length > 0 ? `known in "${pathText(path)}"` : member;
    return issue.keys.map((key) => ({
      path: [...path, key],
      message: `"${key}" is not ${place}.${suggest(key, keysAt(schema, path))}`,
    }));
  });

  const repaired = structuredClone(raw);
  for (const { path } of faults) {
    const end = path.findLastIndex((step) => typeof step === 'string');
    const parent = valueAt(repaired, path.slice(0, end));
    if (end >= 0 && parent) Reflect.deleteProperty(parent, path[end] as string);
  }
  return { value: schema.safeParse(repaired).data, faults };
}
