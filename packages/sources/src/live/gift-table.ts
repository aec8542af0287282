import { headerKey, type Mapping, matchHeader, type Role } from '#donors';
import type { ConnectorTable } from './connector';

const donorColumns = {
  id: 'Donor ID',
  hide: 'Anonymous',
  kind: 'Contact Type',
  title: 'Prefix',
  first: 'First Name',
  middle: 'Middle Name',
  last: 'Last Name',
  suffix: 'Suffix',
  organisation: 'Organization Name',
  partnerFirst: 'Spouse First Name',
  partnerLast: 'Spouse Last Name',
  partnerDeceased: 'Spouse Deceased',
  deceased: 'Deceased',
  household: 'Household ID',
} satisfies Partial<Record<Role, string>>;

const giftColumns = {
  giftId: 'Gift ID',
  date: 'Gift Date',
  amount: 'Amount',
  giftType: 'Gift Type',
  pledgeId: 'Pledge ID',
  fund: 'Fund',
  campaign: 'Campaign',
  hideGift: 'Gift Is Quiet',
} satisfies Partial<Record<Role, string>>;

export type GiftRow = Partial<Record<keyof typeof giftColumns, string>>;

export interface DonorRows {
  donor: Partial<Record<keyof typeof donorColumns, string>>;
  fields: Record<string, string | undefined>;
  gifts: GiftRow[];
}

/** A site's custom field may hold a name or a request for anonymity, but must not pass for an id or an amount. */
const CUSTOM_FIELD_ROLES = /^(recognition|hide|publish|sort|deceased|partner\w+|memoryOf|honourOf|email)$/;

function hasRole(field: string): boolean {
  const match = matchHeader(field);
  return match !== undefined && CUSTOM_FIELD_ROLES.test(match.role) && (!match.isWeak || match.role === 'recognition');
}

/** A CRM's donors as a file with a row a gift. What is said of a donor stands in their first row. */
export function giftTable(fields: string[], donors: () => Iterable<DonorRows>): ConnectorTable {
  const fixed = Object.entries({ ...donorColumns, ...giftColumns });
  const mapping: Mapping = Object.fromEntries(fixed.map(([role, header]) => [headerKey(header), role as Role]));
  const headers = fields.map((field) => {
    if (hasRole(field)) return field;
    const header = Object.hasOwn(mapping, headerKey(field)) ? `${field} field` : field;
    mapping[headerKey(header)] = 'field';
    return header;
  });
  const cellsOf = (columns: object, row: Record<string, string | undefined>): string[] =>
    Object.keys(columns).map((role) => row[role] ?? '');

  function* rows(): Generator<string[]> {
    yield [...fixed.map(([, header]) => header), ...headers];
    for (const { donor, fields: values, gifts } of donors()) {
      // A blank anonymity cell may read as unclear, so the site's custom fields are in every row.
      const customCells = fields.map((field) => values[field] ?? '');
      for (const [index, gift] of gifts.entries())
        yield [
          ...cellsOf(donorColumns, index === 0 ? donor : { id: donor.id }),
          ...cellsOf(giftColumns, gift),
          ...customCells,
        ];
    }
  }
  return { rows, mapping, idColumn: 0 };
}

/** Adds an item to the list that a map holds under a key. */
export function appendTo<Item>(map: Map<string, Item[]>, key: string, item: Item): void {
  map.get(key)?.push(item) ?? map.set(key, [item]);
}
