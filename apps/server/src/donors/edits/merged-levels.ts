// Keeps a merge from lowering a donor's level without a word.
import { type DonorIndex, evaluatorAmong, highestFirst, type KnownDonor, type Level, type ProfileEdit } from '#donors';
import type { DonorState } from '../store/donor-state';
import { editOf } from './donor-edits';

/** The highest of a rule's levels in which one of some donors stands, and the levels below it. */
export interface BestLevel {
  level: Level;
  lower: Level[];
}

/** Makes the function that finds some donors' best level in each rule. Making it may go through every donor. */
export function bestLevelFinder({ catalog, index, day }: DonorState): (donors: readonly KnownDonor[]) => BestLevel[] {
  const rules = catalog.rules.map((rule) => ({
    evaluate: evaluatorAmong(rule, index.donors(), day),
    levels: highestFirst(rule.levels),
  }));
  return (donors) =>
    rules.flatMap(({ evaluate, levels }) => {
      const held = donors.map((donor) => evaluate(donor).level?.id);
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
function suspendPins(index: DonorIndex, donor: KnownDonor, lists: string[], merged: number): ProfileEdit[] {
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

/** A pin outranks gifts, so one donor's would pull the other down. `unpinned` has the names of those pins' levels. */
export function suspendLowerPins(
  index: DonorIndex,
  [kept, other]: [KnownDonor, KnownDonor],
  best: readonly BestLevel[],
): { edits: ProfileEdit[]; unpinned: string[] } {
  const pins = [kept, other].flatMap(({ override }) => override?.pins ?? []);
  const tooLow = best.flatMap(({ lower }) => lower.filter(({ id }) => pins.includes(id)));
  const lists = tooLow.map(({ id }) => id);
  return {
    edits: [kept, other].flatMap((donor) => suspendPins(index, donor, lists, other.id)),
    unpinned: tooLow.map(({ name }) => name),
  };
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

/** Gives back the pins that were set aside for the sake of records that are about to go. */
export function restorePinsWithout(index: DonorIndex, isGoing: (id: number) => boolean): ProfileEdit[] {
  return [...index.profiles.values()].flatMap(({ id, override }) => {
    const going = (override?.suspendedPins ?? []).map(({ merged }) => merged).filter(isGoing);
    const donor = going.length > 0 && index.get(id);
    return donor ? restorePins(index, donor, going).filter((edit) => edit.id === id) : [];
  });
}
