import { type Columns, chooseColumns } from './columns';
import type { Donor, DonorFile, Finding } from './donor';
import { donorRows } from './donor-rows';
import { readGifts } from './gifts';
import { mergeGifts } from './merge';
import type { NameFormat } from './name-format';
import { likenessTo } from './privacy';
import { checkNames, toProblems } from './problems';
import { type Cells, layOut } from './rows';

export interface ReadOptions {
  /** A header or a column's letter. It is an error if the file has no such column. */
  nameColumn?: string;
  nameFormat?: NameFormat;
}

export function readDonors(table: Cells, { nameColumn, nameFormat = 'full' }: ReadOptions = {}): DonorFile {
  const layout = layOut(table, nameColumn);
  const choice = chooseColumns(layout, nameColumn);
  const { columns } = choice;
  const findings = [...layout.findings, ...choice.findings];
  const assumed = [...layout.assumed, ...choice.assumed];
  if (nameFormat !== 'full' && (!columns.last || columns.chosen)) {
    assumed.push(`Names are shown as typed: the ${nameFormat} format needs first and last names in their own columns.`);
  }

  const gifts = readGifts(donorRows(layout, choice, assumed), choice, nameFormat, findings);
  const voided = gifts.filter((gift) => gift.voidedBy !== undefined).map((gift) => gift.row.number);
  if (voided.length > 0) {
    const rows = voided.slice(0, 20).join(', ') + (voided.length > 20 ? ` and ${voided.length - 20} more` : '');
    assumed.push(`Gifts that do not count because of their status: ${voided.length > 1 ? 'rows' : 'row'} ${rows}.`);
  }

  const donors = mergeGifts(gifts, choice, findings);
  withholdNamesakes(donors, choice.nameColumn, findings);
  checkNames(donors, choice.nameColumn, findings);
  return {
    headers: layout.headers,
    donors,
    problems: toProblems(findings, layout.headers, donors),
    assumed,
    otherColumns: otherColumns(layout.headers, columns),
  };
}

function withholdNamesakes(donors: readonly Donor[], column: number, findings: Finding[]): void {
  const mayBeAnonymous = likenessTo(donors.filter((donor) => donor.anonymous));
  for (const donor of donors) {
    if (donor.anonymous || !mayBeAnonymous(donor)) continue;
    donor.anonymous = true;
    const message =
      'An anonymous donor has the same name, so it is kept off the wall. If they are two, give each an id';
    findings.push({ row: donor.rows[0] ?? 0, column, message });
  }
}

function otherColumns(headers: readonly string[], columns: Columns): number[] {
  const { chosen, recognition, displayName, name, first, last, amount, hide, publish } = columns;
  const taken = [chosen, recognition, displayName, name, first, last, amount, hide, publish].flat();
  return [...headers.keys()].filter((column) => !taken.includes(column));
}
