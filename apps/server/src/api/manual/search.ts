import type { Link, ManualPage } from './pages';

export const MAX_QUERY_LENGTH = 100;
const MAX_RESULTS = 20;
const EXCERPT_LENGTH = 220;
const EXCERPT_LEAD = 60;

export interface SearchResult extends Link {
  page: string;
  excerpt: string;
}

function excerptOf(text: string, word: string): string {
  const found = text.toLowerCase().indexOf(word);
  const from = found > EXCERPT_LEAD ? text.indexOf(' ', found - EXCERPT_LEAD) + 1 : 0;
  const rest = text.slice(from).trim();
  const part = rest.length > EXCERPT_LENGTH ? `${rest.slice(0, EXCERPT_LENGTH).replace(/ \S*$/, '')} …` : rest;
  return from > 0 ? `… ${part}` : part;
}

/** The sections that have all of the query's words. Those with more of them in the heading come first, then the guides. */
export function searchManual(pages: ManualPage[], query: string): SearchResult[] {
  const words = query.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? [];
  const longest = words.toSorted((a, b) => b.length - a.length)[0];
  if (!longest) return [];
  const countIn = (text: string): number => words.filter((word) => text.toLowerCase().includes(word)).length;
  return pages
    .flatMap((page) => page.sections.map((section) => ({ ...section, page: page.label })))
    .filter(({ label, text }) => countIn(`${label} ${text}`) === words.length)
    .map((section) => ({ section, rank: 2 * countIn(section.label) + Number(section.address.includes('/guides/')) }))
    .sort((a, b) => b.rank - a.rank)
    .slice(0, MAX_RESULTS)
    .map(({ section: { label, address, page, text } }) => ({
      label,
      address,
      page,
      excerpt: excerptOf(text, longest),
    }));
}
