import type { Rule } from '#donors';
import { fieldLabel } from '../donor-api';

/** `lifetime giving, to Ferns`. */
export function describeRule({
  period,
  fiscalYear,
  since,
  until,
  fund,
  campaign,
  field,
  value,
  softCredits,
}: Rule): string {
  const periods = {
    lifetime: 'lifetime giving',
    'fiscal-year': fiscalYear ? `giving in fiscal ${fiscalYear}` : 'giving in this fiscal year',
    dates: `giving${since && ` from ${since}`}${until && ` until ${until}`}`,
  };
  const having = field && `${fieldLabel(field).toLowerCase()} ${value ? `is ${value}` : 'is filled in'}`;
  return [
    periods[period],
    fund && `to ${fund}`,
    campaign && `for ${campaign}`,
    having,
    softCredits && 'with soft credits',
  ]
    .filter(Boolean)
    .join(', ');
}
