import { hasEmail } from '../cells';
import type { DateOrder } from '../date';
import type { Finding, NameParts, Row } from '../donor';
import { type Field, valueFor } from '../field';
import type { NameStyle } from '../name-format';
import { partsIn, type RowName, readName, withTitles } from '../row-name';
import { withoutCapitals } from './capitals';
import type { ColumnChoice } from './columns';
import { firstFilled, type giftReader, idIn, type RowGifts } from './gifts';
import { splitOffExtras } from './name-extras';
import type { Section } from './outline';
import type { RowPrivacy, rowPrivacyReader } from './row-privacy';

/** One row, understood. */
export interface Entry extends RowGifts {
  row: Row;
  parts: NameParts;
  name: RowName;
  id: string;
  email: string;
  household: string;
  privacy: RowPrivacy;
  /** The columns of the table that it is from. */
  choice: ColumnChoice;
}

/** `known` spares it the work of a name that an earlier row has had. */
export type EntryReader = (
  row: Row,
  section: Section | undefined,
  findings: Finding[],
  known?: (id: string, parts: NameParts) => RowName | undefined,
) => Entry;

export interface EntrySettings {
  style: NameStyle;
  order: DateOrder;
  titles: 'show' | 'hide' | undefined;
  fixesCapitals: boolean;
  /** By column. */
  fields: ReadonlyMap<number, Field>;
  giftsOf: ReturnType<typeof giftReader>;
  privacyOf: ReturnType<typeof rowPrivacyReader>;
}

/** Makes the function that reads a row, and adds to `findings` what is wrong in it. A field's wrong value is blanked. */
export function entryReader(choice: ColumnChoice, settings: EntrySettings): EntryReader {
  const { style, order, titles, fixesCapitals, fields, giftsOf, privacyOf } = settings;
  const { columns } = choice;

  return (row, section, findings, known) => {
    const { cells } = row;
    const report = (column: number | undefined, message: string, cell?: string): void => {
      findings.push({ row: row.number, column: column ?? 0, message, cell: cell && row.surplus > 0 ? '' : cell });
    };

    const typed = withTitles(partsIn(cells, columns), titles);
    const extras = splitOffExtras(typed);
    const bare = extras?.parts ?? typed;
    const parts = fixesCapitals ? withoutCapitals(bare) : bare;
    const id = idIn(firstFilled(cells, columns.id));
    const knownName = known?.(id, parts);
    const name = knownName ?? readName(parts, style);
    const privacy = privacyOf(row, typed, name, !knownName || extras !== undefined, section);
    if (extras) {
      // What staff decided about the name as it was typed must still find it.
      privacy.bareKeys.push(...readName(typed, style).keys);
      const [amountColumn] = firstFilled(cells, columns.amount) ? [] : (columns.amount ?? []);
      const counts = extras.amount !== '' && amountColumn !== undefined;
      if (counts) cells[amountColumn] = extras.amount;
      const extra = extras.amount ? 'amount' : 'telephone number';
      report(choice.nameColumn, `The ${extra} beside the name is not shown${counts ? ', and counts as the gift' : ''}`);
    }
    if (row.overflows)
      report(cells.length - 1, 'The row has more cells than the header. Put quotes around a cell that holds a comma');
    const { gifts, currency, isMain, splitOf } = giftsOf(row, report);

    for (const [column, field] of fields) {
      const value = cells[column] && valueFor(field, cells[column], order);
      if (!value && field.required) report(column, 'This is required');
      if (typeof value === 'object') report(column, `${value.fault}, and is left out`, cells[column]);
      cells[column] = typeof value === 'string' ? value : '';
    }

    const email = firstFilled(cells, columns.email).toLowerCase();
    return {
      row,
      parts,
      name: privacy.bareKeys.length > 0 ? { ...name, keys: [...new Set([...name.keys, ...privacy.bareKeys])] } : name,
      id,
      email: hasEmail(email) ? email : '',
      household: idIn(firstFilled(cells, columns.household)),
      privacy,
      choice,
      gifts,
      currency,
      isMain,
      splitOf,
    };
  };
}
