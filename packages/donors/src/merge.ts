import type { ColumnChoice } from './columns';
import type { Donor, Finding } from './donor';
import type { Gift } from './gifts';

/** One donor for each id, or failing that each e-mail address and name, in the order of their first rows. */
export function mergeGifts(gifts: readonly Gift[], choice: ColumnChoice, findings: Finding[]): Donor[] {
  const idsByContact = new Map<string, string>();
  for (const gift of gifts) {
    const contact = gift.id && contactOf(gift);
    // Where two ids share an address and a name, a row without an id belongs to neither.
    if (contact) idsByContact.set(contact, (idsByContact.get(contact) ?? gift.id) === gift.id ? gift.id : '');
  }
  const groups = new Map<string | Gift, Gift[]>();
  for (const gift of gifts) {
    const contact = gift.id ? '' : contactOf(gift);
    const id = gift.id || idsByContact.get(contact);
    const key = id ? `id ${id}` : contact || gift;
    const group = groups.get(key);
    if (group) group.push(gift);
    else groups.set(key, [gift]);
  }
  return [...groups.values()].flatMap((group) => donorOf(group, choice, findings) ?? []);
}

function contactOf({ email, name }: Gift): string {
  return email && (name.keys[0] || name.isPlaceholder) ? `${email}\n${name.keys[0] ?? ''}` : '';
}

function donorOf(
  gifts: readonly Gift[],
  { columns, nameColumn }: ColumnChoice,
  findings: Finding[],
): Donor | undefined {
  const report = (gift: Gift, column: number, message: string): void => {
    findings.push({ row: gift.row.number, column, message });
  };
  const anonymous = gifts.some((gift) => gift.anonymous);
  const counted = gifts.filter((gift) => gift.voidedBy === undefined);
  const named = gifts.filter((gift) => gift.name.shown !== '');
  const lead = named.find((gift) => gift.name.isRecognition) ?? named[0];
  if (!lead && !anonymous) {
    for (const gift of gifts) report(gift, nameColumn, 'The row has no name, and was left out');
    return undefined;
  }
  if (counted.length === 0) {
    for (const gift of gifts) report(gift, gift.voidedBy ?? 0, 'No gift of this donor counts, so they are left out');
  } else if (lead && !anonymous) {
    for (const gift of named) {
      if (gift === lead || gift.name.keys.some((key) => lead.name.keys.includes(key))) continue;
      report(gift, nameColumn, `Row ${lead.row.number} has the same id and another name, which is the one shown`);
    }
  }

  const amounts = counted.filter((gift) => gift.cents !== null);
  const currency = amounts.find((gift) => gift.currency)?.currency;
  const canAdd = amounts.length > 0 && amounts.every((gift) => !gift.currency || gift.currency === currency);
  const cents = canAdd ? amounts.reduce((sum, gift) => sum + (gift.cents ?? 0), 0) : null;

  const cells = mergedCells(counted);
  const [amountColumn] = columns.amount ?? [];
  if (amountColumn !== undefined && amounts.length > 1) {
    cells[amountColumn] = cents === null ? '' : (cents / 100).toFixed(2);
  }
  return {
    name: lead?.name.shown ?? '',
    id: gifts.find((gift) => gift.id)?.id ?? '',
    anonymous,
    gave: counted.length > 0,
    cents,
    cells,
    rows: gifts.map((gift) => gift.row.number),
    nameKeys: [...new Set(gifts.flatMap((gift) => gift.name.keys))],
    filing: lead?.name.filing,
  };
}

function mergedCells(gifts: readonly Gift[]): string[] {
  const cells: string[] = [];
  for (const gift of gifts) {
    gift.row.cells.forEach((cell, column) => {
      cells[column] ||= cell;
    });
  }
  return cells;
}
