import type { Database } from '../../platform/database/database';
import type { Log } from '../../platform/log';
import { runPeriodically } from '../../platform/run-periodically';
import type { DonorWorkerClient } from '../donor-worker-client';

const POLL_INTERVAL_MS = 2_000;
const RETRY_DELAY_MS = 300_000;

/** Syncs each live source when it is due. Returns a function that stops. */
export function startSyncSchedule(database: Database, donorService: DonorWorkerClient, log: Log): () => void {
  async function syncDue(): Promise<void> {
    const now = Date.now();
    const due = await database
      .selectFrom('connections')
      .select(['id', 'connection', 'due_at'])
      .where('due_at', '<=', now)
      .where('busy_until', '<', now)
      .orderBy('due_at')
      .executeTakeFirst();
    // Of several servers, the one that moves the time syncs. If it dies, that time comes round.
    const claimed =
      due &&
      (await database
        .updateTable('connections')
        .set({ due_at: now + RETRY_DELAY_MS })
        .where('id', '=', due.id)
        .where('due_at', '=', due.due_at)
        .returning('id')
        .executeTakeFirst());
    const run = claimed && due && (await donorService.call('sync', { id: due.id, review: false, full: false }));
    if (due && (run?.outcome === 'failed' || run?.outcome === 'waiting' || run?.questions))
      log.warnOnce(`${JSON.parse(due.connection).name}: ${run.words}`);
  }

  return runPeriodically(POLL_INTERVAL_MS, syncDue, (reason, error) =>
    log.warnOnce(`A sync could not be run: ${reason}`, error),
  );
}
