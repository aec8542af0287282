import { currencyOf, decimalMarkOf, isAmbiguous, parseAmount } from './amount';
import { hasEmail, isNothing } from './cells';
import type { ColumnChoice } from './columns';
import type { Finding, Row } from './donor';
import type { NameFormat } from './name-format';
import { hasWrittenWish, isFlagged } from './privacy';
import { type RowName, readName } from './row-name';

/** One row, understood. */
export interface Gift {
  row: Row;
  name: RowName;
  id: string;
  email: string;
  anonymous: boolean;
  /** The status column by which it does not count. */
  voidedBy: number | undefined;
  cents: number | null;
  currency: string;
}

const voidStatus =
  /^(payment )?(fail|cancel|pending|refund|declined|void|abandoned|revoked|reversed|charge ?back|closed lost|soft[ _-]?credit)|^fully refunded/i;

export function readGifts(rows: readonly Row[], choice: ColumnChoice, format: NameFormat, findings: Finding[]): Gift[] {
  const { columns, nameColumn } = choice;
  const [amountColumn = -1] = columns.amount ?? [];
  const mark = amountColumn < 0 ? undefined : decimalMarkOf(rows.map((row) => row.cells[amountColumn] ?? ''));
  const flagColumns = [...(columns.hide ?? []), ...(columns.publish ?? [])];

  const gifts = rows.map((row): Gift => {
    const { cells } = row;
    const cellOf = (among: number[] | undefined): string => among?.map((at) => cells[at]).find(Boolean) ?? '';
    const report = (column: number, message: string, cell?: string): void => {
      findings.push({ row: row.number, column, message, cell: cell && row.surplus > 0 ? '' : cell });
    };

    const name = readName(cells, columns, format);
    let anonymous = isFlagged(row, columns, findings) || name.isPlaceholder;
    if (!anonymous && hasWrittenWish(name.shown, cells)) {
      const where = flagColumns.length > 0 ? ' outside the column for it' : '';
      report(nameColumn, `The row asks for anonymity${where}, so the name is kept off the wall`);
      anonymous = true;
    }
    if (row.surplus > 0 && cells.slice(-row.surplus).some(Boolean)) {
      report(cells.length - 1, 'The row has more cells than the header. Put quotes around a cell that holds a comma');
    }

    const written = cellOf(columns.amount);
    const amount = written === '' ? undefined : parseAmount(written, mark);
    if (written !== '' && !amount) report(amountColumn, 'is not an amount', written);
    else if (!mark && isAmbiguous(written)) {
      report(amountColumn, 'was read as thousands, though the point could be a decimal one. Add the cents', written);
    }

    const id = cellOf(columns.id);
    const email = cellOf(columns.email).toLowerCase();
    return {
      row,
      name,
      // A spreadsheet rounds long ids to the same 1.23E+15.
      id: isNothing(id) || /^(none|null|na|\d[.,]\d+e\+\d+)$/i.test(id) ? '' : id,
      email: hasEmail(email) ? email : '',
      anonymous,
      voidedBy: columns.status?.find((column) => voidStatus.test(cells[column] ?? '')),
      cents: amount?.cents ?? null,
      currency: currencyOf(cellOf(columns.currency)) || (amount?.currency ?? ''),
    };
  });

  const [first, ...rest] = gifts.filter((gift) => gift.currency !== '' && gift.voidedBy === undefined);
  const other = rest.find((gift) => gift.currency !== first?.currency);
  if (first && other) {
    const both = [first, other].map(({ currency }) => (currency.length <= 3 ? currency : 'another')).join(' and ');
    const message = `The file has more than one currency (${both}), and nothing is converted. Export it in one`;
    findings.push({ row: other.row.number, column: columns.currency?.[0] ?? amountColumn, message });
  }
  return gifts;
}
