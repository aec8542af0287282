import type { Retention } from '../../setup/retention';
import type { Handlers } from './handler';

const periodOf = (days: number | null): string =>
  days === null ? 'for good' : `for ${days} ${days === 1 ? 'day' : 'days'}`;

export function retentionHandlers(retention: Retention): Handlers<'/retention'> {
  return {
    'GET /retention': () => retention.settings(),
    'PUT /retention'({ body, setAuditSubject }) {
      const settings = body();
      setAuditSubject(
        `counts ${periodOf(settings.countDays)}, audit log ${periodOf(settings.auditDays)}, declined pledges ${periodOf(settings.declinedPledgeDays)}`,
      );
      return retention.saveSettings(settings);
    },
  };
}
