import type { DateOrder } from '../date';
import type { Answers, Finding, LeftOff } from '../donor';
import type { Field } from '../field';
import type { Mapping } from '../roles';
import type { Places } from './places';
import type { Questions } from './questions';

export interface ReadOptions {
  /** A header or a column's letter. It is an error if the file has no such column. */
  nameColumn?: string | undefined;
  /** One of the four by name, or a pattern. */
  nameFormat?: string | undefined;
  /** With a sheet's name, only that sheet gives names. */
  sheet?: string | undefined;
  /** As the spreadsheet counts; 0 where there is none. Without it, the header is looked for. */
  headerRow?: number | undefined;
  /** The `headerSignature` of a row that staff once said was the header. */
  knownHeader?: string | undefined;
  mapping?: Mapping | undefined;
  answers?: Answers | undefined;
  dateOrder?: DateOrder | undefined;
  titles?: 'show' | 'hide' | undefined;
  /** What columns of these names must hold. */
  fields?: readonly Field[] | undefined;
  /** What staff have typed over, by row id and then column. A row that is null is left out. */
  mends?: Record<number, Record<number, string> | null> | undefined;
}

/** Text that is no donor's row: a title, a footnote, a comment or a line of a sheet of notes. */
export interface Remark {
  row: number;
  text: string;
  /** It stands under a wish for privacy, so any name in it is meant by that. */
  isUnderWish?: boolean;
  /** It stands in a donor's row, where it has been read as theirs already. */
  isOwn?: boolean;
}

/** What every step of making out a file's layout is given, and adds to. */
export interface ReaderContext {
  options: ReadOptions;
  questions: Questions;
  places: Places;
  assumed: string[];
  findings: Finding[];
  leftOff: LeftOff[];
  keptRows: string[];
  remarks: Remark[];
}
