/** `3 names`, `1 name`. */
export const pluralize = (count: number, singular: string, plural = `${singular}s`): string =>
  `${count.toLocaleString('en')} ${count === 1 ? singular : plural}`;

export const formatDateTime = (time: number): string =>
  new Date(time).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' });

/** As a date field has it. */
export const formatIsoDate = (time: number): string => new Date(time).toLocaleDateString('sv');

/** A message that begins with a file's name or a prop's is left as it is. */
export const capitalised = (message: string): string =>
  message.replace(/^\p{Ll}(?=\p{L}* )/u, (letter) => letter.toUpperCase());

/** A day such as 2026-03-09, which is the same day in every time zone. */
export const formatDay = (day: string): string =>
  new Date(day).toLocaleDateString(undefined, { dateStyle: 'medium', timeZone: 'UTC' });

/** `3.2 MB`, `41 GB`. */
export function formatBytes(bytes: number): string {
  const power = Math.min(4, Math.max(1, Math.floor(Math.log10(bytes) / 3)));
  const amount = bytes / 1_000 ** power;
  return `${amount.toLocaleString('en', { maximumFractionDigits: amount < 10 ? 1 : 0 })} ${' kMGT'[power]}B`;
}

/** Whether an address leads nowhere but from the server's own computer. */
export const isLocalAddress = (address: string): boolean => /^https?:\/\/(localhost|127\.|\[::1\])/.test(address);
