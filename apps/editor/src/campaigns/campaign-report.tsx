import { Button, Checkbox } from '@mantine/core';
import { Printer } from 'lucide-react';
import { type JSX, type ReactNode, useState } from 'react';
import { Link } from 'wouter';
import { todayIn } from '#donors';
import type { CampaignSummary } from '#protocol';
import { formatDay } from '../shell/format';
import { Shell } from '../shell/shell';
import { ProgressChart } from './chart';
import { Budget, budgetShown, FigureRows, Impact, Timeline, Updates } from './figures';
import { formatCurrency, ProgressBar } from './money';
import { pictureUrl } from './story-forms';
import './report.css';

const PRINTED_UPDATES = 12;

function Section({ title, children }: { title: string; children: ReactNode }): JSX.Element | null {
  if (!children) return null;
  return (
    <section>
      <h3>{title}</h3>
      {children}
    </section>
  );
}

function periodOf({ firstDay, lastDay }: CampaignSummary): string {
  if (firstDay && lastDay) return `${formatDay(firstDay)} to ${formatDay(lastDay)}`;
  return firstDay ? `Since ${formatDay(firstDay)}` : lastDay && `Until ${formatDay(lastDay)}`;
}

/** For a board or a donor, so it names no donor. */
export function CampaignReport({ campaign, all }: { campaign: CampaignSummary; all: CampaignSummary[] }): JSX.Element {
  const {
    id,
    name,
    goal,
    donorGoal,
    currency,
    counts,
    totals,
    story,
    pictures,
    totalImpact,
    steps,
    totalBudget,
    updates,
  } = campaign;
  const [withBudget, setWithBudget] = useState(budgetShown(all, campaign) === 'all');
  const money = (cents: number): string => formatCurrency(cents, currency);
  const total = totals.raised + totals.matched;
  const children = all.filter(({ parent }) => parent === id);
  const [picture] = pictures;
  const figures = [
    [`${Math.max(0, Math.floor((total * 100) / goal))}%`, 'of the goal'],
    [
      totals.donors.toLocaleString(),
      `${totals.donors === 1 ? 'donor' : 'donors'}${donorGoal ? ` of ${donorGoal.toLocaleString()}` : ''}`,
    ],
    [money(totals.received), 'received'],
    ...(totals.matched > 0 ? [[money(totals.matched), 'matched']] : []),
  ];
  const actions = (
    <>
      {totalBudget.length > 0 && (
        <Checkbox
          label="With the budget"
          mr="sm"
          checked={withBudget}
          onChange={({ target }) => setWithBudget(target.checked)}
        />
      )}
      <Button component={Link} href={`/campaigns/${id}`} variant="default">
        Back to the campaign
      </Button>
      <Button leftSection={<Printer size={16} />} onClick={() => print()}>
        Print
      </Button>
    </>
  );
  return (
    <Shell title={`Report on ${name}`} actions={actions}>
      <article className="report">
        <p className="report-kicker">
          Campaign report · {formatDay(todayIn(campaign.timeZone, Date.now()))}
          {campaign.sample && ' · An invented sample'}
        </p>
        <h2 dir="auto">{name}</h2>
        <p className="report-period">{periodOf(campaign)}</p>
        <p className="report-total">
          <b>{money(total)}</b> {counts} of {money(goal)}
          {totals.matched > 0 && ', with the match'}
        </p>
        <ProgressBar campaign={campaign} />
        <div className="report-figures">
          {figures.map(([figure, caption]) => (
            <p key={caption}>
              <b>{figure}</b> {caption}
            </p>
          ))}
        </div>
        {(story || picture) && (
          <div className="report-story">
            {picture && <img src={pictureUrl(picture.file)} alt={picture.alt} />}
            <p dir="auto">{story}</p>
          </div>
        )}
        <div className="report-columns">
          <Section title="What gifts have achieved">{totalImpact.length > 0 && <Impact {...campaign} />}</Section>
          <Section title="Timeline">{steps.length > 0 && <Timeline {...campaign} />}</Section>
        </div>
        <Section title={totals.matched > 0 ? 'Gifts over time, without the match' : 'Gifts over time'}>
          {campaign.progress.length > 1 && <ProgressChart campaign={campaign} width={720} height={150} />}
        </Section>
        <div className="report-columns">
          <Section title="Its campaigns">
            {children.length > 0 && (
              <FigureRows
                rows={children.map((one) => ({
                  label: one.name,
                  part: one.totals.raised + one.totals.matched,
                  whole: one.goal,
                }))}
                write={money}
              />
            )}
          </Section>
          <Section title="Spending against the budget">
            {withBudget && totalBudget.length > 0 && <Budget {...campaign} />}
          </Section>
          <Section title="Updates">
            {updates.length > 0 && <Updates updates={updates} limit={PRINTED_UPDATES} />}
          </Section>
        </div>
      </article>
    </Shell>
  );
}
