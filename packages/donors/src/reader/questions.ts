import type { Answers, Question } from '../donor';
import { isKnownWord, wordsOf } from '../vocabulary/phrases';

const MAX_EXAMPLE_ROWS = 4;
const MAX_QUOTED_LENGTH = 60;

/** The buttons of a question about privacy. A yes always keeps names off the wall. */
export const PRIVACY_CHOICES = { yes: 'Yes, keep off the wall', no: 'No, show' };

export interface QuestionSpec {
  key: string;
  /** Without one, the key. */
  id?: string;
  text: string;
  /** Each with the words on its button. */
  choices: Record<string, string>;
  column?: number | undefined;
}

/** A key that stays the same from file to file, and does not give away the text that it is made from. */
export function keyFor(kind: string, ...texts: string[]): string {
  const text = texts.map((one) => wordsOf(one).join(' ') || one).join('\n');
  // Two rounds of FNV-1a, since an answer that strayed to another question could show a name.
  const hashes = [0x811c9dc5, 0x9e3779b9].map((seed) => {
    let hash = seed;
    for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193 + (seed & 0xf00));
    return (hash >>> 8).toString(36).padStart(5, '0');
  });
  return `${kind}-${hashes.join('')}`;
}

/** For a header or a sheet's name. Whatever is in quotes is checked against the withheld names before it is told. */
export function quote(text: string): string {
  const line = text.replaceAll('"', "'").replace(/\s+/g, ' ');
  return `"${line.length > MAX_QUOTED_LENGTH ? `${line.slice(0, MAX_QUOTED_LENGTH)}…` : line}"`;
}

/** For a cell, which may name anyone. It is quoted only if all its words are the reader's own. */
export function quoteCell(text: string): string | undefined {
  const isSafe =
    text.length <= MAX_QUOTED_LENGTH && wordsOf(text).every((word) => isKnownWord(word) || /^\d{1,3}$/.test(word));
  return isSafe ? quote(text) : undefined;
}

/** The questions that a file raises, each once, with the answers that have been given. */
export class Questions {
  readonly #answers: ReadonlyMap<string, string>;
  readonly #asked = new Map<string, Question>();

  constructor(answers: Answers = {}) {
    this.#answers = new Map(Object.entries(answers));
  }

  /** The answer to a question that need not be asked. */
  answerTo(key: string): string | undefined {
    return this.#answers.get(key);
  }

  ask({ key, id = key, text, choices, column }: QuestionSpec, row?: number): Question {
    let question = this.#asked.get(key);
    if (!question) {
      question = {
        id,
        key,
        text,
        choices: Object.keys(choices),
        labels: Object.values(choices),
        held: 0,
        rows: [],
        column,
      };
      question.answer = [id, key].map((name) => this.answerTo(name)).find((one) => one && Object.hasOwn(choices, one));
      this.#asked.set(key, question);
    }
    if (row !== undefined) addExample(question, row);
    return question;
  }

  all(): Question[] {
    return [...this.#asked.values()];
  }
}

export function addExample({ rows }: Question, row: number): void {
  if (rows.length < MAX_EXAMPLE_ROWS && !rows.includes(row)) rows.push(row);
}
