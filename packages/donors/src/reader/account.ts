import type { Account, Donor, LeftOff, Note } from '../donor';
import { wishIn } from '../vocabulary/privacy-text';
import type { ReaderContext } from './context';
import type { FileLayout } from './layout';
import { censor } from './problems';
import { quote } from './questions';
import { describeUse, type SheetPlan } from './sheets';

export interface AccountSources {
  donors: readonly Donor[];
  /** Why each withheld donor is so. */
  reasons: ReadonlyMap<Donor, string>;
  plans: readonly SheetPlan[];
  layout: FileLayout;
  flagColumns: readonly number[];
  notes: readonly Note[];
}

function leftOffOf(donor: Donor, reason: string | undefined): LeftOff | undefined {
  const [row = 0] = donor.rows;
  if (donor.anonymous === 'unclear') return { row, kind: 'held', reason: reason ?? 'The row is unclear' };
  if (donor.anonymous)
    return {
      row,
      kind: 'anonymous',
      reason: reason ? `${reason}, and staff confirmed it` : 'The file says that they are anonymous',
    };
  return donor.gave
    ? undefined
    : { row, kind: 'no gift', reason: 'Their rows are failed or refunded gifts, or no gifts at all' };
}

/** Says what became of every row, column and sheet. */
export function accountOf(sources: AccountSources, { leftOff, keptRows, remarks }: ReaderContext): Account {
  const { donors, reasons, plans, layout, flagColumns, notes } = sources;
  const censored = censor(donors);
  const used = [...Object.values(layout.columns).flat(), ...flagColumns];
  const isFilled = (column: number): boolean =>
    layout.headers[column] !== '' || donors.some(({ cells }) => cells[column]);
  const withheldRows = new Set(
    notes.length > 0 ? donors.flatMap(({ anonymous, rows }) => (anonymous ? rows : [])) : [],
  );
  // A remark on privacy may mean someone whom the reader did not find in it.
  const loose = remarks.flatMap(({ row, text, isOwn }) =>
    !isOwn && wishIn(text) ? { row, column: 0, text, isPrivate: true } : [],
  );
  const own = notes.flatMap((note) =>
    withheldRows.has(note.row) ? [] : { ...note, isPrivate: censored(`"${note.text.replaceAll('"', '')}"`) === '"…"' },
  );
  const withheld = donors.flatMap(
    (donor) => leftOffOf(donor, reasons.has(donor) ? censored(reasons.get(donor) as string) : undefined) ?? [],
  );
  return {
    leftOff: [...withheld, ...leftOff].sort((a, b) => a.row - b.row),
    keptRows,
    unusedColumns: [...layout.headers.keys()].filter((column) => !used.includes(column) && isFilled(column)),
    sheets: plans.flatMap((plan) =>
      plan.sheet.sheet ? { name: censored(quote(plan.sheet.sheet)).slice(1, -1), use: describeUse(plan) } : [],
    ),
    notes: [...new Map([...loose, ...own].map((note) => [note.text, note])).values()],
  };
}
