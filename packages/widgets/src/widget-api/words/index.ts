import { languageOf } from '#donors';
import en from './en.json' with { type: 'json' };
import { languages } from './languages';

export { loadWords } from './languages';

/** What the player says by itself. `#` stands for a number, an amount or a time. */
export type Words = typeof en;

export const wordKeys = Object.keys(en) as (keyof Words)[];

export const playerLanguages = Object.keys(languages);

export function wordsFor(locale: string, replaced: Partial<Words>): Words {
  return { ...(languages[languageOf(locale)] ?? en), ...replaced };
}

export function withNumber(phrase: string, number: string | number): string {
  return phrase.replace('#', () => String(number));
}
