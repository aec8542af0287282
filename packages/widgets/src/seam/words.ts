const en = {
  search: 'Search for a name',
  noMatch: 'We could not find that name. Try another spelling.',
  found: 'Names found: #',
  close: 'Close',
  details: 'Details',
  space: 'space',
  backspace: 'Delete',
  clear: 'Clear',
  showAll: 'Show all',
  raisedOf: 'raised of #',
  anonymousOne: 'and one anonymous donor',
  anonymousMany: 'and # anonymous donors',
};

/** What the player says by itself. `#` stands for a number or an amount. */
export type Words = typeof en;

export const wordKeys = Object.keys(en) as (keyof Words)[];

export function wordsFor(_locale: string, replaced: Partial<Words>): Words {
  return { ...en, ...replaced };
}

export function withNumber(phrase: string, number: string | number): string {
  return phrase.replace('#', () => String(number));
}
