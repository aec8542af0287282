// A campaign's parts, as both its page and its report show them.
import equal from 'fast-deep-equal';
import type { JSX } from 'react';
import { budgetOf, type Campaign, newestFirst } from '#donors';
import type { CampaignSummary } from '#protocol';
import { formatDay } from '../shell/format';
import { formatCurrency } from './money';
import './figures.css';

interface FigureRow {
  label: string;
  part: number;
  /** Zero for none. */
  whole: number;
}

export function FigureRows({ rows, write }: { rows: FigureRow[]; write(value: number): string }): JSX.Element {
  return (
    <ul className="figure-rows">
      {rows.map(({ label, part, whole }, index) => (
        <li key={String([index, label])}>
          <span dir="auto">{label}</span>
          <span>
            <b>{write(part)}</b> {whole > 0 && `of ${write(whole)}`}
          </span>
          {whole > 0 && (
            <div className="figure-bar">
              <div style={{ width: `${Math.max(0, Math.min(100, (part * 100) / whole))}%` }} />
            </div>
          )}
        </li>
      ))}
    </ul>
  );
}

export const Impact = ({ totalImpact }: CampaignSummary): JSX.Element => (
  <FigureRows
    rows={totalImpact.map(({ label, actual, goal }) => ({ label, part: actual, whole: goal }))}
    write={(value) => value.toLocaleString()}
  />
);

/** How much of a campaign's whole budget the public may see. */
export function budgetShown(all: CampaignSummary[], campaign: CampaignSummary): 'all' | 'some' | 'none' {
  if (!campaign.showBudget) return 'none';
  return equal(budgetOf(all, campaign, 'public'), campaign.totalBudget) ? 'all' : 'some';
}

export function Budget({ totalBudget, currency }: CampaignSummary): JSX.Element {
  const rows = totalBudget.map(({ label, spent, planned }) => ({ label, part: spent, whole: planned }));
  const sum = (key: 'part' | 'whole'): number => rows.reduce((total, row) => total + row[key], 0);
  const total = rows.length > 1 ? [{ label: 'Spent in all', part: sum('part'), whole: sum('whole') }] : [];
  return <FigureRows rows={[...rows, ...total]} write={(cents) => formatCurrency(cents, currency)} />;
}

export const Timeline = ({ steps }: Campaign): JSX.Element => (
  <ol className="timeline">
    {steps.map(({ label, day, done }, index) => (
      <li key={String([index, label])} data-done={done}>
        <span dir="auto">{label}</span>
        <small>{[done && 'Done', day && formatDay(day)].filter(Boolean).join(' · ')}</small>
      </li>
    ))}
  </ol>
);

export const Updates = ({ updates, limit }: Pick<Campaign, 'updates'> & { limit: number }): JSX.Element => (
  <ul className="updates">
    {newestFirst(updates)
      .slice(0, limit)
      .map(({ day, text }, index) => (
        <li key={String([index, day])}>
          <small>{formatDay(day)}</small>
          <p dir="auto">{text}</p>
        </li>
      ))}
  </ul>
);
