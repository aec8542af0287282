import { fold, type Pledge } from '#donors';
import { type PledgeQueue, type PledgeTab, pledgeTabs } from '#protocol';
import { versionOfPledge } from '../donors/edits/pledge-edits';

const MAX_LISTED = 60;
/** Anything shorter would be found in other ids by chance. */
const MIN_ID_LENGTH = 6;

function tabOf({ status, received, needsAmount }: Pledge): PledgeTab {
  if (status !== 'approved') return status;
  if (needsAmount) return 'pending';
  return received ? 'received' : status;
}

const countsOf = (pledges: Pledge[]): PledgeQueue['counts'] =>
  Object.fromEntries(
    pledgeTabs.map((tab) => [tab, pledges.filter((pledge) => tabOf(pledge) === tab).length]),
  ) as PledgeQueue['counts'];

/** By any of its words or its id, or by its whole amount. */
function search(pledges: Pledge[], query: string): Pledge[] {
  const words = fold(query.trim());
  if (!words) return pledges;
  const cents = Math.round(Number(words.replace(/[\p{Sc},\s]/gu, '')) * 100);
  return pledges.filter(
    (pledge) =>
      pledge.cents === cents ||
      (words.length >= MIN_ID_LENGTH && fold(pledge.id).includes(words)) ||
      fold(`${pledge.name} ${pledge.email} ${pledge.dedication}`).includes(words),
  );
}

/** The pledges that have the campaign, the day, the name and the amount of an earlier one, as when a guest also raised a paddle. */
function repeatsAmong(pledges: Pledge[]): Set<Pledge> {
  const seen = new Set<string>();
  return new Set(
    pledges.filter(({ campaign, name, cents, day, status, erased }) => {
      if (status === 'declined' || erased) return false;
      const key = JSON.stringify([campaign, day, fold(name), cents]);
      return seen.has(key) || !seen.add(key);
    }),
  );
}

/** One tab of `all`, which has the oldest first. `findLikely` gives the ids of those that seem to be in an import. */
export async function pledgeQueueOf(
  all: Pledge[],
  tab: PledgeTab,
  query: string,
  findLikely: (pledges: Pledge[]) => Promise<string[]>,
): Promise<PledgeQueue> {
  const found = search(all, query);
  const inTab = found.filter((pledge) => tabOf(pledge) === tab);
  const unmatched = inTab.filter(({ status, match }) => status === 'approved' && !match);
  const likely = new Set(unmatched.length > 0 ? await findLikely(unmatched) : []);
  const repeats = repeatsAmong(all);
  const ordered =
    tab === 'pending' ? inTab : inTab.reverse().sort((a, b) => Number(likely.has(b.id)) - Number(likely.has(a.id)));
  return {
    counts: countsOf(all),
    found: countsOf(found),
    pledges: ordered.slice(0, MAX_LISTED).map((pledge) => ({
      ...pledge,
      likely: likely.has(pledge.id),
      repeats: repeats.has(pledge),
      version: versionOfPledge(pledge),
    })),
  };
}
