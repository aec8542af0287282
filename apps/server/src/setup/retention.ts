import { setImmediate as yieldToEventLoop } from 'node:timers/promises';
import type { Clock } from '#dfi';
import { type RetentionSettings, retentionSchema } from '#protocol';
import type { MediaStore } from '../media/media-store';
import type { Database } from '../platform/database/database';
import { KeyValueStore } from '../platform/database/key-value-store';
import type { Log } from '../platform/log';

const DAY_MS = 86_400_000;
const SWEEP_HOUR = 3;
// For a machine that is switched off at night.
const FIRST_SWEEP_DELAY_MS = 600_000;
const BATCH_ROWS = 500;
const SETTINGS_KEY = 'retention';

interface RetentionOptions {
  database: Database;
  media: MediaStore;
  findMediaInUse(): Promise<ReadonlySet<string>>;
  clock: Clock;
  log: Log;
}

function nextSweepAfter(time: number): number {
  const next = new Date(time);
  next.setHours(SWEEP_HOUR, 0, 0, 0);
  if (next.getTime() <= time) next.setDate(next.getDate() + 1);
  return next.getTime();
}

/** Deletes a batch at a time, so that years of rows hold up no trigger. */
async function deleteInBatches(query: { executeTakeFirst(): Promise<{ numDeletedRows: bigint }> }): Promise<void> {
  while ((await query.executeTakeFirst()).numDeletedRows > 0) await yieldToEventLoop();
}

/** Removes what is older than the settings allow, and media that nothing uses. Several servers may sweep at once. */
export class Retention {
  readonly #options: RetentionOptions;
  readonly #store: KeyValueStore;

  constructor(options: RetentionOptions) {
    this.#options = options;
    this.#store = new KeyValueStore(options.database, 'settings');
  }

  async settings(): Promise<RetentionSettings> {
    return retentionSchema.parse((await this.#store.get(SETTINGS_KEY)) ?? {});
  }

  saveSettings(settings: RetentionSettings): Promise<void> {
    return this.#store.set(SETTINGS_KEY, settings);
  }

  /** Sweeps soon, and then every night. Returns a function that stops that. */
  start(): () => void {
    const { clock, log } = this.#options;
    const sweepAndRepeat = (): void => {
      cancel = clock.at(nextSweepAfter(clock.now()), sweepAndRepeat);
      this.sweep().catch((error: Error) => log.warn(`Old data could not be removed: ${error.message}`, error));
    };
    let cancel = clock.at(clock.now() + FIRST_SWEEP_DELAY_MS, sweepAndRepeat);
    return () => cancel();
  }

  async sweep(): Promise<void> {
    const { media, findMediaInUse, clock, log } = this.#options;
    const now = clock.now();
    const { countDays, auditDays, declinedPledgeDays } = await this.settings();
    if (countDays) await this.#deleteCounts(new Date(now - countDays * DAY_MS).toLocaleDateString('sv'));
    if (auditDays) await this.#deleteAuditEntries(now - auditDays * DAY_MS);
    if (declinedPledgeDays) await this.#deleteDeclinedPledges(now - declinedPledgeDays * DAY_MS);
    const removed = await media.removeUnused(await findMediaInUse(), now);
    if (removed > 0) log.info(`Removed ${removed} unused media ${removed === 1 ? 'file' : 'files'}`);
  }

  #deleteCounts(beforeDay: string): Promise<void> {
    const { database } = this.#options;
    const old = database.selectFrom('showings').select(['day', 'digest']).where('day', '<', beforeDay);
    return deleteInBatches(
      database
        .deleteFrom('showings')
        .where((is) => is(is.refTuple('day', 'digest'), 'in', old.limit(BATCH_ROWS).$asTuple('day', 'digest'))),
    );
  }

  #deleteAuditEntries(before: number): Promise<void> {
    const { database } = this.#options;
    const old = database.selectFrom('audit').select('id').where('at', '<', before);
    return deleteInBatches(database.deleteFrom('audit').where('id', 'in', old.limit(BATCH_ROWS)));
  }

  #deleteDeclinedPledges(before: number): Promise<void> {
    const { database } = this.#options;
    const old = database
      .selectFrom('pledges')
      .select('id')
      .where('status', '=', 'declined')
      .where('made_at', '<', before);
    // The status is asked for twice, since staff may approve one at this moment.
    return deleteInBatches(
      database.deleteFrom('pledges').where('status', '=', 'declined').where('id', 'in', old.limit(BATCH_ROWS)),
    );
  }
}
