import equal from 'fast-deep-equal';
import { createStore } from 'zustand/vanilla';
import type { Variables } from '#dfi';
import type { PublicCampaign, PublicGift } from '#donors';
import type { ModelContext, WidgetModel } from '../widget-api';
import { CelebrationQueue } from './celebrations';
import { formatPercent, localCurrency, measureFormat, moneyFormat, parsePercent, parseTriggerAmount } from './figures';
import type { manifest } from './manifest';

/** Amounts are in whole units here. */
interface ThermometerState {
  /** With the match. */
  percent: number;
  goal: number;
  matched: number;
  currency: string | undefined;
  milestones: { amount: number; label: string }[];
  /** What a campaign's total counts. */
  counts: PublicCampaign['counts'] | undefined;
}

export type ThermometerModel = WidgetModel<typeof manifest, ThermometerState>;

export function createModel({
  props,
  clock,
  locale,
  emit,
  seedVariables,
  clearVariables,
}: ModelContext<typeof manifest>): ThermometerModel {
  const fromProps = {
    percent: (props.raised * 100) / props.goal,
    goal: props.goal,
    matched: 0,
    currency: props.currency,
    milestones: props.milestones,
    counts: undefined,
  };
  const store = createStore<ThermometerState>(() => fromProps);
  const celebrations = new CelebrationQueue(clock, props.celebrateSeconds);
  const openedAt = clock.now();
  let campaign: (PublicCampaign & { anonymous: string }) | null = null;
  let celebrated: PublicGift | undefined;

  const money = (amount: number): string => moneyFormat(locale, store.getState().currency)(amount);
  const measured = (amount: number): string => measureFormat(props.measures, locale, store.getState().currency)(amount);

  function figures(): Variables {
    const { percent, goal, matched } = store.getState();
    const raised = (percent * goal) / 100;
    const left = (campaign?.matchLeft ?? 0) / 100;
    return {
      raised: measured(raised),
      goal: measured(goal),
      percent: formatPercent(percent, locale),
      donor_count: campaign?.donors.toLocaleString(locale) ?? '',
      donor_goal: campaign?.donorGoal ? campaign.donorGoal.toLocaleString(locale) : '',
      matched: matched > 0 ? money(matched) : '',
      match_left: left > 0 ? money(left) : '',
    };
  }

  /** The marks that have been reached, the goal last, each with what announces it. */
  function reached(): Map<string, () => boolean> {
    const { percent, goal, milestones } = store.getState();
    const marks = new Map<string, () => boolean>();
    for (const { amount, label } of milestones.toSorted((a, b) => a.amount - b.amount)) {
      if (percent >= (amount * 100) / goal)
        marks.set(`milestone ${amount}`, () => announce('onMilestone', { milestone: label || measured(amount) }));
    }
    return percent >= 100 ? marks.set(`goal ${goal}`, () => announce('onGoalReached')) : marks;
  }

  function announce(output: 'onGift' | 'onMilestone' | 'onGoalReached', variables?: Variables): true {
    emit(output, { ...figures(), ...variables });
    return true;
  }

  function setPercent(percent: number): void {
    const before = reached();
    const was = store.getState().percent;
    store.setState({ percent: Math.max(0, percent) });
    if (store.getState().percent !== was) emit('onProgress', figures());
    for (const [mark, celebrate] of reached()) if (!before.has(mark)) celebrate();
  }

  // It is looked up when its turn comes, since it may have been corrected or declined meanwhile.
  function celebrateGift(id: string): boolean {
    const gift = campaign?.gifts.find((candidate) => candidate.id === id);
    celebrated = gift ?? celebrated;
    return (
      gift !== undefined &&
      announce('onGift', {
        fullname: gift.name || (campaign?.anonymous ?? ''),
        dedication: gift.dedication,
        amount: gift.cents === null ? '' : money(gift.cents / 100),
      })
    );
  }

  function applyCampaign(next: NonNullable<typeof campaign>): void {
    const isFirst = !campaign;
    const before = JSON.stringify(figures());
    const marksBefore = reached();
    const { raised, matched, goal, currency, counts, milestones, gifts, donors } = next;
    const donorGoal = next.donorGoal || props.goal;
    campaign = next;
    if (props.measures === 'donors') store.setState({ percent: (donors * 100) / donorGoal, goal: donorGoal, currency });
    else
      store.setState({
        percent: Math.max(0, ((raised + matched) * 100) / goal),
        goal: goal / 100,
        matched: matched / 100,
        currency,
        counts,
        milestones: milestones.map(({ cents, label }) => ({ amount: cents / 100, label })),
      });
    if (before !== JSON.stringify(figures())) (isFirst ? seedVariables : emit)('onProgress', figures());
    if (celebrated && !gifts.some((gift) => equal(gift, celebrated))) {
      celebrated = undefined;
      clearVariables('onGift');
    }
    // What came before this screen opened has had its celebration.
    for (const { id, approvedAt } of gifts)
      celebrations.add(id, isFirst || approvedAt < openedAt ? undefined : () => celebrateGift(id));
    const marks = reached();
    // A wrong amount that was corrected must not use up the celebration of the goal.
    for (const mark of marksBefore.keys()) if (!marks.has(mark)) celebrations.forget(mark);
    for (const [mark, celebrate] of marks) celebrations.add(mark, isFirst ? undefined : celebrate, true);
  }

  return {
    store,
    inputs: {
      updateProgress(text) {
        const percent = parsePercent(text);
        if (percent === undefined) throw new Error(`"${text}" is not a percentage`);
        setPercent(percent);
      },
      setAmount(text) {
        const cents = parseTriggerAmount(text, store.getState().currency ?? localCurrency(locale));
        if (cents === undefined) throw new Error(`"${text}" is not an amount`);
        setPercent(cents / store.getState().goal);
      },
    },
    receive(data) {
      if (data) return applyCampaign(data as NonNullable<typeof campaign>);
      campaign = null;
      store.setState(fromProps);
      return seedVariables('onProgress', figures());
    },
    connect: () => seedVariables('onProgress', figures()),
    report: () => ({ percent: store.getState().percent }),
    stop: () => celebrations.stop(),
  };
}
