import { appendTo } from '../append-to';
import { isValue } from '../cells';
import type { Question } from '../donor';
import { isPlaceholder } from '../placeholder';
import { wordsOf } from '../vocabulary/phrases';
import { countOtherWords, wishIn } from '../vocabulary/privacy-text';
import type { ReaderContext } from './context';
import { type HeadingCandidate, type HeadingVerdict, judgeHeadings } from './headings';
import { levelNameIn, levelScore, splitHeading } from './level-names';
import { hasAboveWord, hasBelowWord, isGeneralRemark, kindOfLine, mayBeTitle } from './lines';
import { capitalised } from './places';
import { keyFor, PRIVACY_CHOICES, quoteCell } from './questions';
import { legendIn } from './remarks';
import type { Scan, ScannedLine } from './scan';

const MAX_TITLE_ROWS = 3;
const MAX_LISTED_ROWS = 20;

/** What the headings above a row say of it. */
export interface Section {
  level?: string | undefined;
  /** Asks whether its names are to be kept off the wall. */
  question?: Question | undefined;
}

export interface Outline {
  /** The positions of the rows that can be donors. */
  kept: Int32Array;
  /** The section of each of them. It has holes where there is none, as in all of a long export. */
  sections: Section[];
  /** From a row's id to that of the row that has its name. */
  sameAs: Map<number, number>;
  /** The section at the end, which goes on under the next header. */
  last: Section;
}

/** The text above a block's rows, which may be its first heading. */
export interface Preamble {
  titles: { row: number; text: string }[];
  /** The header of its names. */
  header: string;
  hasHeader: boolean;
  section: Section;
}

const sameWords = (a: string, b: string): boolean => wordsOf(a).join() === wordsOf(b).join();

/** "Confidential" and "For internal use only" are said of the file, not of its donors. */
const isAboutFile = (text: string): boolean =>
  /confiden|vertraulich|vertrouwelijk|riservat|intern|distribut/i.test(text) && !/anon|:$/i.test(text);

const THANKS = /thank|grateful|merci|remerci|dank|gracias|agradec|grazie|ringrazi|obrigad/i;

function askOfSection(
  { questions, places }: ReaderContext,
  row: number,
  text: string,
  where: 'under' | 'above',
): Question {
  const subject = quoteCell(text)
    ? `${quoteCell(text)} in ${places.describe(row)}`
    : `the remark in ${places.describe(row)}`;
  return questions.ask(
    {
      key: keyFor('section', text, where),
      text: `Should the names ${where} ${subject} be kept off the wall?`,
      choices: PRIVACY_CHOICES,
    },
    row,
  );
}

