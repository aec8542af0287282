import { fold } from '../fold';
import { languageOf } from '../formatters';
import { daysBetween, timeIn, todayIn } from './calendar';
import type { BudgetLine, Campaign, Measure } from './campaign';

const MAX_PUBLIC_UPDATES = 20;

/** What a wall or a phone may know of a campaign beside its money: its words, its pictures and what it has achieved. */
export interface CampaignDetails
  extends Pick<Campaign, 'name' | 'currency' | 'story' | 'pictures' | 'updates' | 'impact' | 'steps' | 'budget'>,
    Pick<Campaign, 'translations'> {
  /** The moments at which it opens and closes. */
  opensAt: number | null;
  closesAt: number | null;
  /** The start of the day of the first step that is not done. */
  nextStepAt: number | null;
}

/** Sums of decimals, such as hectares, without a float's tail. */
const plus = (a: number, b: number): number => Math.round((a + b) * 100) / 100;

/**
 * Adds the rows of the campaigns beneath to a campaign's own. Rows of one name are one. What they have `done` is added,
 * and so is their `target`, unless the campaign above sets its own.
 */
function rollUp<Key extends string, Row extends { label: string } & Record<Key, number>>(
  own: Row[],
  below: Row[],
  done: Key,
  target: Key,
): Row[] {
  const rows = [...own];
  const withOwnTarget = new Set(own.flatMap((row) => (row[target] > 0 ? fold(row.label) : [])));
  for (const row of below) {
    const name = fold(row.label);
    const at = rows.findIndex(({ label }) => fold(label) === name);
    const sum = rows[at];
    const targets = withOwnTarget.has(name) ? {} : { [target]: plus(sum?.[target] ?? 0, row[target]) };
    rows[sum ? at : rows.length] = { ...(sum ?? row), ...targets, [done]: plus(sum?.[done] ?? 0, row[done]) };
  }
  return rows;
}

const childrenOf = (campaigns: readonly Campaign[], { id }: Campaign): Campaign[] =>
  campaigns.filter(({ parent }) => parent === id);

/** A campaign's goals that are not money, with those of all beneath it. */
export function impactOf(campaigns: readonly Campaign[], campaign: Campaign): Measure[] {
  const below = childrenOf(campaigns, campaign).flatMap((child) => impactOf(campaigns, child));
  return rollUp(campaign.impact, below, 'actual', 'goal');
}

/** A campaign's budget, with those of all beneath it. For the public, a private one is left out with all beneath it. */
export function budgetOf(campaigns: readonly Campaign[], campaign: Campaign, reader: 'staff' | 'public'): BudgetLine[] {
  if (reader === 'public' && !campaign.showBudget) return [];
  const below = childrenOf(campaigns, campaign).flatMap((child) => budgetOf(campaigns, child, reader));
  return rollUp(campaign.budget, below, 'spent', 'planned');
}

/** A copy in which `change` has replaced each text that visitors read. */
function mapTexts(details: CampaignDetails, change: (text: string) => string): CampaignDetails {
  const labelled = <Item extends { label: string }>(item: Item): Item => ({ ...item, label: change(item.label) });
  return {
    ...details,
    name: change(details.name),
    story: change(details.story),
    updates: details.updates.map((update) => ({ ...update, text: change(update.text) })),
    impact: details.impact.map(labelled),
    steps: details.steps.map(labelled),
    budget: details.budget.map(labelled),
    pictures: details.pictures.map((picture) => ({ ...picture, alt: change(picture.alt) })),
  };
}

export function publicTextsOf(details: CampaignDetails): string[] {
  const texts = new Set<string>();
  mapTexts(details, (text) => (texts.add(text) ? text : ''));
  texts.delete('');
  return [...texts];
}

export function detailsOf(campaigns: readonly Campaign[], campaign: Campaign): CampaignDetails {
  const { name, currency, story, pictures, steps, firstDay, lastDay, timeZone } = campaign;
  const nextDay = steps.find(({ done }) => !done)?.day;
  const details: CampaignDetails = {
    name,
    currency,
    story,
    pictures,
    steps,
    updates: newestFirst(campaign.updates).slice(0, MAX_PUBLIC_UPDATES),
    impact: impactOf(campaigns, campaign),
    budget: budgetOf(campaigns, campaign, 'public'),
    opensAt: firstDay ? timeIn(timeZone, `${firstDay}T00:00`) : null,
    closesAt: lastDay ? timeIn(timeZone, `${lastDay}T23:59`) + 60_000 : null,
    nextStepAt: nextDay ? timeIn(timeZone, `${nextDay}T00:00`) : null,
    translations: [],
  };
  // A translation holds its original, which must not give away a private budget or words that were taken out.
  const texts = new Set(publicTextsOf(details));
  return { ...details, translations: campaign.translations.filter(({ original }) => texts.has(original)) };
}

/** Of two on one day, the one that was written later comes first. */
export const newestFirst = (updates: Campaign['updates']): Campaign['updates'] =>
  updates.toReversed().sort((a, b) => b.day.localeCompare(a.day));

export type Translation = Campaign['translations'][number];

/** What has no translation stays as it was written. */
export function translator(translations: readonly Translation[], locale: string): (text: string) => string {
  const language = languageOf(locale);
  return (text) => translations.find((one) => one.language === language && one.original === text)?.text ?? text;
}

export const translatedDetails = (details: CampaignDetails, locale: string): CampaignDetails =>
  mapTexts(details, translator(details.translations, locale));

/** For how many days an open campaign has had no update, if that is long enough for staff to be told. Otherwise 0. */
export function daysOverdue(campaign: Campaign, now: number): number {
  const { updates, firstDay, lastDay, createdOn, remindAfterDays, timeZone, sample } = campaign;
  const today = todayIn(timeZone, now);
  const since = [firstDay, ...(updates.length > 0 ? updates.map(({ day }) => day) : [createdOn])].sort().at(-1);
  if (!since || !remindAfterDays || sample || (lastDay && lastDay < today)) return 0;
  const days = daysBetween(since, today);
  return days >= remindAfterDays ? days : 0;
}
