import type { Donor, NameParts } from '../donor';
import { styleOf } from '../name-format';
import { readName } from '../row-name';

const SMALL_WORDS =
  /^(and|of|the|for|in|at|on|to|und|et|y|e|van|von|der|den|de|del|della|di|da|das|dos|du|ten|ter|zu|bin)$/;
const KEPT_CAPITALS =
  /^(ii|iii|iv|vi|vii|llc|llp|plc|pllc|md|dds|dmd|dvm|jd|mba|cpa|rn|obe|mbe|cbe|kc|qc|usa|uk|ymca|ywca|pta|pto|ag|bv|nv|sa|ibm|ups|att|aarp|usaa|[^aeiouy]{2,5})$/;
const OWN_SPELLINGS: Record<string, string> = {
  phd: 'PhD',
  gmbh: 'GmbH',
  mr: 'Mr',
  mrs: 'Mrs',
  ms: 'Ms',
  dr: 'Dr',
  jr: 'Jr',
  sr: 'Sr',
  st: 'St',
  ltd: 'Ltd',
  ng: 'Ng',
  lt: 'Lt',
  sgt: 'Sgt',
  mt: 'Mt',
};
const TEXT_PARTS =
  /^(chosen|recognition|displayName|name|title|titleOrJob|first|middle|last|suffix|organisation|memoryOf|honourOf|partner(Title|First|Middle|Last|Suffix|Name))$/;

export const isCapitals = (text: string): boolean => !/[\p{Ll}\p{Lo}]/u.test(text) && /\p{Lu}.*\p{Lu}/u.test(text);

/** The usual case of a name that was typed in capitals. It is a guess, which staff see before it is used. */
export function properCase(text: string): string {
  return text.replace(/[\p{L}\p{M}]+/gu, (word, at: number) => {
    const small = word.replaceAll('İ', 'i').toLowerCase();
    const before = text.slice(0, at);
    const after = text.slice(at + word.length);
    if (/['’]$/.test(before) && small === 's') return small;
    if (/\d$/.test(before)) return /^(st|nd|rd|th)$/.test(small) ? small : word;
    if (Object.hasOwn(OWN_SPELLINGS, small)) return OWN_SPELLINGS[small] as string;
    if (
      SMALL_WORDS.test(small) &&
      before.endsWith(' ') &&
      after.startsWith(' ') &&
      (small.length > 1 || after.trim().includes(' '))
    )
      return small;
    if (/^[a-z]+$/.test(small) && KEPT_CAPITALS.test(small)) return word;
    return (word.charAt(0) + small.slice(1)).replace(
      /^Mc(\p{L})(?=\p{L})/u,
      (_, letter: string) => `Mc${letter.toUpperCase()}`,
    );
  });
}

export function withoutCapitals(parts: NameParts): NameParts {
  const fix = ([role, text]: [string, string]): [string, string] => [
    role,
    TEXT_PARTS.test(role) && isCapitals(text) ? properCase(text) : text,
  ];
  return Object.fromEntries(Object.entries(parts).map(fix));
}

/** What would become of the names that show, at most `count` of them. */
export function capitalsPreview(donors: readonly Donor[], count: number): [before: string, after: string][] {
  const pairs: [string, string][] = [];
  for (const { name, parts, anonymous, gave } of donors) {
    const after = anonymous || !gave ? name : readName(withoutCapitals(parts), styleOf('full')).shown;
    if (after !== name && pairs.push([name, after]) === count) break;
  }
  return pairs;
}
