import type { Row } from '../donor';
import type { Field } from '../field';
import type { Lazy } from '../lazy';
import { styleOf } from '../name-format';
import type { ReaderContext } from './context';
import { type EntryReader, entryReader } from './entries';
import { flagRuleFor } from './flags';
import { Conventions, giftReader, holdsTotals } from './gifts';
import { mappingKey, roleOf } from './headers';
import type { JoinedPart } from './layout';
import type { NoteReader } from './notes';
import { ColumnProfile } from './profile';
import { type RowPrivacySettings, rowPrivacyReader } from './row-privacy';

/** One of a file's tables, ready to be read row by row. */
export interface PartReader {
  part: JoinedPart;
  /** With their levels and mends. */
  rows: Lazy<Row>;
  entryOf: EntryReader;
  /** Its amounts are each donor's total. */
  isTotal: boolean;
  /** The columns of yes and no that decide, or may decide, who is on the wall. */
  flagColumns: number[];
  /** A column before the names in which each level is written once, and holds until the next. */
  sparseLevelColumn: number | undefined;
}

export interface PartSettings {
  headers: string[];
  fields: ReadonlyMap<number, Field>;
  notes: NoteReader;
  encoding: RowPrivacySettings['encoding'];
  fixesCapitals: boolean;
}

/** Looks down a table's columns once, for what no single row can say, and makes its reader. */
export function partReaderOf(
  part: JoinedPart,
  rows: Lazy<Row>,
  settings: PartSettings,
  context: ReaderContext,
): PartReader {
  const { options, questions, findings } = context;
  const { headers, fields, notes, encoding, fixesCapitals } = settings;
  const { columns, nameColumn } = part.choice;
  const roleIn = (column: number): 'hide' | 'publish' | undefined =>
    (['hide', 'publish'] as const).find((role) => columns[role]?.includes(column));
  const used = Object.values(columns).flat();
  // Staff who have a column such as "Anonymous" read as something else have settled it.
  const isOverridden = (column: number): boolean => /^(hide|publish)$/.test(roleOf(headers[column] ?? '') ?? '');
  const candidates = part.columnOf.filter(
    (column) => roleIn(column) || (!used.includes(column) && !isOverridden(column)),
  );
  const profiles = candidates.map((column) => new ColumnProfile(column));
  const [levels] = (columns.level ?? []).flatMap((column) => (column < nameColumn ? new ColumnProfile(column) : []));
  const conventions = new Conventions(part.choice);
  const needsPass = profiles.length > 0 || levels || columns.amount || columns.years || columns.date;
  for (let index = 0; needsPass && index < rows.length; index++) {
    const row = rows.at(index) as Row;
    if (options.mends?.[row.number] === null) continue;
    for (const profile of profiles) profile.add(row);
    levels?.add(row);
    conventions.add(row);
  }

  const flags = profiles.flatMap(
    (profile) =>
      flagRuleFor({ headers, column: profile.column, role: roleIn(profile.column), profile }, questions) ?? [],
  );
  const { mark, order } = conventions.settle(options.dateOrder, findings);
  const isMapped = options.mapping?.[mappingKey(headers, columns.total?.[0] ?? 0)] === 'total';
  const isTotal =
    holdsTotals(headers, part.choice, isMapped) ||
    (questions.answerTo('totals') === 'yes' && !(columns.date ?? columns.giftId));
  const entryOf = entryReader(part.choice, {
    style: styleOf(options.nameFormat ?? 'full'),
    order,
    titles: options.titles,
    fixesCapitals,
    fields: new Map([...fields].filter(([column]) => part.columnOf.includes(column))),
    giftsOf: giftReader(headers, part.choice, { mark, order, isTotal }),
    privacyOf: rowPrivacyReader({ part, headers, flags, notes, encoding }, context),
  });
  const isSparse = levels && levels.blanks > 0 && [...levels.values.values()].every((count) => count === 1);
  return {
    part,
    rows,
    entryOf,
    isTotal,
    flagColumns: flags.map(({ column }) => column),
    sparseLevelColumn: isSparse ? levels.column : undefined,
  };
}
