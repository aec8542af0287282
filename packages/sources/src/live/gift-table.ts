import { headerKey, type Mapping, matchHeader, NAMES_RELATIVE, type Role } from '#donors';
import { type ConnectorTable, RECOGNITION } from './connector';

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

export interface DonorCells {
  donor: Partial<Record<keyof typeof donorColumns, string>>;
  fields: Record<string, string | undefined>;
  hasPrivateRelative?: boolean;
}

export interface DonorRows extends DonorCells {
  gifts: GiftRow[];
  relativesToCheck?: string[];
}

/** A site's custom field may hold a name or a request for anonymity, but must not pass for an id or an amount. */
const CUSTOM_FIELD_ROLES = /^(recognition|hide|publish|sort|deceased|partner\w+|memoryOf|honourOf|email)$/;

export function roleOfField(field: string): string | undefined {
  const match = matchHeader(field);
  return match && CUSTOM_FIELD_ROLES.test(match.role) && (!match.isWeak || match.role === 'recognition')
    ? match.role
    : undefined;
}

/** An unclear answer such as "Ask Jo First" must not pass for the name of someone else who is to be left off. */
const wishCell = (hide = ''): string => (['', 'yes', NAMES_RELATIVE].includes(hide) ? hide : `(${hide.toLowerCase()})`);

/** Yields a CRM's donors, and returns what staff should know of them. */
export type DonorWalk = Generator<DonorRows, string[]>;

/** A CRM's donors as a file with a row a gift. What is said of a donor stands in their first row. */
export function giftTable(
  fields: string[],
  donors: (recognitionOf: (id: string) => string | undefined) => DonorWalk,
): ConnectorTable {
  const fixed = Object.entries({ ...donorColumns, ...giftColumns });
  const mapping: Mapping = Object.fromEntries(fixed.map(([role, header]) => [headerKey(header), role as Role]));
  const headers = fields.map((field) => {
    if (roleOfField(field)) return field;
    const header = Object.hasOwn(mapping, headerKey(field)) ? `${field} field` : field;
    mapping[headerKey(header)] = 'field';
    return header;
  });
  const cellsOf = (columns: object, row: Record<string, string | undefined>): string[] =>
    Object.keys(columns).map((role) => row[role] ?? '');
  const withPrivateRelatives = new Set<string>();
  const relativesToCheck = new Map<string, string[]>();
  let remarks: string[] = [];

  function* rows(recognitionOf: Parameters<typeof donors>[0]): Generator<string[]> {
    yield [...fixed.map(([, header]) => header), ...headers];
    const walk = donors(recognitionOf);
    let step = walk.next();
    for (; !step.done; step = walk.next()) {
      const { donor, fields: values, gifts, hasPrivateRelative, relativesToCheck: relatives } = step.value;
      if (hasPrivateRelative) withPrivateRelatives.add(donor.id ?? '');
      if (relatives?.length) relativesToCheck.set(donor.id ?? '', relatives);
      const firstCells = fields.map((field) => values[field] ?? '');
      // A blank anonymity cell may read as unclear, so the site's custom fields are in every row.
      const laterCells = firstCells.map((cell, column) => (fields[column] === RECOGNITION ? '' : cell));
      for (const [index, gift] of gifts.entries())
        yield [
          ...cellsOf(donorColumns, index === 0 ? { ...donor, hide: wishCell(donor.hide) } : { id: donor.id }),
          ...cellsOf(giftColumns, gift),
          ...(index === 0 ? firstCells : laterCells),
        ];
    }
    remarks = step.value;
  }
  return { rows, mapping, idColumn: 0, withPrivateRelatives, relativesToCheck, remarks: () => remarks };
}
