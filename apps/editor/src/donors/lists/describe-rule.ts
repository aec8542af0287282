import type { Rule } from '#donors';
import { fieldLabel } from '../donor-api';

/** What a rule asks of its field: `at least 5`. */
export const describeCondition = ({ value, atLeast }: Rule): string =>
  typeof atLeast === 'number' ? `at least ${atLeast}` : value || 'filled in';

/** `lifetime giving, to Ferns`. */
export function describeRule(rule: Rule): string {
  const { period, months, fiscalYear, since, until, fund, campaign, field } = rule;
  const periods = {
    lifetime: 'lifetime giving',
    rolling: months === 1 ? 'giving in the last month' : `giving in the last ${months} months`,
    'fiscal-year': fiscalYear ? `giving in fiscal ${fiscalYear}` : 'giving in this fiscal year',
    dates: `giving${since && ` from ${since}`}${until && ` until ${until}`}`,
  };
  return [
    periods[period],
    fund && `to ${fund}`,
    campaign && `for ${campaign}`,
    field && `${fieldLabel(field).toLowerCase()} is ${describeCondition(rule)}`,
    rule.softCredits && 'with soft credits',
    rule.pledges && 'with unpaid pledges',
  ]
    .filter(Boolean)
    .join(', ');
}
