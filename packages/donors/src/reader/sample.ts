import type { Row } from '../donor';

/** The top of a table, by which its columns are judged. */
export interface Sample {
  headers: string[];
  /** The header's row id; 0 without one. */
  headerRow: number;
  rows: Row[];
}

/** The filled cells of a column. */
export const cellsIn = ({ rows }: Sample, column: number): string[] =>
  rows.map(({ cells }) => cells[column] ?? '').filter(Boolean);
