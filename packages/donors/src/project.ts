import type { Donor, DonorFile, SortKey } from './donor';
import { filingOf } from './filing';
import { join } from './name-format';
import { likenessTo, numberedApart, partnerAmong } from './privacy';

export interface PublicDonor {
  name: string;
  /** Only when sorted by surname. */
  sortKey?: string;
  /** Only those asked for that are not empty. */
  fields?: Record<string, string>;
}

export interface PublicList {
  donors: PublicDonor[];
  anonymous: number;
}

export interface ProjectOptions {
  /** From a variable's name to its column. */
  columns: Record<string, number>;
  sort: 'source' | 'surname';
  locale: string;
  /** The canvas's other donor files: whoever is anonymous in one of them is withheld here too. */
  others?: DonorFile[];
}

/** As much of a donor as a projection is made from. */
export type Giver = Pick<Donor, 'name' | 'id' | 'nameKeys' | 'anonymous' | 'gave' | 'cells' | 'filing'>;

/** The one function that makes the public projection. Screens get nothing else. */
export function project(file: { donors: Giver[] }, { columns, sort, locale, others = [] }: ProjectOptions): PublicList {
  const isAnonymousElsewhere = anonymityIn(others, file);
  const givers = file.donors.filter((donor) => donor.gave);
  const shown = givers.filter((donor) => !donor.anonymous && !isAnonymousElsewhere(donor));
  const anonymous = givers.length - shown.length;
  const asked = Object.entries(columns);
  if (sort === 'source') return { donors: shown.map((donor) => publicDonor(donor, asked)), anonymous };

  const filed = shown.map(fileGiver).sort(surnameOrder(locale, shown.some(isFiledByNumber)));
  return { donors: filed.map(({ donor, filing }) => publicDonor(donor, asked, filing)), anonymous };
}

export interface FiledGiver {
  donor: Giver;
  filing: SortKey;
  surname: string;
}

export function fileGiver(donor: Giver): FiledGiver {
  const filing = donor.filing ?? filingOf(donor.name);
  return { donor, filing, surname: filing[0].replace(/[‘’ʼ]/g, "'").replace(/^'/, '') };
}

/** Comparing by number is much slower, and only a sort column of numbers needs it. */
export const isFiledByNumber = (donor: Giver): boolean => /^\d/.test(donor.filing?.[0] ?? '');

type Filed = Omit<FiledGiver, 'donor'>;

export function surnameOrder(locale: string, numeric: boolean): (a: Filed, b: Filed) => number {
  const { compare } = new Intl.Collator(locale, { numeric });
  return (a, b) => compare(a.surname, b.surname) || compare(a.filing[1], b.filing[1]);
}

/** The rows that `project` withholds only because of `others`, so that staff can be told. */
export function withheldRows(file: DonorFile, others: readonly DonorFile[]): number[] {
  const isAnonymousElsewhere = anonymityIn(others, file);
  return file.donors.flatMap((donor) => (!donor.anonymous && isAnonymousElsewhere(donor) ? donor.rows : []));
}

function anonymityIn(others: readonly DonorFile[], own: { donors: Giver[] }): (donor: Giver) => boolean {
  const hidden = others.flatMap((file) => {
    const anonymous = file === own ? [] : file.donors.filter((donor) => donor.anonymous);
    return anonymous.length > 0 && numberedApart(own, file)
      ? anonymous.map((donor) => ({ ...donor, id: '' }))
      : anonymous;
  });
  const isNamesake = likenessTo(hidden);
  const namesPartner = partnerAmong(hidden);
  return (donor) => isNamesake(donor) || namesPartner(donor);
}

/** `asked` has each variable with its column. `filing` is for a list that is sorted by surname. */
export function publicDonor({ name, cells }: Giver, asked: readonly [string, number][], filing?: SortKey): PublicDonor {
  const fields = asked.map(([variable, column]) => [variable, cells[column]]).filter(([, cell]) => cell);
  const donor: PublicDonor = fields.length > 0 ? { name, fields: Object.fromEntries(fields) } : { name };
  if (filing) donor.sortKey = sortKey(name, filing);
  return donor;
}

/** Gives away no more than the name does, but for the letter that it stands under. */
function sortKey(name: string, [surname, rest]: SortKey): string {
  const shown = name.toLowerCase();
  const isShown = (part: string): boolean =>
    part
      .toLowerCase()
      .split(' ')
      .every((word) => shown.includes(word));
  // A sort column of numbers names no letter, so an anchor goes by the name.
  if (/^\d+$/.test(surname)) return name;
  if (!isShown(surname)) return [...surname][0] ?? '';
  return isShown(rest) ? join(', ', surname, rest) : surname;
}
