// Keeps a merge from lowering a donor's level without a word.
import { type DonorIndex, evaluatorAmong, highestFirst, type KnownDonor, type Level, type ProfileEdit } from '#donors';
import type { DonorState } from '../store/donor-state';
import { editOf } from './donor-edits';

/** The highest of a rule's levels in which one of some donors stands, and the levels below it. */
export interface BestLevel {
  level: Level;
  lower: Level[];
}

export function bestLevels({ catalog, index, day }: DonorState, donors: readonly KnownDonor[]): BestLevel[] {
  return catalog.rules.flatMap((rule) => {
    const evaluate = evaluatorAmong(rule, index.donors(), day);
    const held = donors.map((donor) => evaluate(donor).level?.id);
    const levels = highestFirst(rule.levels);
    const level = levels.find(({ id }) => held.includes(id));
    return level ? { level, lower: levels.slice(levels.indexOf(level) + 1) } : [];
  });
}

/** The levels of `before` that a donor has now fallen below. */
export function lostLevels(before: readonly BestLevel[], after: readonly BestLevel[]): Level[] {
  const reached = new Set(after.flatMap(({ level, lower }) => [level, ...lower].map(({ id }) => id)));
  return before.flatMap(({ level }) => (reached.has(level.id) ? [] : level));
}

/** Takes these pins from a donor's ids for as long as `merged` stays merged. */
export function suspendPins(index: DonorIndex, donor: KnownDonor, lists: string[], merged: number): ProfileEdit[] {
  return index.idsOf(donor.id).flatMap((id) => {
    const { pins = [], suspendedPins = [] } = index.profiles.get(id)?.override ?? {};
    const taken = pins.flatMap((list) => (lists.includes(list) ? { list, merged } : []));
    const override = {
      pins: pins.filter((list) => !lists.includes(list)),
      suspendedPins: [...suspendedPins, ...taken],
    };
    return taken.length > 0 ? editOf(index, id, { override }) : [];
  });
}

/** Gives back the pins that were taken when these ids were merged. */
export function restorePins(index: DonorIndex, donor: KnownDonor, parted: number[]): ProfileEdit[] {
  return index.idsOf(donor.id).flatMap((id) => {
    const { pins = [], suspendedPins = [] } = index.profiles.get(id)?.override ?? {};
    const back = suspendedPins.flatMap(({ list, merged }) => (parted.includes(merged) ? list : []));
    const override = {
      pins: [...new Set([...pins, ...back])],
      suspendedPins: suspendedPins.filter(({ merged }) => !parted.includes(merged)),
    };
    return back.length > 0 ? editOf(index, id, { override }) : [];
  });
}
