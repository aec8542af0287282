import { type Lookup, variableKey } from './variables';

export interface Placeholder {
  key: string;
  fallback: string | undefined;
}

/** Literal text, or a variable. */
export type TemplatePart = string | Placeholder;

const VARIABLE = /(\\?)\$(?:\{([^{}|\n]+)(?:\|([^}]*))?\}|<([^<>|\n]+)(?:\|([^>]*))?>)/g;

// In "gifts of $<100 or >500" the brackets compare amounts.
const COMPARISON = /^\s*\d[\d.]*[\s,]/;

export function parseTemplate(template: string): TemplatePart[] {
  const parts: TemplatePart[] = [];
  let literal = '';
  let from = 0;
  for (const match of template.matchAll(VARIABLE)) {
    const [whole, escaped, braced, bracedFallback, angled, angledFallback] = match;
    const key = variableKey(braced ?? angled ?? '');
    if (key === '' || COMPARISON.test(angled ?? '')) continue;
    literal += template.slice(from, match.index);
    from = match.index + whole.length;
    if (escaped) {
      literal += whole.slice(1);
      continue;
    }
    if (literal) parts.push(literal);
    literal = '';
    parts.push({ key, fallback: (bracedFallback ?? angledFallback)?.trim() });
  }
  literal += template.slice(from);
  return literal ? [...parts, literal] : parts;
}

export function placeholdersIn(template: string): Placeholder[] {
  return parseTemplate(template).filter((part) => typeof part !== 'string');
}

export function fillPart(part: TemplatePart, lookup: Lookup): string {
  return typeof part === 'string' ? part : lookup(part.key) || (part.fallback ?? '');
}

export function fill(template: string, lookup: Lookup): string {
  return parseTemplate(template)
    .map((part) => fillPart(part, lookup))
    .join('');
}

export const noVariables: Lookup = () => undefined;

/** The template that shows `text` as it is. */
export function literal(text: string): string {
  return text.replace(VARIABLE, (whole, escaped: string) =>
    placeholdersIn(whole.slice(escaped.length)).length > 0 ? `\\${whole}` : whole,
  );
}
