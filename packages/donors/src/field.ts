import { parseAmount } from './amount';
import { yesOrNo } from './cells';
import { type DateOrder, parseDate } from './date';
import { fold } from './fold';

export const fieldTypes = ['text', 'number', 'date', 'yes-no'] as const;

/** Something that is known of donors beside their names and gifts. */
export interface Field {
  /** Its name as a variable. */
  key: string;
  type: (typeof fieldTypes)[number];
  /** The only values that it may have; with none, any. */
  values: string[];
  required: boolean;
  unique: boolean;
  /** A canvas may use it. */
  public: boolean;
}

export const fieldKey = (header: string): string => header.normalize().trim().toLowerCase().replace(/\s+/g, '_');

/** Empty where the donor has none, even if the key is one that every object has, such as `constructor`. */
export const fieldIn = (fields: Readonly<Record<string, string>> | undefined, key: string): string =>
  (fields && Object.hasOwn(fields, key) && fields[key]) || '';

export const plainField = (key: string): Field => ({
  key,
  type: 'text',
  values: [],
  required: false,
  unique: false,
  public: false,
});

/** A value in the field's own spelling, or the words that follow it in a complaint. */
export function valueFor({ type, values }: Field, cell: string, order: DateOrder): string | { fault: string } {
  if (values.length > 0) {
    return (
      values.find((value) => fold(value) === fold(cell)) ?? {
        fault: `is not among the allowed values (${values.slice(0, 12).join(', ')})`,
      }
    );
  }
  if (type === 'date') return parseDate(cell, order) ?? { fault: 'is not a date' };
  if (type === 'number') return parseAmount(cell, undefined) ? cell : { fault: 'is not a number' };
  if (type !== 'yes-no') return cell;
  const answer = yesOrNo(cell);
  return answer === undefined ? { fault: 'is neither yes nor no' } : answer ? 'yes' : 'no';
}
