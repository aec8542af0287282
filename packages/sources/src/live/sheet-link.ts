import type { ServiceAddresses } from './connector';

/** A Google sheet's link, in any of its forms. Undefined for another address. */
export function sheetOf(link: string): { id: string; published: boolean; gid: string | undefined } | undefined {
  const [, published, id] =
    /^(?:https?:\/\/)?docs\.google\.com\/(?:a\/[^/]+\/)?spreadsheets\/(?:u\/\d+\/)?d\/(e\/)?([\w-]+)/i.exec(
      link.trim(),
    ) ?? [];
  // Without a gid the first tab comes back, which 0 need not be.
  return id ? { id, published: Boolean(published), gid: [...link.matchAll(/[?#&]gid=(\d+)/g)].at(-1)?.[1] } : undefined;
}

export function csvAddressOf(link: string, addresses: ServiceAddresses): string {
  const sheet = sheetOf(link);
  if (!sheet) return link.trim();
  const { id, published, gid } = sheet;
  const path = published
    ? `e/${id}/pub?output=csv${gid ? `&gid=${gid}&single=true` : ''}`
    : `${id}/export?format=csv${gid ? `&gid=${gid}` : ''}`;
  return `${addresses.LAUREL_GOOGLE_DOCS_URL}/spreadsheets/d/${path}`;
}

/** A private sheet may answer 200 with a page. Plain servers label a CSV as almost anything else. */
export function refuseUnlessCsv(contentType: string): void {
  if (/html|json/i.test(contentType))
    throw new Error(
      'it gave a sign-in page or another web page, not a table. Share it with anyone who has the link, or use a service account',
    );
}
