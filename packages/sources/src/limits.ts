export const tableLimits = { bytes: 200 * 1024 * 1024, rows: 2_000_000, columns: 500 } as const;
