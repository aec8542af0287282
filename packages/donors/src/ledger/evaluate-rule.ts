import { fieldIn } from '../field';
import { fold } from '../fold';
import { countedGifts, type Gift, totalOf } from '../gift';
import { type DonorOverride, highestFirst, type Level, PLEDGE_SOURCES, type Rule } from './catalog';
import { DERIVED_FIELDS, derivedFields } from './derived-fields';
import { addDays, hasMovingPeriod, leavesWindowOn, periodOf } from './period';

/** All that a rule needs to know of one donor. */
export interface RuleSubject {
  /** By source id, with an entry for each source that has the donor, even without gifts. */
  gifts: ReadonlyMap<string, readonly Gift[]>;
  /** Their sources' fields, with staff's over them. */
  fields: Readonly<Record<string, string>>;
  sample: boolean;
  override?: Pick<DonorOverride, 'pins' | 'pinsUntil'> | undefined;
  /** Whether another of their household is credited with this soft credit: see `householdCredits`. */
  isCreditedElsewhere?: ((gift: Gift) => boolean) | undefined;
}

/** Where a rule puts a donor, were their name free to show. */
export interface RuleResult {
  level: Level | undefined;
  /** What the rule counts of their giving. */
  cents: number | null;
  why: 'pinned' | 'reached' | 'other source' | 'field' | 'no gifts' | 'amount';
}

/** Whether a rule counts the pledges of campaigns before they are paid. One for a single campaign always does. */
export const takesPledges = ({ pledges, campaign, sources }: Rule): boolean =>
  // A rule that version 0.1.0 stored has no such setting, and counts them.
  pledges !== false || campaign !== '' || sources.some((source) => PLEDGE_SOURCES.includes(source));

/** Undefined if no wanted source has the donor. A gift that two sources know of is there once. */
function giftsFrom(
  { gifts }: RuleSubject,
  isWanted: (source: string) => boolean,
  withPledges: boolean,
): readonly Gift[] | undefined {
  const stampOf = ({ id, date, cents }: Gift): string => (id && date ? `${id} ${date} ${cents}` : '');
  let all: readonly Gift[] | undefined;
  for (const [source, given] of gifts) {
    if (!isWanted(source)) continue;
    const own = withPledges || !PLEDGE_SOURCES.includes(source) ? given : given.filter(({ kind }) => kind !== 'pledge');
    const known = all && new Set(all.map(stampOf).filter(Boolean));
    all = all ? [...all, ...own.filter((gift) => !known?.has(stampOf(gift)))] : own;
  }
  return all;
}

/** A donor's fields with the derived ones. A column or an edit of the same name comes first. */
export function fieldsOn(donor: RuleSubject, today: string): Record<string, string> {
  return { ...derivedFields(giftsFrom(donor, () => true, false) ?? [], today), ...donor.fields };
}

/** The lists that a donor is pinned to on a day. */
function activePins(override: RuleSubject['override'], today: string): string[] {
  return override?.pins?.filter((list) => (fieldIn(override.pinsUntil, list) || today) >= today) ?? [];
}

/** Makes the function that says where a rule puts a donor on a day. */
export function ruleEvaluator(rule: Rule, today: string): (donor: RuleSubject) => RuleResult {
  const [since, until] = periodOf(rule, today);
  const fund = fold(rule.fund);
  const campaign = fold(rule.campaign);
  const value = fold(rule.value);
  const levels = highestFirst(rule.levels);
  const withPledges = takesPledges(rule);
  const counts = (gift: Gift): boolean =>
    !gift.hidden &&
    (!(since || until) || (gift.date !== '' && gift.date >= since && (!until || gift.date <= until))) &&
    (!fund || fold(gift.fund) === fund) &&
    (!campaign || fold(gift.campaign) === campaign);

  function hasField(donor: RuleSubject): boolean {
    const cell = fieldIn(DERIVED_FIELDS.includes(rule.field) ? fieldsOn(donor, today) : donor.fields, rule.field);
    if (cell === '') return false;
    if (typeof rule.atLeast === 'number') return Number(cell) >= rule.atLeast;
    return !value || [cell, ...cell.split(/[,;|]/)].some((tag) => fold(tag.trim()) === value);
  }

  return (donor) => {
    const isWanted = (source: string): boolean =>
      rule.sources.length > 0 ? rule.sources.includes(source) : !donor.sample;
    const all = giftsFrom(donor, isWanted, withPledges);
    const gifts = countedGifts(all ?? [], rule.softCredits).filter(
      (gift) => counts(gift) && !(gift.kind === 'soft' && donor.isCreditedElsewhere?.(gift)),
    );
    const cents = totalOf(gifts);
    const pins = activePins(donor.override, today);
    const pinned = levels.find(({ id }) => pins.includes(id));
    if (pinned) return { level: pinned, cents, why: 'pinned' };
    if (!all) return { level: undefined, cents, why: 'other source' };
    if (rule.field && !hasField(donor)) return { level: undefined, cents, why: 'field' };
    // A list by tag, such as volunteers, has people who never gave.
    const gave = gifts.length > 0 && !(cents !== null && cents <= 0 && gifts.some((gift) => (gift.cents ?? 0) < 0));
    if (!gave && !(rule.field && all.length === 0)) return { level: undefined, cents, why: 'no gifts' };
    const level = levels.find(({ from, upTo }) => (cents ?? 0) >= (from ?? 0) && (cents ?? 0) <= (upTo ?? Infinity));
    return { level, cents, why: level ? 'reached' : 'amount' };
  };
}

/**
 * The first day after today on which the calendar alone can change a donor's result under one of these rules, or their
 * derived fields. Undefined if it never can.
 */
export function nextChangeDay(rules: readonly Rule[], donor: RuleSubject, today: string): string | undefined {
  const dates = [...donor.gifts.values()].flatMap((gifts) => gifts.flatMap(({ date }) => date || []));
  const days = activePins(donor.override, today).flatMap((list) => {
    const lastDay = fieldIn(donor.override?.pinsUntil, list);
    return lastDay ? addDays(lastDay, 1) : [];
  });
  const thisYear = Number(today.slice(0, 4));
  if (dates.some((date) => Number(date.slice(0, 4)) >= thisYear - 1)) days.push(`${thisYear + 1}-01-01`);
  for (const rule of rules.filter(hasMovingPeriod)) {
    const [since, until] = periodOf(rule, today);
    for (const date of dates.filter((one) => one >= since)) {
      if (rule.period !== 'rolling') days.push(addDays(until, 1));
      else days.push(date > today ? date : leavesWindowOn(date, rule.months));
    }
  }
  return days.sort()[0];
}

/**
 * Makes the test for a soft credit that another of one household has been given already, hard or soft. The members
 * must always come in the same order, since the first keeps a credit that several share.
 */
export function householdCredits<Member>(
  members: readonly Member[],
  giftsOf: (member: Member) => readonly Gift[],
): (member: Member, gift: Gift) => boolean {
  const creditOf = ({ id, date, cents }: Gift): string => id || `${date} ${cents}`;
  const holders = new Map<string, Member>();
  for (const member of members)
    for (const gift of giftsOf(member))
      if (gift.kind !== 'soft' || !holders.has(creditOf(gift))) holders.set(creditOf(gift), member);
  return (member, gift) => gift.kind === 'soft' && (holders.get(creditOf(gift)) ?? member) !== member;
}
