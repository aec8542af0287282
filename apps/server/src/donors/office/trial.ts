import { climb, type KnownDonor, type Ladder, type Member, plainNameOf, suggestLadders } from '#donors';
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
export function trialOf(donors: readonly KnownDonor[], given: Ladder | undefined): LevelTrial {
  const suggested = given ? [] : suggestLadders(donors);
  const { levels, left } = climb(given ?? (suggested[0] as Ladder), donors);
  return { suggested, levels: levels.map(tallyOf), left: tallyOf(left) };
}
