import type { Lazy } from './lazy';

/** How a cell looks. Only what differs from plain black text on white is set. */
export interface CellStyle {
  /** Any part of its text is struck through. */
  struck?: true;
  bold?: true;
  italic?: true;
  /** The colours of its letters and its background, as `rrggbb`. */
  color?: string;
  fill?: string;
  /** It is stored as a number, so a point in it is the decimal mark. */
  number?: true;
  /** The sign or code that its number format shows. */
  currency?: string;
}

export interface CellComment {
  /** As the spreadsheet counts. */
  row: number;
  /** From 0. */
  column: number;
  text: string;
}

/** Cells of one column that are merged over several rows. Each of those rows holds the value. */
export interface MergedRows {
  column: number;
  firstRow: number;
  lastRow: number;
}

/** One sheet of a workbook, or all of a text file. */
export interface Sheet {
  /** Absent in a format that has no sheets. */
  sheet?: string;
  hidden?: boolean;
  /** Without the empty rows. Cells keep their spaces, by which `Ames, Corin` can later be told from two cells. */
  rows: Lazy<string[]>;
  /** As the spreadsheet counts. */
  rowNumbers: number[];
  /** By position in `rows`, then by column. Rows that look alike share one array. */
  styles?: (readonly (CellStyle | undefined)[] | undefined)[];
  /** The numbers of the rows that are hidden, or filtered out of view. */
  hiddenRows?: ReadonlySet<number>;
  comments?: CellComment[];
  merges?: MergedRows[];
}

/** A code page that a file may be in. */
export interface EncodingCandidate {
  name: string;
  /** Where it is used, such as "Turkish". */
  region: string;
  /** What it makes of the bytes on which the candidates differ, in the same order for each. */
  letters: string[];
}

/** A file as cells: the sheet that was asked for, or else the first that shows and has anything in it. */
export interface Table extends Sheet {
  /** Every sheet's name, in the workbook's order. */
  sheets?: string[];
  /** The other sheets that have anything in them, hidden ones too. */
  otherSheets?: Sheet[];
  /** Only where the bytes do not settle the code page. The first is the one that was used. */
  encodings?: EncodingCandidate[];
}
