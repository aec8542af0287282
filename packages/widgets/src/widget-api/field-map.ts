import type { z } from 'zod';

/** What a prop holds, beyond its type. Checks, the media guard and the editor go by this, never by a widget's type. */
export type PropField =
  | { kind: 'color'; role: ColorRole }
  | {
      kind:
        | 'font'
        | 'fontSize'
        | 'pixels'
        | 'page'
        | 'donors'
        | 'donorFilter'
        | 'campaign'
        | 'campaignFigure'
        | 'dateTime'
        | 'hours'
        | 'focus';
    }
  | { kind: 'donorField'; except: readonly string[] }
  | { kind: 'text'; variables: boolean }
  | { kind: 'address'; of: AddressKind; variables: boolean }
  | { kind: 'widget'; type: string };

/** High contrast repaints a colour by its role, and leaves a fixed one as it is. */
export type ColorRole = 'ink' | 'accent' | 'ground' | 'fixed';
export type AddressKind = 'picture' | 'media' | 'video' | 'captions' | 'feed' | 'app';

/** Where the fields lie in a value. It is plain data, which the player's build puts in the place of each schema. */
export interface FieldMap {
  field?: PropField;
  items?: FieldMap;
  members?: Record<string, FieldMap>;
}

type Schema = z.core.$ZodType;

const fields = new WeakMap<Schema, PropField>();
const fieldMaps = new WeakMap<Schema, FieldMap>();

/** Marks a schema as holding one kind of field. */
export function field<Marked extends Schema>(schema: Marked, meta: PropField): Marked {
  fields.set(schema, meta);
  return schema;
}

export const isSchema = (shape: Schema | FieldMap): shape is Schema => '_zod' in shape;

/** A schema without its default or optional wrapping. */
export function unwrapSchema(schema: Schema): Schema {
  const { def } = (schema as z.core.$ZodTypes)._zod;
  const isWrapped = def.type === 'default' || def.type === 'optional' || def.type === 'prefault';
  return isWrapped ? unwrapSchema(def.innerType) : schema;
}

/** A schema that was made from a marked one, as by `describe`, is marked too. */
const markOf = (schema: Schema | undefined): PropField | undefined =>
  schema && (fields.get(schema) ?? markOf(schema._zod.parent));

function mapSchema(schema: Schema): FieldMap {
  const { def } = (schema as z.core.$ZodTypes)._zod;
  const mark = markOf(schema);
  if (mark) return { field: mark };
  if (def.type === 'array') return { items: fieldMapOf(def.element) };
  if (def.type !== 'object') return {};
  const members = Object.entries(def.shape).map(([key, member]) => [key, fieldMapOf(member)] as const);
  return { members: Object.fromEntries(members.filter(([, map]) => Object.keys(map).length > 0)) };
}

export function fieldMapOf(shape: Schema | FieldMap): FieldMap {
  if (!isSchema(shape)) return shape;
  const map = fieldMaps.get(shape) ?? mapSchema(unwrapSchema(shape));
  fieldMaps.set(shape, map);
  return map;
}

export const fieldOf = (schema: Schema): PropField | undefined => fieldMapOf(schema).field;

export type FieldPath = (string | number)[];

export interface FoundField {
  field: PropField;
  value: unknown;
  path: FieldPath;
}

/** A copy of `value` in which `change` has replaced each field. */
export function mapFields<Value>(
  shape: Schema | FieldMap,
  value: Value,
  change: (found: FoundField) => unknown,
  path: FieldPath = [],
): Value {
  if (value === undefined || value === null) return value;
  const { field: found, items, members } = fieldMapOf(shape);
  if (found) return change({ field: found, value, path }) as Value;
  if (items && Array.isArray(value))
    return value.map((item, index) => mapFields(items, item, change, [...path, index])) as Value;
  if (!members) return value;
  const entries = Object.entries(value).map(([key, item]) => {
    const member = Object.hasOwn(members, key) ? members[key] : undefined;
    return [key, member ? mapFields(member, item, change, [...path, key]) : item];
  });
  return Object.fromEntries(entries) as Value;
}

/** With `kind`, only the fields of that kind. A large canvas is searched many times over, so this copies nothing. */
export function fieldsIn(schema: Schema, value: unknown, kind?: PropField['kind']): FoundField[] {
  const found: FoundField[] = [];
  const path: FieldPath = [];
  function visit({ field, items, members }: FieldMap, value: unknown): void {
    if (value === undefined || value === null) return;
    if (field) {
      if (!kind || field.kind === kind) found.push({ field, value, path: path.slice() });
    } else if (items && Array.isArray(value)) for (const [index, item] of value.entries()) enter(index, items, item);
    else if (members)
      for (const key of Object.keys(value))
        if (Object.hasOwn(members, key)) enter(key, members[key] as FieldMap, Reflect.get(value as object, key));
  }
  function enter(step: string | number, map: FieldMap, value: unknown): void {
    path.push(step);
    visit(map, value);
    path.pop();
  }
  visit(fieldMapOf(schema), value);
  return found;
}
