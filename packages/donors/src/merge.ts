import type { ColumnChoice } from './columns';
import type { Donor, Finding } from './donor';
import type { Entry } from './entries';
import { countedGifts, totalOf } from './gift';

/** A donor whose rows are still coming. */
interface Group extends Donor {
  /** The row whose name is shown. */
  lead: number;
  isRecognition: boolean;
  /** Empty until a row names one; null once two rows have named different ones. */
  currency: string | null;
}

const contactOf = ({ email, name }: Entry): string =>
  email && (name.keys[0] || name.isPlaceholder) ? `${email}\n${name.keys[0] ?? ''}` : '';

function groupOf({ row, parts, name, id, email, household, anonymity, gift, currency }: Entry): Group {
  const counts = gift.kind !== 'void' && gift.kind !== 'soft';
  return {
    name: name.shown,
    parts,
    id,
    email,
    household,
    anonymous: anonymity,
    gave: counts,
    cents: null,
    gifts: [gift],
    cells: gift.kind === 'void' ? [] : row.cells,
    rows: [row.number],
    nameKeys: name.keys,
    filing: name.filing,
    lead: row.number,
    isRecognition: name.isRecognition,
    currency: counts && gift.cents !== null ? currency : '',
  };
}

/** Gathers rows into donors: one for each id, or failing that each e-mail address and name, in the order of their first rows. */
export class Merger {
  readonly #choice: ColumnChoice;
  readonly #findings: Finding[];
  readonly #groups = new Map<string | number, Group>();
  /** Where two ids share an address and a name, a row without an id belongs to neither. */
  readonly #idsByContact = new Map<string, string>();
  readonly #giftRows = new Map<string, number>();
  readonly #otherNames: { group: Group; row: number }[] = [];
  readonly #currencies = new Set<string>();

  constructor(choice: ColumnChoice, findings: Finding[]) {
    this.#choice = choice;
    this.#findings = findings;
  }

  add(entry: Entry): void {
    const { id, row } = entry;
    const contact = contactOf(entry);
    if (id && contact) this.#idsByContact.set(contact, (this.#idsByContact.get(contact) ?? id) === id ? id : '');
    this.#checkGift(entry);
    const key = id ? `id ${id}` : contact || row.number;
    const group = this.#groups.get(key);
    if (group) this.#absorb(group, groupOf(entry));
    else this.#groups.set(key, groupOf(entry));
  }

  donors(): Donor[] {
    for (const [contact, id] of this.#idsByContact) {
      const [withId, without] = [this.#groups.get(`id ${id}`), this.#groups.get(contact)];
      if (!withId || !without) continue;
      this.#absorb(withId, without);
      this.#groups.delete(contact);
    }
    for (const { group, row } of this.#otherNames) {
      if (!group.anonymous && group.gave)
        this.#report(
          row,
          this.#choice.nameColumn,
          `Row ${group.lead} has the same id and another name, which is the one shown`,
        );
    }
    return [...this.#groups.values()]
      .filter((group) => this.#close(group))
      .sort((a, b) => (a.rows[0] ?? 0) - (b.rows[0] ?? 0));
  }

  #report(row: number, column: number | undefined, message: string): void {
    this.#findings.push({ row, column: column ?? 0, message });
  }

  #checkGift({ gift, row, currency }: Entry): void {
    const { columns } = this.#choice;
    if (gift.kind === 'void' || gift.kind === 'soft') return;
    if (currency && this.#currencies.size === 1 && !this.#currencies.has(currency)) {
      const both = [...this.#currencies, currency].map((one) => (one.length <= 3 ? one : 'another')).join(' and ');
      this.#report(
        row.number,
        (columns.currency ?? columns.amount)?.[0],
        `The file has more than one currency (${both}), and nothing is converted. Export it in one`,
      );
    }
    if (currency) this.#currencies.add(currency);
    if (!gift.id) return;
    // A refund, and each fund of a split gift, may repeat its id.
    const key = [gift.id, gift.fund, gift.campaign, gift.kind, Math.sign(gift.cents ?? 1)].join('\n');
    const first = this.#giftRows.get(key);
    if (first === undefined) this.#giftRows.set(key, row.number);
    else {
      this.#report(row.number, columns.giftId?.[0], `Row ${first} has the same gift id, so this row does not count`);
      gift.kind = 'void';
    }
  }

  #absorb(group: Group, more: Group): void {
    const leads = more.name !== '' && (group.name === '' || (more.isRecognition && !group.isRecognition));
    const differs = group.name !== '' && more.name !== '' && !more.nameKeys.some((key) => group.nameKeys.includes(key));
    if (differs) this.#otherNames.push({ group, row: leads ? group.lead : more.lead });
    if (leads)
      Object.assign(group, {
        name: more.name,
        parts: more.parts,
        filing: more.filing,
        lead: more.lead,
        isRecognition: more.isRecognition,
      });
    if (more.nameKeys.some((key) => !group.nameKeys.includes(key)))
      group.nameKeys = [...new Set([...group.nameKeys, ...more.nameKeys])];
    if (group.anonymous !== 'asked') group.anonymous = more.anonymous ?? group.anonymous;
    group.currency =
      group.currency === ''
        ? more.currency
        : more.currency === '' || more.currency === group.currency
          ? group.currency
          : null;
    group.email ||= more.email;
    group.household ||= more.household;
    group.gave ||= more.gave;
    for (const gift of more.gifts) group.gifts.push(gift);
    for (const row of more.rows) group.rows.push(row);
    for (const [column, cell] of more.cells.entries()) group.cells[column] ||= cell;
  }

  /** Returns false for a group that is no donor. */
  #close(group: Group): boolean {
    const { columns, nameColumn } = this.#choice;
    const hasName = group.name !== '' || group.anonymous !== undefined;
    group.rows.sort((a, b) => a - b);
    for (const row of hasName && group.gave ? [] : group.rows) {
      if (hasName)
        this.#report(
          row,
          (columns.status ?? columns.giftType)?.[0],
          'No gift of this donor counts, so they are left out',
        );
      else this.#report(row, nameColumn, 'The row has no name, and was left out');
    }
    group.cents = group.currency === null ? null : totalOf(countedGifts(group.gifts));
    const [amountColumn] = columns.amount ?? [];
    if (amountColumn !== undefined && group.gifts.length > 1)
      group.cells[amountColumn] = group.cents === null ? '' : (group.cents / 100).toFixed(2);
    return hasName;
  }
}
