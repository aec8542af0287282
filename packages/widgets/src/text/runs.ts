import { fillPart, type Lookup, parseTemplate } from '#dfi';
import type { TextRun } from '../drawing';

const STYLE_TAG = /(<\/?[biu]>)/i;
const styles = { b: 'bold', i: 'italic', u: 'underline' } as const;

/** Fills a text. Only the designer's own words are read for tags, never a value. */
export function runsOf(template: string, variables: Lookup): TextRun[] {
  const runs: TextRun[] = [];
  const style: Omit<TextRun, 'text'> = {};
  for (const part of parseTemplate(template)) {
    const pieces = typeof part === 'string' ? part.split(STYLE_TAG) : [fillPart(part, variables)];
    for (const [index, text] of pieces.entries()) {
      const isTag = index % 2 === 1;
      if (isTag) style[styles[text.at(-2)?.toLowerCase() as keyof typeof styles]] = text[1] !== '/';
      else if (text) runs.push({ ...style, text });
    }
  }
  return runs;
}
