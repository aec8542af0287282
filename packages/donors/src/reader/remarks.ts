import type { Donor } from '../donor';
import { containsMatcher } from '../vocabulary/phrases';
import { wishIn } from '../vocabulary/privacy-text';
import type { ReaderContext, Remark } from './context';
import type { Doubts } from './doubts';
import type { Mentions } from './mentions';
import { keyFor, PRIVACY_CHOICES, quote } from './questions';

const MARKS = /\*+|[†‡§^#¹²³⁴°]+|\(\d\)|\[\d\]|\([a-zA-Z]{1,2}\)|(?<![\dkKmM] ?)\++(?! ?\w+ \w)/gu;
const looks = (['coloured', 'italic', 'bold', 'bracketed'] as const).map(
  (name) => [name, containsMatcher(name)] as const,
);
const markWords: [RegExp, string][] = [
  [/ast[eé]ri[sx]|\bstar(s|red)?\b|sternchen|sterretje|étoile/i, '*'],
  [/dagger/i, '†'],
];

export const marksIn = (text: string): string[] =>
  /[*†‡§^#¹²³⁴°+([]/.test(text) ? (text.toLowerCase().match(MARKS) ?? []) : [];

/** The marks and looks that a text says are a wish for privacy, as in "* asked not to be named". */
export function legendIn(text: string): { marks: string[]; looks: string[] } | undefined {
  // One line can explain several marks.
  const entries = text.split(/(?<=\S[\s,;]+)(?=[*†‡§^]+ ?[=\p{L}])/u);
  const wishes = entries.filter(wishIn);
  const own = wishes.some((entry) => marksIn(entry).length > 0) ? wishes : wishes.length > 0 ? [text] : [];
  const marks = own.flatMap((entry) => [
    ...marksIn(entry),
    // "A = anonymous" explains both a cell and "(A)" after a name.
    ...(/^\W*(\p{L}{1,2}) ?[=:] /u
      .exec(entry)
      ?.slice(1, 2)
      .map((code) => `(${code.toLowerCase()})`) ?? []),
    ...(/^\+ ?\D/.test(entry) ? ['+'] : []),
    ...markWords.flatMap(([word, mark]) => (word.test(entry) ? mark : [])),
  ]);
  const named = looks.flatMap(([name, isNamed]) =>
    own.some((entry) => isNamed(entry.replace(/(?<=\p{L} )\p{Lu}\p{Ll}+/gu, ''))) ? name : [],
  );
  return marks.length + named.length > 0 ? { marks, looks: named } : undefined;
}

export interface RemarkTargets {
  donors: readonly Donor[];
  /** By mark or look, the ids of the rows that have it. */
  rowsWith: ReadonlyMap<string, number[]>;
  hasStyles: boolean;
  mentions: Mentions;
  doubts: Doubts;
  nameColumn: number;
}

/** Holds back whoever a title, a footnote or a note speaks of, by a mark, by a look or by name. */
export function applyRemarks(
  remarks: readonly Remark[],
  targets: RemarkTargets,
  { questions, places }: ReaderContext,
): void {
  const { donors, rowsWith, hasStyles, mentions, doubts, nameColumn: column } = targets;
  for (const { row, text, isUnderWish, isOwn } of remarks) {
    if (!isUnderWish && !wishIn(text)) continue;
    const place = places.describe(row);
    const legend = legendIn(text);
    for (const feature of [...(legend?.marks ?? []), ...(legend?.looks ?? [])]) {
      const isMark = legend?.marks.includes(feature);
      // A CSV file has lost the colours that its legend speaks of.
      const isLost = !isMark && feature !== 'bracketed' && !hasStyles && !isOwn;
      const rows = isLost ? donors.flatMap(({ rows: own }) => own.slice(0, 1)) : (rowsWith.get(feature) ?? []);
      if (rows.length === 0) continue;
      const question = questions.ask(
        {
          key: keyFor('legend', feature, text, String(isLost)),
          text: isLost
            ? `The remark in ${place} says that ${feature} names are private, and this file has lost its styles. Keep every name off the wall until the workbook itself is used?`
            : `Should the names that are ${isMark ? `marked ${quote(feature)}` : feature} be kept off the wall, as ${place} seems to say?`,
          choices: PRIVACY_CHOICES,
        },
        row,
      );
      for (const own of rows)
        doubts.add(own, {
          question,
          column,
          message: `The remark in ${place} may be about this name`,
          kind: isLost ? 'convention' : 'wish',
        });
    }
    for (const donor of mentions.donorsIn(text, !isOwn && !isUnderWish)) {
      if (donor.anonymous === 'asked' || (isOwn && donor.rows.includes(row))) continue;
      const question = questions.ask(
        {
          key: keyFor('mention', donor.nameKeys[0] ?? '', text),
          text: `Does the remark in ${place} keep the name in ${places.describe(donor.rows[0] ?? 0)} off the wall?`,
          choices: PRIVACY_CHOICES,
        },
        row,
      );
      doubts.hold(donor, { question, column, message: `The remark in ${place} may be about this name` });
    }
  }
}
