import type { DonorOverride, Rule } from '#donors';

export type Pins = Pick<DonorOverride, 'pins' | 'pinsUntil'>;

export const hasLevel = ({ levels }: Rule, list: string): boolean => levels.some(({ id }) => id === list);

/** A donor's pins with the one among a rule's levels replaced, or with null removed. An empty `until` is for good. */
export function withPin({ pins = [], pinsUntil = {} }: Pins, rule: Rule, list: string | null, until: string): Pins {
  const otherEnds = Object.entries(pinsUntil).filter(([other]) => !hasLevel(rule, other));
  return {
    pins: [...pins.filter((other) => !hasLevel(rule, other)), ...(list ? [list] : [])],
    pinsUntil: Object.fromEntries(list && until ? [...otherEnds, [list, until]] : otherEnds),
  };
}
