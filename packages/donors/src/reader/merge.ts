import { copyOf } from '../cells';
import type { Donor, Finding, NameParts } from '../donor';
import { countedGifts, type Gift, totalOf } from '../gift';
import type { RowName } from '../row-name';
import type { ColumnChoice } from './columns';
import type { Entry } from './entries';
import { capitalised, type Places } from './places';

/** A donor whose rows are still coming. */
interface Group extends Donor {
  /** The row whose name is shown. */
  lead: number;
  isRecognition: boolean;
  /** Empty until a row names one; null once two rows have named different ones. */
  currency: string | null;
  /** The columns of the table that its first row is in. */
  choice: ColumnChoice;
}

const contactOf = (email: string, nameKey = '', isPlaceholder = true): string =>
  email && (nameKey || isPlaceholder) ? `${email}\n${nameKey}` : '';

const partOf = ({ id, fund, campaign, kind, cents }: Gift): string =>
  [id, fund, campaign, kind, Math.sign(cents ?? 1)].join('\n');

/** Pushing onto a short array makes room for sixteen more, which over all donors is most of their memory. */
function appended<Item>(items: Item[], more: Item[]): Item[] {
  if (items.length < 32) return items.concat(more);
  for (const item of more) items.push(item);
  return items;
}

const counts = ({ kind }: Gift): boolean => kind !== 'void' && kind !== 'soft';

function sameParts(a: NameParts, b: NameParts): boolean {
  let count = 0;
  for (const role in a)
    if (a[role as keyof NameParts] === b[role as keyof NameParts]) count++;
    else return false;
  return count === Object.keys(b).length;
}

function groupOf({ row, parts, name, id, email, household, privacy, gifts, currency, choice }: Entry): Group {
  const [gift] = gifts;
  const gave = gift !== undefined && counts(gift);
  return {
    name: name.shown,
    parts,
    id,
    email,
    household,
    anonymous: privacy.asked ? 'asked' : undefined,
    gave,
    cents: null,
    gifts,
    cells: gift?.kind === 'void' ? [] : row.cells,
    rows: [row.number],
    nameKeys: name.keys,
    filing: name.filing,
    lead: row.number,
    isRecognition: name.isRecognition,
    currency: gave && gift.cents !== null ? currency : '',
    choice,
  };
}

function withoutRowText(group: Group): Group {
  const email = copyOf(group.email);
  group.email = email;
  group.cells = group.cells.map((cell) => (cell === email ? email : copyOf(cell)));
  return group;
}

/** Gathers rows into donors: one for each id, or failing that each e-mail address and name, in the order of their first rows. */
export class Merger {
  /** The ids of the rows that turned out to have no name. */
  readonly nameless: number[] = [];
  /** The ids of the first two rows with amounts that have only a name in common. */
  namesakes: number[] = [];
  readonly #places: Places;
  readonly #joinsNamesakes: boolean;
  /** By name, the last donor who has neither an id nor an address. */
  readonly #byName = new Map<string, Group>();
  readonly #findings: Finding[];
  readonly #byId = new Map<string | number, Group>();
  /** By address and name; or, with no address, by row. */
  readonly #others = new Map<string | number, Group>();
  readonly #moreAddresses: [Group, string][] = [];
  /** The first gift of each id, and the other parts of those that have more. */
  readonly #gifts = new Map<string, Gift>();
  readonly #parts = new Set<string>();
  readonly #otherNames: { group: Group; row: number }[] = [];
  readonly #currencies = new Set<string>();
  /** The own rows of split gifts, and the ids of those whose parts are in the file. */
  readonly #mains: Gift[] = [];
  readonly #split = new Set<string>();
  #last: { group: Group; row: number } | undefined;

  /** With `joinsNamesakes`, rows that have only a name in common are one donor. */
  constructor(places: Places, findings: Finding[], joinsNamesakes: boolean) {
    this.#joinsNamesakes = joinsNamesakes;
    this.#places = places;
    this.#findings = findings;
  }

  /** The name that a donor has already, if these are its parts. */
  readonly knownName = (id: string, parts: NameParts): RowName | undefined => {
    const group = this.#byId.get(id);
    if (!group || group.anonymous || !sameParts(group.parts, parts)) return undefined;
    return {
      shown: group.name,
      isRecognition: group.isRecognition,
      isPlaceholder: false,
      keys: group.nameKeys,
      filing: group.filing,
    };
  };

