import type { AgreementStatus, CampaignSummary, Connection, Overview, ScreenSummary } from '#protocol';
import { promiseNotices } from '../donors/promises/promise-notices';
import { formatDateTime, pluralize } from '../shell/format';

const MAX_NAMED = 3;

export interface AttentionItem {
  text: string;
  /** Something is wrong on a wall now. The rest only waits for staff. */
  isUrgent: boolean;
  /** What its link says, and where that leads. */
  action: string;
  path: string;
}

/** Each is missing while it loads, and for whoever may not see it. */
export interface AttentionFacts {
  screens?: ScreenSummary[] | undefined;
  overview?: Pick<Overview, 'sources' | 'batches'> | undefined;
  connections?: Connection[] | undefined;
  promises?: AgreementStatus[] | undefined;
  campaigns?: CampaignSummary[] | undefined;
  pendingPledges?: number | undefined;
  donorRequests?: number | undefined;
}

function nameSome(things: readonly { name: string }[]): string {
  const names = things.slice(0, MAX_NAMED).map(({ name }) => name);
  const rest = things.length - names.length;
  return new Intl.ListFormat('en').format(rest > 0 ? [...names, `${rest.toLocaleString('en')} more`] : names);
}

function describeDark(dark: readonly ScreenSummary[]): string {
  const [only] = dark;
  if (!only || dark.length > 1) return `${pluralize(dark.length, 'screen')} are dark: ${nameSome(dark)}.`;
  return `The screen ${only.name} ${only.lastContact ? `has been dark since ${formatDateTime(only.lastContact)}` : 'is dark'}.`;
}

/** What staff should look at, the urgent first. */
export function attentionItems(facts: AttentionFacts): AttentionItem[] {
  const {
    screens = [],
    connections = [],
    promises = [],
    campaigns = [],
    pendingPledges = 0,
    donorRequests = 0,
  } = facts;
  const { sources = [], batches = [] } = facts.overview ?? {};
  const items: AttentionItem[] = [];
  const add = (isUrgent: boolean, text: string, action: string, path: string): void =>
    void items.push({ text, isUrgent, action, path });

  const dark = screens.filter(({ paired, online }) => paired && !online);
  if (dark.length > 0) add(true, describeDark(dark), 'See the screens', '/screens');
  for (const { name, history } of connections)
    if (history[0]?.outcome === 'failed') add(true, `The last sync of ${name} failed.`, 'See why', '/donors/sources');
  const { broken, ending } = promiseNotices(promises);
  if (broken) add(true, broken, 'See the promises', '/donors/promises');

  for (const { name, open } of sources) {
    if (!open?.questions) continue;
    const held =
      open.held > 0 ? `, and ${pluralize(open.held, 'name stays', 'names stay')} off the wall until then` : '';
    const text = `${pluralize(open.questions, 'question')} about ${name} ${open.questions === 1 ? 'waits' : 'wait'} for an answer${held}.`;
    add(false, text, 'Answer', '/donors/sources');
  }
  for (const { id, file } of batches)
    add(false, `The import of ${file} has not been committed.`, 'Look at it', `/donors/import/${id}`);
  if (pendingPledges > 0)
    add(
      false,
      `${pluralize(pendingPledges, 'pledge waits', 'pledges wait')} for approval.`,
      'Review',
      '/campaigns/pledges',
    );
  if (donorRequests > 0) {
    const text = `${pluralize(donorRequests, 'request from a donor waits', 'requests from donors wait')} for approval.`;
    add(false, text, 'Review', '/donors/links');
  }
  if (ending) add(false, ending, 'See the promises', '/donors/promises');
  const quiet = campaigns.filter(({ daysOverdue, managed }) => daysOverdue > 0 && managed);
  if (quiet.length > 0)
    add(false, `${nameSome(quiet)} ${quiet.length === 1 ? 'is' : 'are'} due for an update.`, 'Post one', '/campaigns');
  return items;
}
