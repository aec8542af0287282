import { type AgreementStatus, TERM_NOTICE_DAYS } from '#protocol';
import { pluralize } from '../../shell/format';

/** What staff should know of the promises, in sentences. Each is empty where there is nothing to say. */
export function promiseNotices(promises: readonly AgreementStatus[]): { broken: string; ending: string } {
  const count = (wanted: AgreementStatus['state']): number => promises.filter(({ state }) => state === wanted).length;
  const broken = count('broken');
  const ending = count('ending');
  return {
    broken: broken ? `${pluralize(broken, 'promise to a donor is', 'promises to donors are')} not being kept.` : '',
    ending: ending
      ? `${pluralize(ending, 'promised term ends', 'promised terms end')} within ${TERM_NOTICE_DAYS} days.`
      : '',
  };
}