  add(entry: Entry): void {
    const { row, name, choice } = entry;
    const holder = this.#byId.get(entry.id);
    // Each sheet of a hand-kept workbook may count from its own 1.
    if (
      holder &&
      holder.choice !== choice &&
      name.keys.length > 0 &&
      !name.keys.some((key) => holder.nameKeys.includes(key))
    )
      entry.id = '';
    const { id } = entry;

    this.#checkGift(entry);
    const [groups, key] = id
      ? [this.#byId, id]
      : [this.#others, contactOf(entry.email, name.keys[0], name.isPlaceholder) || row.number];
    const above = row.sameAs !== undefined && row.sameAs === this.#last?.row ? this.#last.group : undefined;
    const own = groupOf(entry);
    const isAbove = above && (!name.shown || name.shown === above.name);
    const group = isAbove ? above : typeof key === 'number' ? this.#namesakeOf(own) : groups.get(key);
    if (group) this.#absorb(group, own);
    else groups.set(key, withoutRowText(own));
    if (row.sameAs === undefined) this.#last = { group: group ?? own, row: row.number };
    if (id && group?.email && entry.email && entry.email !== group.email)
      this.#moreAddresses.push([group, entry.email]);
  }

  donors(): Donor[] {
    this.#gifts.clear();
    for (const gift of this.#mains) if (this.#split.has(gift.id)) gift.kind = 'void';
    // Where two ids share an address and a name, a row without an id belongs to neither.
    const owners = new Map<string, Group | undefined>();
    const addresses =
      this.#others.size > 0
        ? [...[...this.#byId.values()].map((group) => [group, group.email] as const), ...this.#moreAddresses]
        : [];
    for (const [group, email] of addresses) {
      for (const contact of (group.nameKeys.length > 0 ? group.nameKeys : ['']).map((key) => contactOf(email, key))) {
        if (this.#others.has(contact))
          owners.set(contact, owners.has(contact) && owners.get(contact) !== group ? undefined : group);
      }
    }
    for (const [contact, owner] of owners) {
      if (!owner) continue;
      this.#absorb(owner, this.#others.get(contact) as Group);
      this.#others.delete(contact);
    }
    for (const { group, row } of this.#otherNames) {
      if (!group.anonymous && group.gave)
        this.#report(
          row,
          group.choice.nameColumn,
          `${capitalised(this.#places.describe(group.lead))} has the same id and another name, which is the one shown`,
        );
    }
    return [...this.#byId.values(), ...this.#others.values()]
      .filter((group) => this.#close(group))
      .sort((a, b) => (a.rows[0] ?? 0) - (b.rows[0] ?? 0));
  }

  /** A payment or a refund belongs to the gift before it. Other rows of one name are two donors, unless staff say not. */
  #namesakeOf(group: Group): Group | undefined {
    const [key] = group.nameKeys;
    const [gift] = group.gifts;
    if (!key || !gift || (gift.cents === null && !this.#joinsNamesakes)) return undefined;
    const earlier = this.#byName.get(key);
    if (
      earlier &&
      this.namesakes.length === 0 &&
      !gift.kind &&
      (gift.cents ?? 0) >= 0 &&
      !earlier.anonymous &&
      !group.anonymous
    )
      this.namesakes = [earlier.lead, group.lead];
    if (earlier && (this.#joinsNamesakes || gift.kind === 'payment' || (gift.cents ?? 0) < 0)) return earlier;
    this.#byName.set(key, group);
    return undefined;
  }

  #report(row: number, column: number | undefined, message: string): void {
    this.#findings.push({ row, column: column ?? 0, message });
  }

  #checkGift({ gifts: [gift], row, currency, choice, isMain, splitOf }: Entry): void {
    const { columns, vendor } = choice;
    if (!gift || !counts(gift)) return;
    if (isMain) this.#mains.push(gift);
    if (splitOf) this.#split.add(splitOf);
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
    const first = this.#gifts.get(gift.id);
    if (!first) this.#gifts.set(gift.id, gift);
    // A refund, and each fund of a split gift, may repeat its id.
    else if (vendor?.repeatsGifts && first.cents === gift.cents && first.fund === gift.fund) gift.kind = 'void';
    else if (partOf(first) === partOf(gift) || this.#parts.size === this.#parts.add(partOf(gift)).size) {
      this.#report(row.number, columns.giftId?.[0], 'An earlier row has the same gift id, so this one does not count');
      gift.kind = 'void';
    }
  }

  /** A donor's total may stand on each of their rows. The last one counts. */
  #dropRepeatedTotals(group: Group): void {
    const totals = new Map<string, Gift>();
    for (const gift of group.gifts)
      if (gift.total)
        totals.set(`${gift.date.slice(0, group.choice.columns.years ? 4 : 0)} ${gift.fund} ${gift.campaign}`, gift);
    const kept = new Set(totals.values());
    const dropped = group.gifts.filter((gift) => gift.total && !kept.has(gift));
    if (dropped.some(({ cents }) => ![...kept].some((gift) => gift.cents === cents)))
      this.#report(
        group.rows.at(-1) ?? 0,
        group.choice.columns.amount?.[0],
        'An earlier row has another total for this donor. This one counts; if the rows are gifts, have the column read as an amount',
      );
    group.gifts = group.gifts.filter((gift) => !gift.total || kept.has(gift));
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
    group.gifts = appended(group.gifts, more.gifts);
    group.rows = appended(group.rows, more.rows);
    for (let column = 0; column < more.cells.length; column++)
      group.cells[column] ||= copyOf(more.cells[column] as string);
  }

  /** Returns false for a group that is no donor. */
  #close(group: Group): boolean {
    const { columns, nameColumn } = group.choice;
    const hasName = group.name !== '' || group.anonymous !== undefined;
    group.rows.sort((a, b) => a - b);
    if (group.rows.length > 1 && group.gifts.some(({ total }) => total)) this.#dropRepeatedTotals(group);
    group.cents = group.currency === null ? null : totalOf(countedGifts(group.gifts));
    // Whoever was only paid, or had it all back, has given nothing.
    if (group.cents !== null && group.cents <= 0 && group.gifts.some(({ cents }) => (cents ?? 0) < 0))
      group.gave = false;
    if (!hasName) this.nameless.push(...group.rows);
    for (const row of hasName && (group.gave || group.gifts.length === 0) ? [] : group.rows) {
      if (hasName)
        this.#report(
          row,
          (columns.status ?? columns.giftType ?? columns.amount)?.[0],
          'No gift of this donor counts, so they are left out',
        );
      else this.#report(row, nameColumn, 'The row has no name, and was left out');
    }
    const [amountColumn] = columns.amount ?? [];
    if (amountColumn !== undefined && group.gifts.length > 1)
      group.cells[amountColumn] = group.cents === null ? '' : (group.cents / 100).toFixed(2);
    return hasName;
  }
}
