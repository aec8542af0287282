import type { Gift } from './gift';
import type { NameParts } from './row-name';

/** The donor has asked for it, or their row leaves it in doubt. Either keeps the name off the wall. */
export type Anonymity = 'asked' | 'unclear';

/** Where a name stands in the order by surname. */
export type Filing = readonly [surname: string, rest: string];

/** Private: only what `project` makes of it may leave the server. */
export interface Donor {
  /** As a wall would show it. */
  name: string;
  /** Empty where the file gives none. */
  id: string;
  email: string;
  household: string;
  parts: NameParts;
  anonymous: Anonymity | undefined;
  gifts: Gift[];
  /** False when none of their gifts counts. They are kept because their anonymity still holds elsewhere. */
  gave: boolean;
  /** The total of the gifts that count. */
  cents: number | null;
  /** By column: the first that is filled among their rows, and in the amount's column their total. */
  cells: string[];
  /** As the spreadsheet counts. */
  rows: number[];
  /** Every name that the file gives them, in the form in which names are compared. */
  nameKeys: string[];
  /** Where the file's columns settle it; otherwise it is worked out from the name. */
  filing: Filing | undefined;
}

export interface Problem {
  row: number;
  column: string;
  message: string;
}

export interface DonorFile {
  /** By position in the spreadsheet; empty where a column has none. */
  headers: string[];
  /** Anonymous ones included. */
  donors: Donor[];
  problems: Problem[];
  /** The same, by column and with their cells, for staff who see the rows anyway. */
  findings: Finding[];
  assumed: string[];
  /** The columns that hold neither the name, the amount nor a wish for privacy. */
  otherColumns: number[];
}

export interface Row {
  number: number;
  cells: string[];
  /** How many cells it has beyond the header's; its values may then stand in the wrong columns. */
  surplus: number;
}

/** A problem before it is known whether its cell is safe to quote. With a `cell`, the message follows on from it. */
export interface Finding {
  row: number;
  column: number;
  message: string;
  cell?: string;
}
