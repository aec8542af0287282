import { isValue } from '../cells';
import type { Note } from '../donor';
import type { Columns } from '../roles';
import { containsMatcher } from '../vocabulary/phrases';
import { isPlainWish, isRequest, wishIn, wishInStory } from '../vocabulary/privacy-text';
import type { ReaderContext } from './context';
import type { Doubts } from './doubts';
import { spellOut } from './headers';
import { keyFor, PRIVACY_CHOICES, quote, quoteCell } from './questions';

/** So many donors with the same words make those a tag, which is asked about once. */
const MIN_TAG_COUNT = 4;
/** With more questions than this about one column, they become one. */
const MAX_QUESTIONS_A_COLUMN = 40;
/** Longer text is taken for a story, unless its header says that it is a note. */
const MIN_STORY_LENGTH = 120;
const MAX_CACHED_CELLS = 20_000;
const MAX_NOTES = 5_000;

const hasPlaceWord = containsMatcher('place');
const hasStoryWord = containsMatcher('story');
const hasNotesWord = containsMatcher('notes');
const CODED_ROLES = ['status', 'kind', 'giftType', 'currency', 'email'] as const;

/** A cell or a comment that may ask for privacy. */
export interface WrittenWish {
  row: number;
  column: number;
  /** Whose it is. */
  nameKey: string;
  text: string;
  /** The part of the text that asks. */
  wish: string;
  source: 'note' | 'comment' | 'name';
}

/** Reads the free text of a file's rows: for wishes, and for the notes that staff should skim. */
export class NoteReader {
  readonly wishes: WrittenWish[] = [];
  /** The first row of each different note. */
  readonly notes = new Map<string, Note>();
  readonly #headers: readonly string[];
  readonly #isCoded: boolean[];
  readonly #isNotes: boolean[];
  readonly #isStory: boolean[];
  readonly #isStatus: boolean[];
  readonly #hasNotesHeader: boolean[];
  readonly #known: Map<string, string>[];

  constructor(headers: readonly string[], columns: Columns) {
    const coded = CODED_ROLES.flatMap((role) => columns[role] ?? []);
    const used = Object.values(columns).flat();
    const spelt = headers.map(spellOut);
    this.#headers = headers;
    this.#isCoded = spelt.map(
      (header, column) => coded.includes(column) || (hasPlaceWord(header) && !hasNotesWord(header)),
    );
    this.#isNotes = spelt.map((_, column) => !used.includes(column) && !this.#isCoded[column]);
    this.#hasNotesHeader = spelt.map(hasNotesWord);
    this.#isStory = spelt.map((header) => hasStoryWord(header) && !hasNotesWord(header));
    this.#isStatus = spelt.map((_, column) => columns.status?.includes(column) === true);
    this.#known = headers.map(() => new Map());
  }

  /** The part of a cell that may ask for privacy. A cell that asks nothing may be kept as a note. */
  wishIn(cell: string, row: number, column: number): string {
    // Ids, amounts, dates and addresses have no words to read.
    if (
      !cell.includes(' ') &&
      (/[\d@]/.test(cell) ? !/anon|priv|dn[lp]/i.test(cell) || cell.includes('@') : cell.length < 2 && cell < '\x80')
    )
      return '';
    const known = this.#known[column];
    let wish = known?.get(cell);
    if (wish === undefined) {
      const isStory = this.#isStory[column] || (cell.length > MIN_STORY_LENGTH && !this.#hasNotesHeader[column]);
      wish = isStory ? wishInStory(cell) : wishIn(cell);
      // "Private" is a kind of school and of road, and "Declined" a status.
      if (
        wish &&
        this.#isCoded[column] &&
        !isRequest(wish) &&
        !(this.#isStatus[column] && /^(priv|hidden)/i.test(wish))
      )
        wish = '';
      if (known && known.size >= MAX_CACHED_CELLS) known.clear();
      known?.set(cell, wish);
      const isNote =
        /\p{L} \p{Ll}+ |\p{Lo}{6}/u.test(cell) ||
        (this.#hasNotesHeader[column] && !isValue(cell)) ||
        (!this.#headers[column] && /\p{Ll}{3}/u.test(cell));
      if (!wish && this.#isNotes[column] && isNote) this.keepNote({ row, column, text: cell });
    }
    return wish;
  }

  keepNote(note: Note): void {
    if (this.notes.size < MAX_NOTES && !this.notes.has(note.text)) this.notes.set(note.text, note);
  }

  /** Asks about each wish, or once about many that are alike. */
  raiseDoubts(doubts: Doubts, { questions, places, remarks }: ReaderContext): void {
    const tagKeyOf = ({ source, wish, column }: WrittenWish): string =>
      keyFor('tag', source, this.#headers[column] ?? '', wish.replace(/\d/g, ''));
    const people = new Map<string, Set<string>>();
    const keyed = this.wishes.map((one) => ({ ...one, tagKey: tagKeyOf(one) }));
    for (const { tagKey, nameKey } of keyed) people.set(tagKey, (people.get(tagKey) ?? new Set()).add(nameKey));
    const isTag = (tagKey: string): boolean =>
      (people.get(tagKey)?.size ?? 0) >= MIN_TAG_COUNT || questions.answerTo(tagKey) !== undefined;

    const ownKeyOf = ({ source, nameKey, text }: WrittenWish): string => keyFor(source, nameKey, text);
    const open = new Map<number, Set<string>>();
    for (const one of keyed)
      if (!isTag(one.tagKey) && !questions.answerTo(ownKeyOf(one)) && !isPlainWish(one.wish))
        open.set(one.column, (open.get(one.column) ?? new Set()).add(ownKeyOf(one)));
    // The key covers these very notes, so that the answer says nothing of next month's.
    const columnKeys = new Map(
      [...open].flatMap(([column, keys]) =>
        keys.size > MAX_QUESTIONS_A_COLUMN ? [[column, keyFor('notes', ...keys)] as const] : [],
      ),
    );

    const remarked = new Set<string>();
    for (const one of keyed) {
      const { row, column, text, wish, source, tagKey } = one;
      const under = this.#headers[column] ? ` under ${quote(this.#headers[column])}` : '';
      const place = places.describe(row);
      const ownKey = ownKeyOf(one);
      const subject = {
        note: `${quoteCell(wish.trim()) ?? 'the note'}${under}`,
        comment: 'the comment',
        name: 'what is written with the name',
      }[source];
      const spec =
        isTag(tagKey) && !questions.answerTo(ownKey)
          ? { key: tagKey, text: `Does ${subject}, as in ${place}, keep a name off the wall?` }
          : columnKeys.has(column) && open.get(column)?.has(ownKey)
            ? {
                key: columnKeys.get(column) as string,
                text: `${open.get(column)?.size} different notes${under} may ask for privacy. Do they keep those names off the wall?`,
              }
            : { key: ownKey, text: `Does ${subject} in ${place} keep that name off the wall?` };
      const question = questions.ask({ ...spec, choices: PRIVACY_CHOICES, column });
      doubts.add(row, {
        question,
        column,
        message: `${{ note: 'A note', comment: 'A comment', name: 'What is written with the name' }[source]} may ask for privacy`,
      });
      if (source !== 'name' && remarked.size < remarked.add(text).size) remarks.push({ row, text, isOwn: true });
    }
  }
}
