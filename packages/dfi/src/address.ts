import { fill, parseTemplate, type TemplatePart } from './template';
import type { Lookup } from './variables';

/** Fills a path or web address. A value that is only a part of it is percent-encoded. */
export function fillAddress(template: string, lookup: Lookup): string {
  if (parseTemplate(template).length === 1) return fill(template, lookup);
  return fill(template, (key) => encodeURIComponent(lookup(key)?.toWellFormed() ?? ''));
}

export function isWebAddress(address: string): boolean {
  return /^https?:\/\//i.test(address);
}

export function decodeAddress(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

/** Whether `fillAddress` can make `address` from `template`, given the values that each variable is known to take. */
export function canFillTo(
  template: string,
  address: string,
  canTake: (key: string, value: string) => boolean,
): boolean {
  const parts = parseTemplate(template);
  const fits = (part: TemplatePart, text: string): boolean => {
    if (typeof part === 'string') return part === text;
    if (text === (part.fallback ?? '')) return true;
    if (parts.length === 1) return canTake(part.key, text);
    const value = decodeAddress(text);
    return encodeURIComponent(value.toWellFormed()) === text && canTake(part.key, value);
  };
  let ends = [0];
  for (const part of parts) {
    const starts = ends;
    ends = [];
    for (let end = 0; end <= address.length; end++) {
      if (starts.some((start) => start <= end && fits(part, address.slice(start, end)))) ends.push(end);
    }
  }
  return ends.includes(address.length);
}
