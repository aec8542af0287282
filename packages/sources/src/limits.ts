export const tableLimits = { bytes: 200 * 1024 * 1024, rows: 2_000_000, columns: 500 } as const;

export const pastLimit = (limit: string): string =>
  `is past the limit of ${limit} for a donor file. Export less, or split the file.`;
export const TOO_MANY_ROWS = pastLimit(`${tableLimits.rows / 1e6} million rows`);
export const TOO_MANY_COLUMNS = pastLimit(`${tableLimits.columns} columns`);
