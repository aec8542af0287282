import { distance } from 'fastest-levenshtein';
import type { FieldPath } from '#widgets';

export interface CanvasProblem {
  /** A canvas with an error does not play; one with warnings does. */
  severity: 'error' | 'warning';
  message: string;
  /** Where it is in the document. */
  path: FieldPath;
  widget?: string | undefined;
  line?: number | undefined;
}

export const hasErrors = (problems: readonly CanvasProblem[]): boolean =>
  problems.some(({ severity }) => severity === 'error');

export function describeProblem({ severity, message, widget, line }: CanvasProblem, file: string): string {
  const text = `${file}${line ? `:${line}` : ''}: ${severity}: ${widget ? `${widget}: ` : ''}${message}`;
  return text.replace(/\p{Cc}/gu, (control) => JSON.stringify(control).slice(1, -1));
}

export function nearest(word: string, valid: Iterable<string>): { word: string; close: boolean } | undefined {
  const [best] = [...valid]
    .map((other) => ({ other, gap: distance(word.toLowerCase(), other.toLowerCase()) }))
    .sort((a, b) => a.gap - b.gap);
  return best && { word: best.other, close: best.gap <= Math.max(2, word.length / 3) };
}

/** The sentence that follows a wrong word. */
export function suggest(word: string, valid: Iterable<string>): string {
  const choices = [...valid];
  const best = nearest(word, choices);
  if (!best) return '';
  if (best.close || choices.length === 1) return ` Did you mean ${best.word}?`;
  return choices.length <= 16 ? ` Choose from ${choices.join(', ')}.` : ` The nearest is ${best.word}.`;
}

export function pathText(path: FieldPath): string {
  return path.map((step, index) => (typeof step === 'number' ? `[${step}]` : index > 0 ? `.${step}` : step)).join('');
}
