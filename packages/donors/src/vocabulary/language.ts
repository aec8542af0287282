import type { Role } from '../roles';

/**
 * Words and phrases parted by commas. Letter case, accents and punctuation do not matter. A star stands for any letters
 * at the start or the end of a word, except in `headers` and the lists that qualify them.
 */
export type Phrases = string;

/** What the reader knows of one language. To teach it a word, add the word to its list. */
export interface Language {
  /** A column's header, without the words below that may stand around it. */
  headers: Partial<Record<Role, Phrases>>;
  /** Words that change nothing in a header, such as "your". */
  headerFillers: Phrases;
  /** Whose column it is. Alone, a word for a donor heads the names. */
  donor: Phrases;
  gift: Phrases;
  partner: Phrases;
  /** The column is about someone or something else: "Solicitor Name", "Fee Amount". */
  otherSubject: Phrases;
  /** "Number", which is an id only beside a donor or a gift. */
  number: Phrases;
  /** A total is of all that the donor has given. */
  lifetime: Phrases;
  /** With a word for naming, these head the name that a donor chose: "Name for the wall", "How to list you". */
  wording: Phrases;
  /** Headers of free text, and of what a donor has asked for. */
  notes: Phrases;
  preference: Phrases;
  /** Headers of text that is written to be read on the wall. */
  story: Phrases;
  /** Headers of places and employers, where "Private Road" is no wish. */
  place: Phrases;

  yes: Phrases;
  no: Phrases;
  /** In place of a name. */
  placeholder: Phrases;
  /** Under a recognition name, these leave the donor's own name. */
  sameName: Phrases;

  /** A wish for privacy wherever it stands: "anonymous". */
  secrecy: Phrases;
  /** A wish only alone, or said of the name: "private". */
  privacy: Phrases;
  /** A wish alone, or near a word for naming: "exclude". */
  removal: Phrases;
  negation: Phrases;
  /** Naming a donor in public. A negation anywhere near makes a wish. */
  naming: Phrases;
  /** Everyday words that can mean the same. They make a wish only straight after a negation. */
  showing: Phrases;
  /** The same, but too common to make a header one about privacy by themselves: "online", "tell". */
  telling: Phrases;
  consent: Phrases;
  /** Wanting and staying. */
  wanting: Phrases;
  /** Small words that may stand between the others. */
  glue: Phrases;
  /** Subjects other than the wall. A column of yes and no about one of them hides nobody. */
  harmless: Phrases;

  /** What levels are called, and the words that can follow any such name. */
  levelNames: Phrases;
  levelNouns: Phrases;
  /** Words around a level's amounts. */
  range: Phrases;
  totals: Phrases;
  /** What only a list's title or small print says. */
  titles: Phrases;
  /** Words that make a line a sentence. */
  sentence: Phrases;
  /** A remark speaks of the rows above it, of those below, or of nobody in particular. */
  above: Phrases;
  below: Phrases;
  unspecified: Phrases;
  /** How a legend speaks of a cell's look. */
  coloured: Phrases;
  italic: Phrases;
  bold: Phrases;
  bracketed: Phrases;
  /** Sheets that explain the others, and sheets whose people may be no donors. */
  notesSheets: Phrases;
  otherSheets: Phrases;

  /** A gift's status or type. */
  failed: Phrases;
  refund: Phrases;
  notGift: Phrases;
}
