/** The page of the manual for each part of the editor, by the start of its path. The first that fits counts. */
export const guides: [section: string, page: string][] = [
  ['/start', 'guides/first-wall'],
  ['/canvases', 'guides/designing-a-wall'],
  ['/donors/import', 'guides/monthly-update#import-a-new-file'],
  ['/donors/duplicates', 'guides/monthly-update#merge-a-duplicate'],
  ['/donors/lists', 'reference/stored-donors#lists-and-levels'],
  ['/donors/fields', 'reference/stored-donors#fields'],
  ['/donors/sources', 'guides/crms'],
  ['/donors/promises', 'guides/promises'],
  ['/donors/reports', 'guides/promises#print-a-report-for-a-donor'],
  ['/donors/roll', 'guides/promises#print-the-honour-roll'],
  ['/donors/links', 'guides/private-links'],
  ['/donors/proof', 'guides/monthly-update#proofread-the-wall'],
  ['/donors', 'guides/monthly-update'],
  ['/campaigns/pledges', 'guides/gala-night#approve-pledges'],
  ['/campaigns/receipts', 'reference/receipts'],
  ['/campaigns', 'guides/gala-night'],
  ['/screens/schedules', 'guides/installing-a-screen#set-its-hours'],
  ['/screens/names', 'reference/screens#names-shown'],
  ['/screens/values', 'reference/device-api#last-values'],
  ['/screens', 'guides/installing-a-screen'],
  ['/people/sso', 'guides/single-sign-on'],
  ['/people/keys', 'reference/device-api#keys'],
  ['/people/retention', 'reference/operations#retention'],
  ['/people', 'reference/security#accounts-and-roles'],
  ['/server', 'guides/backups'],
];

/** The first page, which has no guide of its own, gets the manual's index. */
export function guidePath(editorPath: string): string {
  const [, page] = guides.find(([section]) => `${editorPath}/`.startsWith(`${section}/`)) ?? [];
  return page ? `/manual/${page}` : '/manual';
}
