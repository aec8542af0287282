import type { JSX } from 'react';
import type { CampaignLine } from '#protocol';
import { dayOf } from '../shell/words';
import { inCurrency } from './money';

const [WIDTH, HEIGHT, LEFT, FOOT, TOP] = [900, 250, 84, 26, 10];

/** Gifts over time, against the goal. The match is not in it. */
export function Chart({ campaign: { progress, goal, currency, firstDay } }: { campaign: CampaignLine }): JSX.Element {
  const days = [firstDay || [], progress.map(([day]) => day), dayOf(Date.now())].flat().map(Date.parse);
  const [first, last] = [Math.min(...days) - 86_400_000, Math.max(...days)];
  const most = Math.max(goal, ...progress.map(([, cents]) => cents));
  const x = (time: number): number => LEFT + ((time - first) / (last - first)) * (WIDTH - LEFT - 4);
  const y = (cents: number): number => TOP + (1 - cents / most) * (HEIGHT - FOOT - TOP);
  const line = `M${LEFT} ${y(0)}${progress.map(([day, cents]) => `H${x(Date.parse(day))}V${y(cents)}`).join('')}H${x(last)}`;
  const date = (time: number): string =>
    new Date(time).toLocaleDateString(undefined, { dateStyle: 'medium', timeZone: 'UTC' });
  return (
    <svg
      viewBox={`0 0 ${WIDTH} ${HEIGHT}`}
      role="img"
      aria-label={`Gifts over time, from nothing on ${date(first)} to ${inCurrency(progress.at(-1)?.[1] ?? 0, currency)}`}
      fontSize={12}
      fill="#59645f"
    >
      {[0, 0.25, 0.5, 0.75, 1].map((share) => (
        <g key={share}>
          <path
            d={`M${LEFT} ${y(goal * share)}H${WIDTH}`}
            stroke={share === 1 ? '#b98a12' : '#e1e5e2'}
            strokeDasharray={share === 1 ? '5 4' : undefined}
          />
          <text x={LEFT - 8} y={y(goal * share) + 4} textAnchor="end">
            {inCurrency(Math.round((goal * share) / 100) * 100, currency)}
          </text>
        </g>
      ))}
      <path d={`${line}V${y(0)}Z`} fill="#17644b" opacity={0.12} />
      <path d={line} fill="none" stroke="#17644b" strokeWidth={2} strokeLinejoin="round" />
      <text x={LEFT} y={HEIGHT - 6}>
        {date(first)}
      </text>
      <text x={WIDTH} y={HEIGHT - 6} textAnchor="end">
        {date(last)}
      </text>
    </svg>
  );
}
