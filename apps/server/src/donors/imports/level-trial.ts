import { assignLevels, type KnownDonor, type LevelSet, type Member, plainNameOf, suggestLevelSets } from '#donors';
import type { LevelTrial } from '#protocol';

const NAMES_TOLD = 12;

function tallyOf(members: readonly Member[]): LevelTrial['left'] {
  const shown = members.filter(({ donor }) => !donor.withheld);
  return {
    names: shown.length,
    anonymous: members.length - shown.length,
    first: shown.slice(0, NAMES_TOLD).map(({ donor }) => plainNameOf(donor)),
  };
}

/** What a ladder would make of the donors. Without one, it tries the best that it can suggest. */
export function trialOf(donors: readonly KnownDonor[], given: LevelSet | undefined): LevelTrial {
  const suggested = given ? [] : suggestLevelSets(donors);
  const { levels, left } = assignLevels(given ?? (suggested[0] as LevelSet), donors);
  return { suggested, levels: levels.map(tallyOf), left: tallyOf(left) };
}
