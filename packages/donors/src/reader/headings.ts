import { wordsOf } from '../vocabulary/phrases';
import { levelScore } from './level-names';

/** How a line stands out from the rows around it. Each is set only where most rows are not so. */
export interface LineForm {
  /** An empty row is above it, or it is the first. */
  gap: boolean;
  capitals: boolean;
  bold: boolean;
  /** It has none of the cells that other rows have. */
  alone: boolean;
  oneWord: boolean;
  /** The header is repeated under it. */
  overHeader: boolean;
}

export interface HeadingCandidate {
  text: string;
  form: LineForm;
  /** No donor stands above it. */
  isTop: boolean;
}

/** A line that may be a heading is asked about, and is off the wall meanwhile. */
export type HeadingVerdict = 'heading' | 'doubt' | 'donor';

const FORMS = ['gap', 'capitals', 'bold', 'alone', 'overHeader'] as const;
const WEIGHTS: Record<(typeof FORMS)[number], number> = { gap: 1, capitals: 1, bold: 2, alone: 1, overHeader: 2 };

const lastWord = (text: string): string => wordsOf(text).at(-1) ?? '';

/**
 * Judges the candidates together, since headings come in a set that begins at the top and looks alike. That is what
 * tells "Oak Society" from a "Rotary Club" that gave no amount.
 */
export function judgeHeadings(candidates: readonly HeadingCandidate[]): HeadingVerdict[] {
  const scored = candidates.map(({ text, form, isTop }) => {
    const score = levelScore(text);
    const words = Math.max(score, Number(form.oneWord));
    const points = words + FORMS.reduce((sum, name) => sum + (form[name] ? WEIGHTS[name] : 0), 0);
    const isSure = score === 3 || /:$|^#+ /.test(text) || (score === 2 && points >= 3);
    return { text, form, isTop, score, points, isSure };
  });
  const sure = scored.filter(({ isSure }) => isSure);
  const top = scored.findLast(({ isTop, isSure, points }) => isTop && (isSure || points >= 2));
  const models = sure.length > 0 ? sure : top ? [top] : [];
  const lower = models.filter(({ isTop }) => !isTop);
  // The first row has a gap above it whatever it is, so it says nothing of the others' gaps.
  const shared = FORMS.filter((name) =>
    name === 'gap' || name === 'overHeader'
      ? lower.length > 0 && lower.every(({ form }) => form[name])
      : models.length > 0 && models.every(({ form }) => form[name]),
  );
  const isAlike = (one: (typeof scored)[number]): boolean => shared.every((name) => one.form[name]);
  const sharesNoun = (one: (typeof scored)[number]): boolean =>
    one.score === 1 && models.some((model) => model !== one && lastWord(model.text) === lastWord(one.text));

  const verdicts = scored.map((one): HeadingVerdict => {
    const { form, score, points, isSure } = one;
    // "Legacy Partners" among the names, set like them and in a file that begins with no heading, may be a firm.
    if (isSure && !top && sure.length === 1 && points === 3 && !/\d|:$/.test(one.text)) return 'doubt';
    if (isSure || (score === 2 && sure.length > 0)) return 'heading';
    if (score === 2) return 'doubt';
    const standsApart = form.gap || form.bold || form.overHeader;
    if (!top || one.isTop)
      return standsApart && !one.isTop && points >= 3 && (score > 0 || form.bold || form.capitals) ? 'doubt' : 'donor';
    if (!isAlike(one)) return points >= 3 && standsApart ? 'doubt' : 'donor';
    if (standsApart && points >= 2) return points >= 3 || score > 0 || sure.length === 0 ? 'heading' : 'doubt';
    if (form.capitals && shared.includes('capitals')) return form.alone ? 'heading' : 'doubt';
    return sharesNoun(one) || (points >= 2 && form.alone) ? 'doubt' : 'donor';
  });

  // The top line is a heading if others follow it.
  if (top && !top.isSure && top.score < 2) {
    const others = verdicts.filter((_, at) => !scored[at]?.isTop);
    const verdict = others.includes('heading')
      ? 'heading'
      : others.includes('doubt') || top.form.bold
        ? 'doubt'
        : 'donor';
    verdicts[scored.indexOf(top)] = verdict;
  }
  return verdicts;
}
