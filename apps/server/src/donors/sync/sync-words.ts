// The sentences of a source's history. They count donors, and never name one.
import { type Changes, changeKinds, type Source } from '#donors';

const figure = (count: number): string => count.toLocaleString('en');
const counted = (count: number, one: string, many: string): string => `${figure(count)} ${count === 1 ? one : many}`;

export function changesInWords(changes: Changes): string {
  const parts = changeKinds
    .filter((kind) => changes[kind].count > 0)
    .map((kind) => `${figure(changes[kind].count)} ${kind === 'moved' ? 'moved between levels' : kind}`);
  return `${parts.join(', ') || 'Only details changed'}.`;
}

export function questionsInWords({ questions, held }: Source['open'] = { questions: 0, held: 0 }): string {
  if (questions === 0) return '';
  const holding = held > 0 ? `, and ${counted(held, 'name stays', 'names stay')} off the wall until then` : '';
  return ` ${counted(questions, 'question waits', 'questions wait')} for an answer under "Sync and review"${holding}.`;
}

export const problemsInWords = (rows: number): string =>
  rows > 0
    ? ` ${counted(rows, 'of its rows has a problem', 'of its rows have problems')}; "Sync and review" shows them.`
    : '';
