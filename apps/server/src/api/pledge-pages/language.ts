import type { Request } from 'express';
import { formatCents } from '#donors';
import { type Direction, directionOf, formatDay, type Words, wordsFor } from '#widgets';
import { englishWords, type PageWords, pageWords } from './words';

const baseOf = (tag: string): string => tag.toLowerCase().split(/[-_]/)[0] ?? '';

/** A page's language, and its ways of writing. */
export class PageLanguage {
  /** What the visitor chose, and the campaign's own words follow. */
  readonly tag: string;
  /** That of the page's own words: the same, or English where Laurel has none in it. */
  readonly locale: string;
  readonly direction: Direction;
  /** The languages that the page links to. */
  readonly offered: string[];
  /** For links, which keep a language that was asked for by name. */
  readonly query: string;
  readonly playerWords: Words;
  readonly #words: PageWords;

  /** By `?lang=`, then by what the phone prefers among the canvas's languages, and else the canvas's own. */
  constructor(request: Request, canvasLanguages: readonly string[]) {
    const offered = canvasLanguages.filter(
      (tag, at) => canvasLanguages.findIndex((one) => baseOf(one) === baseOf(tag)) === at,
    );
    const among = (tags: string[], wanted: string): string | undefined =>
      tags.find((tag) => baseOf(tag) === baseOf(wanted));
    const asked = among([...offered, ...pageWords.keys()], String(request.query.lang ?? ''));
    const [preferred] = request.acceptsLanguages().flatMap((tag) => among(offered, tag) ?? []);
    this.tag = asked ?? preferred ?? offered[0] ?? 'en';
    this.locale = pageWords.has(baseOf(this.tag)) ? this.tag : 'en';
    this.direction = directionOf(this.locale);
    this.offered = [...new Set([...offered, this.tag])];
    this.query = asked ? `lang=${encodeURIComponent(asked)}` : '';
    this.playerWords = wordsFor(this.locale, {});
    this.#words = pageWords.get(baseOf(this.locale)) ?? englishWords;
  }

  get base(): string {
    return baseOf(this.tag);
  }

  say(key: keyof PageWords, ...values: (string | number)[]): string {
    return this.fill(this.#words[key], values);
  }

  protected fill(phrase: string, values: (string | number)[]): string {
    // In right-to-left text, a value such as "$250" keeps its own order only if it is set apart.
    const apart = (value: unknown): string => (this.direction === 'rtl' ? `\u2068${value}\u2069` : String(value));
    return phrase.replace(/\{(\d)\}/g, (_, at) => apart(values[Number(at)]));
  }

  money(cents: number, currency: string): string {
    return formatCents(cents, currency, this.locale);
  }

  number(value: number): string {
    return value.toLocaleString(this.locale);
  }

  day(day: string): string {
    return formatDay(day, this.locale);
  }
}
