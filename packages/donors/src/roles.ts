/** What a column can be read as. These names are stored in each source's mapping. */
export const roles = [
  ...(['hide', 'publish', 'hideGift'] as const),
  ...(['recognition', 'displayName', 'name', 'organisation', 'sort'] as const),
  ...(['title', 'titleOrJob', 'first', 'middle', 'particle', 'last', 'secondLast', 'suffix'] as const),
  ...(['partnerTitle', 'partnerFirst', 'partnerMiddle', 'partnerLast', 'partnerSuffix', 'partnerName'] as const),
  ...(['deceased', 'partnerDeceased', 'partnerFormer', 'memoryOf', 'honourOf'] as const),
  ...(['kind', 'isOrganisation', 'donorId', 'accountId', 'id', 'email', 'household', 'level'] as const),
  ...(['amount', 'total', 'refunded', 'paidOut', 'currency', 'date', 'fund', 'campaign'] as const),
  ...(['status', 'giftType', 'giftId', 'pledgeId', 'splitOf'] as const),
];

export type Role = (typeof roles)[number];

export const partnerRoles = roles.filter((role) => role.startsWith('partner'));

/** The columns that have each role. `chosen` is the one that a source names, and `years` hold a total for each year. */
export type Columns = Partial<Record<Role | 'chosen' | 'years', number[]>>;

/** What staff have said that columns are, by `mappingKey`. A field is kept under its header. */
export type Mapping = Record<string, Role | 'field' | 'ignore'>;

const NAME_ROLES: ReadonlySet<string | undefined> = new Set([
  'recognition',
  'displayName',
  'name',
  'first',
  'last',
  'organisation',
]);

export const namesDonor = (role: string | undefined): boolean => NAME_ROLES.has(role);

export function columnLetter(column: number): string {
  return (column >= 26 ? columnLetter(Math.floor(column / 26) - 1) : '') + String.fromCharCode(65 + (column % 26));
}
