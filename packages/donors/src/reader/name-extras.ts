// What staff type beside a name, in its own cell, and must not reach the wall with it.
import type { NameParts } from '../donor';
import { mayHoldAmount, splitOffAmount } from './inline-amounts';

const NAME_ROLES = ['chosen', 'recognition', 'displayName', 'name', 'organisation', 'last'] as const;
/** As North America writes one, or nine to thirteen digits that begin with a zero or a plus. */
const NUMBER = String.raw`(?:\(?\d{3}\)?[ .-]?)?\d{3}[.-]\d{4}|\(?[+0](?:[ ().-]{0,2}\d){8,12}`;
const TELEPHONE = new RegExp(
  String.raw`(?<=\p{L}\.?)[\s,(:–—-]+(?:(?:tel|ph|phone|cell)\.?:? ?)?(?:${NUMBER})\)?$`,
  'iu',
);

export interface NameExtras {
  /** The name without them. */
  parts: NameParts;
  /** Empty where there was only a telephone number. */
  amount: string;
}

/** Takes an amount or a telephone number off a name. Undefined if it has neither. */
export function splitOffExtras(typed: NameParts): NameExtras | undefined {
  let found: NameExtras | undefined;
  for (const role of NAME_ROLES) {
    const text = typed[role];
    if (!text || !mayHoldAmount(text)) continue;
    const [name = text, amount = found?.amount ?? ''] = splitOffAmount([text.replace(TELEPHONE, '')], false);
    if (name !== text) found = { parts: { ...(found?.parts ?? typed), [role]: name }, amount };
  }
  return found;
}