/** "Anonymous" among the names is one more donor, unless it is set like a heading. */
function isAnonymousHeading(
  { text, form, position }: ScannedLine,
  previous: ScannedLine | undefined,
  scan: Scan,
): boolean {
  if (!isPlaceholder(text) || /[\d=]/.test(text.replace(/^=+|=+$/g, '')) || position === scan.ids.length - 1)
    return false;
  const followsHeading = previous?.position === position - 1 && levelScore(previous.text) > 0;
  const isPlural = /(donors|gifts|friends|es|os|mi|spender)\W*$/i.test(text);
  const isDecorated = /:$|^[-=*#_~]{2}/.test(text) || form.bold;
  const isSetApart = (position > 0 && form.gap) || form.capitals || (form.alone && !/anon/i.test(text));
  return isDecorated || (!followsHeading && (isPlural || isSetApart));
}

/** Sorts a block's rows into donors, headings, totals and remarks. What is no donor goes into the account. */
export function outlineOf(scan: Scan, preamble: Preamble, context: ReaderContext): Outline {
  const { questions, places, remarks, leftOff } = context;
  const { lines, ids } = scan;
  const byPosition = new Map(lines.map((line) => [line.position, line]));
  const mayBeDonor = (position: number): boolean => !byPosition.get(position)?.kind;
  let firstDonor = 0;
  while (firstDonor < ids.length && !mayBeDonor(firstDonor)) firstDonor++;
  let lastDonor = ids.length - 1;
  while (lastDonor > 0 && !mayBeDonor(lastDonor)) lastDonor--;
  lines.forEach((line, at) => {
    if (isAnonymousHeading(line, lines[at - 1], scan)) line.kind = 'wish';
  });

  // Without a header, the lines above the first heading are the list's title.
  const sureTop = lines.find(
    ({ text, kind, position }) => !kind && position <= firstDonor + MAX_TITLE_ROWS && levelScore(text) >= 2,
  );
  const isTitle = ({ position, text, form, kind }: ScannedLine): boolean => {
    if (kind || preamble.hasHeader || position > MAX_TITLE_ROWS || levelScore(text) >= 2) return false;
    const isOverGap = scan.hasRareGaps && (ids[position + 1] ?? 0) - (ids[position] ?? 0) > 1;
    const isOverTitle = byPosition.get(position + 1)?.kind === 'title';
    if (isOverTitle && position === firstDonor) return true;
    if (sureTop && position < sureTop.position && levelScore(text) === 0)
      return mayBeTitle(text) || isOverGap || form.bold || sureTop.position - firstDonor === 1;
    return position === firstDonor && isOverGap && (mayBeTitle(text) || form.bold);
  };
  const titles = new Set(lines.filter(isTitle));
  while (titles.has(byPosition.get(firstDonor) as ScannedLine) || (firstDonor < ids.length && !mayBeDonor(firstDonor)))
    firstDonor++;

  const candidates = lines.filter((line) => !line.kind && !titles.has(line) && !isPlaceholder(line.text));
  const above = [preamble.header, preamble.titles.at(-1)?.text ?? ''].find(
    (text, at) =>
      text && (levelScore(text) >= (at === 0 ? 2 : 1) || (at === 1 && lines.some(({ form }) => form.overHeader))),
  );
  const aboveForm = { gap: true, capitals: false, bold: false, alone: false, oneWord: false, overHeader: true };
  const judged: HeadingCandidate[] = candidates.map(({ text, form, position }) => ({
    text,
    form: position === firstDonor ? { ...form, gap: true } : form,
    isTop: position === firstDonor,
  }));
  const verdicts = judgeHeadings(
    above && !preamble.section.level && judged[0]?.isTop !== true
      ? [...judged, { text: above, form: aboveForm, isTop: true }]
      : judged,
  );
  // Where nearly every line has amounts beside its name, those lines are the donors.
  if (
    ids.length > 3 &&
    candidates.filter(({ text }, at) => verdicts[at] === 'heading' && levelScore(splitHeading(text).name) === 0)
      .length >
      ids.length * 0.6
  )
    verdicts.fill('donor');
  const verdictOf = new Map<ScannedLine, HeadingVerdict | undefined>(
    candidates.map((line, at) => [line, verdicts[at]]),
  );
  const hasHeadings = verdicts.slice(0, candidates.length).some((verdict) => verdict !== 'donor');

  const kept: number[] = [];
  const sections: Section[] = [];
  const sameAs = new Map<number, number>();
  const levels = new Set<string>();
  const told = new Map<string, number[]>();
  let section: Section =
    above && (hasHeadings || scan.nextHeader !== undefined) ? { level: levelNameIn(above) } : preamble.section;
  /** Where the present run of names began, among the kept rows. */
  let runStart = 0;

  /** Returns false if staff have said that the row is a donor. */
  function leaveOut({ row, text }: ScannedLine, reason: string, isSure: boolean): boolean {
    const key = keyFor('row', text);
    const subject = quoteCell(text) ? `${quoteCell(text)} in ${places.describe(row)}` : places.describe(row);
    const spec = {
      key,
      text: `Is ${subject} ${reason}, and no donor? Meanwhile it is off the wall.`,
      choices: { yes: `Yes, ${reason}`, no: 'No, it is a donor' },
    };
    const answer = isSure ? questions.answerTo(key) : questions.ask(spec, row).answer;
    if (answer === 'no') {
      context.keptRows.push(key);
      return false;
    }
    leftOff.push({ row, kind: 'no donor', reason: `It is ${reason}`, questionId: key });
    appendTo(told, reason, row);
    return true;
  }

  function takeWish(row: number, text: string, follows: boolean): void {
    remarks.push({ row, text });
    const isTitle = kept.length === 0 && preamble.section === section;
    const [label = ''] = /^[^:]*(?=:)/.exec(text) ?? [];
    const isHeading = wishIn(label) !== '' || hasBelowWord(text) || hasAboveWord(text);
    const namesSomeone =
      !isHeading && /\p{Lu}\p{Ll}+ \p{Lu}|\b(Mrs?|Ms|Dr)\b/u.test(text) && countOtherWords(text) >= 2;
    if (
      legendIn(text) ||
      isGeneralRemark(text) ||
      (isTitle && (isAboutFile(text) || THANKS.test(text))) ||
      namesSomeone
    )
      return;
    // A remark straight under a name may be about that name.
    const isAside = follows && /^[(\p{Ll}^↑]|^(Wish|Prefer|Ask|Want|Does|Would)/u.test(text) && !text.endsWith(':');
    if (hasAboveWord(text) || isAside) {
      const question = askOfSection(context, row, text, 'above');
      for (let at = hasAboveWord(text) ? runStart : kept.length - 1; at < kept.length; at++)
        sections[at] = { ...sections[at], question };
    } else {
      section = { question: askOfSection(context, row, text, 'under'), level: section.level };
    }
  }

  function takeTotal(line: ScannedLine): boolean {
    const { totalOf = '', addsUp = false, text, position } = line;
    const owner = lines.findLast((one) => one.position < position && one.position > position - 5_000 && !one.kind);
    if (totalOf && owner && /^\S+ (for )?/i.test(text) && sameWords(text.replace(/^\S+ (for )?/i, ''), owner.text)) {
      // A report that names each donor once, over their gifts.
      if (kept.includes(owner.position, -5_000))
        for (let at = owner.position + 1; at < position; at++) sameAs.set(ids[at] as number, owner.row);
      return leaveOut(line, 'a total', true);
    }
    const isAtFoot = position > lastDonor;
    if (isValue(text)) return (isAtFoot || (addsUp && kept.length - runStart > 1)) && leaveOut(line, 'a total', true);
    if (totalOf) {
      const isOfLevel =
        levelScore(totalOf) >= 2 ||
        (section.level !== undefined && wordsOf(totalOf).every((word) => wordsOf(section.level ?? '').includes(word)));
      return (
        (isOfLevel || line.otherColumn !== undefined || (addsUp && kept.length - runStart > 1)) &&
        leaveOut(line, 'a total', true)
      );
    }
    // Sum and Count are surnames, and Total is a company.
    if (/^(sum|count|soma|suma)$/i.test(text) && !line.hasValues) return false;
    const isSure =
      isAtFoot || addsUp || hasHeadings || position === 0 || line.otherColumn !== undefined || !/^total$/i.test(text);
    return leaveOut(line, 'a total', isSure);
  }

  /** Returns whether the line is no donor. */
  function take(line: ScannedLine): boolean {
    const { row, text, kind, position, form, otherColumn } = line;
    if (kind === 'header') return leaveOut(line, 'the header again', true);
    if (kind === 'index') return leaveOut(line, 'a divider', true);
    if (kind === 'total') return takeTotal(line);
    if (kind === 'wish') {
      if (!leaveOut(line, 'a remark on privacy', true)) return false;
      takeWish(row, text, !form.gap && kept.at(-1) === position - 1);
      return true;
    }
    const verdict = verdictOf.get(line);
    if ((verdict && verdict !== 'donor') || (verdict && otherColumn !== undefined && levelScore(text) > 0)) {
      if (!leaveOut(line, 'a heading', verdict === 'heading' || otherColumn !== undefined)) return false;
      const level = levelNameIn(text);
      // Amounts on a line of their own belong to the heading above them.
      const continues =
        section.level !== undefined && runStart === kept.length && /^[^\p{L}]*\d|^(gifts|up|under|ab)\b/iu.test(level);
      // Under "Do not list", the levels may be named again.
      if (!continues) section = { level, question: levels.has(level) ? section.question : preamble.section.question };
      levels.add(level);
      return true;
    }
    if (!kind && !titles.has(line) && (otherColumn === undefined || isValue(text))) return false;
    const isAtEdge =
      position < firstDonor || position > lastDonor || form.gap || otherColumn !== undefined || /^page \d/i.test(text);
    if (
      !leaveOut(
        line,
        kind === 'title' || titles.has(line) ? 'a title or small print' : 'a remark',
        isAtEdge && !titles.has(line),
      )
    )
      return false;
    remarks.push({ row, text });
    return true;
  }

  for (const { row, text } of preamble.titles) {
    if (wishIn(text) && kindOfLine(text) !== 'remark') takeWish(row, text, false);
    else remarks.push({ row, text });
  }
  for (let position = 0; position < ids.length; position++) {
    const line = byPosition.get(position);
    if (line && take(line)) {
      runStart = kept.length;
      continue;
    }
    if (scan.hasRareGaps && position > 0 && (ids[position] as number) - (ids[position - 1] as number) > 1)
      runStart = kept.length;
    if (section.level !== undefined || section.question) sections[kept.length] = section;
    kept.push(position);
  }

  for (const [reason, rows] of told) {
    for (const row of rows.slice(0, MAX_LISTED_ROWS))
      context.assumed.push(`${capitalised(places.describe(row))} is ${reason}, and was left out.`);
    if (rows.length > MAX_LISTED_ROWS)
      context.assumed.push(`So were ${rows.length - MAX_LISTED_ROWS} more rows of that kind.`);
  }
  return { kept: Int32Array.from(kept), sections, sameAs, last: section };
}
