import { fillPart, type Lookup, parseTemplate } from '#dfi';
import type { Run } from '../drawing';

const MARK = /(<\/?[biu]>)/i;
const styles = { b: 'bold', i: 'italic', u: 'underline' } as const;

/** Fills a text. Only the designer's own words are read for marks, never a value. */
export function runsOf(template: string, variables: Lookup): Run[] {
  const runs: Run[] = [];
  const style: Omit<Run, 'text'> = {};
  for (const part of parseTemplate(template)) {
    const pieces = typeof part === 'string' ? part.split(MARK) : [fillPart(part, variables)];
    for (const [at, text] of pieces.entries()) {
      const isMark = at % 2 === 1;
      if (isMark) style[styles[text.at(-2)?.toLowerCase() as keyof typeof styles]] = text[1] !== '/';
      else if (text) runs.push({ ...style, text });
    }
  }
  return runs;
}
