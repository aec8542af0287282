import type { Gift } from './gift';
import type { Columns } from './roles';
import type { CellStyle } from './table';

/** The donor has asked for it, or their row leaves it in doubt. Either keeps the name off the wall. */
export type Anonymity = 'asked' | 'unclear';

/** Where a name stands in the order by surname. */
export type SortKey = readonly [surname: string, rest: string];

/** The cells that a name is made from, by role. Empty ones are left out, but for a column that a source has chosen. */
export type NameParts = Partial<Record<keyof Columns | 'titled', string>>;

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
  /** The keys of the questions about privacy that hold the name back. Empty where all of them have been answered. */
  doubts?: string[];
  gifts: Gift[];
  /** False when none of their gifts counts. They are kept because their anonymity still holds elsewhere. */
  gave: boolean;
  /** The total of the gifts that count. */
  cents: number | null;
  /** By column: the first that is filled among their rows, and in the amount's column their total. */
  cells: string[];
  /** The ids of their rows. */
  rows: number[];
  /** Every name that the file gives them, in the form in which names are compared. */
  nameKeys: string[];
  /** Where the file's columns settle it; otherwise it is worked out from the name. */
  filing: SortKey | undefined;
}

/** Where a row is, as the spreadsheet counts. The sheet is named only where several were read. */
export interface Place {
  row: number;
  sheet?: string;
}

export interface Problem extends Place {
  column: string;
  message: string;
}

/** By a question's id or key, one of its choices. */
export type Answers = Record<string, string>;

/** What a person should decide about a file. Nothing in it names a donor. */
export interface Question {
  id: string;
  /** Means the same in next month's file, even if the columns have moved, so answers are remembered under it. */
  key: string;
  text: string;
  choices: string[];
  /** For each choice, the words on its button. */
  labels: string[];
  answer?: string;
  /** How many names it keeps off the wall. */
  held: number;
  /** The ids of the first rows that it is about, and the column. */
  rows: number[];
  column?: number;
}

/** A row that gives the wall no name. */
export interface LeftOff {
  /** The row's id. */
  row: number;
  kind: 'anonymous' | 'held' | 'no gift' | 'no donor';
  reason: string;
  /** Answering this question with no makes the row a donor. */
  questionId?: string;
}

/** Free text that was not understood. */
export interface Note {
  row: number;
  column: number;
  text: string;
  /** It may name someone who is withheld, so only those who may see donors are shown it. */
  isPrivate?: boolean;
}

/** What became of every row, column and sheet. */
export interface Account {
  leftOff: LeftOff[];
  /** The ids of the questions by which staff have said that a row is a donor after all. */
  keptRows: string[];
  /** The columns that affect no name, amount or privacy. They are kept as fields. */
  unusedColumns: number[];
  sheets: { name: string; use: string }[];
  notes: Note[];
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
  /** The column of each donor's level. One that `isAdded` is not in the file: it holds what headings or sheets say. */
  level?: { column: number; isAdded: boolean };
  /** What its rows are. `amounts` could be either totals or gifts. */
  content: 'names' | 'totals' | 'gifts' | 'amounts';
  /** The years that have a column of totals. */
  years: number[];
  /** Answered ones included. */
  questions: Question[];
  account: Account;
  placeOf(row: number): Place;
}

export interface Row {
  /** Its id. On the first sheet that is the spreadsheet's own number; later sheets and side-by-side lists count on. */
  number: number;
  cells: string[];
  /** How many cells it has beyond the header's; its values may then stand in the wrong columns. */
  surplus: number;
  /** Any of those cells is filled. */
  overflows?: boolean;
  styles?: readonly (CellStyle | undefined)[] | undefined;
  /** The id of an earlier row whose name holds for this one too. */
  sameAs?: number | undefined;
}

/** A problem before it is known whether its cell is safe to quote. With a `cell`, the message follows on from it. */
export interface Finding {
  row: number;
  column: number;
  message: string;
  cell?: string;
}
