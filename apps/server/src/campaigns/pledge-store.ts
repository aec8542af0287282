import { setImmediate as yieldToEventLoop } from 'node:timers/promises';
import { type Campaign, type Pledge, todayIn } from '#donors';
import type { PledgeChange, PledgeDetails } from '#protocol';
import type { DonorWorkerClient } from '../donors/donor-worker-client';
import { checkAmount, withImpliedAnonymity } from '../donors/edits/pledge-edits';
import { pledgeRow, readPledge } from '../donors/store/pledge-rows';
import type { Database } from '../platform/database/database';

interface Batch {
  pledges: Pledge[];
  stored: Promise<unknown>;
}

/** The pledges. A new one is a single row, so a whole room can pledge at once; only staff's decisions touch the donors. */
export class PledgeStore {
  readonly #database: Database;
  readonly #donorService: DonorWorkerClient;
  #batch: Batch | undefined;

  constructor(database: Database, donorService: DonorWorkerClient) {
    this.#database = database;
    this.#donorService = donorService;
  }

  /** One with the same id counts once. */
  async add(id: string, { id: campaign, sample, currency, timeZone }: Campaign, details: PledgeDetails): Promise<void> {
    checkAmount(details.cents, currency);
    const pledge: Pledge = {
      ...withImpliedAnonymity(details),
      id,
      campaign,
      sample,
      madeAt: Date.now(),
      day: todayIn(timeZone, Date.now()),
      status: 'pending',
      received: false,
    };
    this.#batch ??= this.#newBatch();
    this.#batch.pledges.push(pledge);
    await this.#batch.stored;
  }

  /** The pledges that come at the same moment share one write, since each write waits for the disk. */
  #newBatch(): Batch {
    const pledges: Pledge[] = [];
    const stored = yieldToEventLoop().then(() => {
      this.#batch = undefined;
      return this.#database
        .insertInto('pledges')
        .values(pledges.map(pledgeRow))
        .onConflict((conflict) => conflict.doNothing())
        .execute();
    });
    return { pledges, stored };
  }

  get(id: string): Promise<Pledge> {
    return readPledge(this.#database, id);
  }

  /** Oldest first. */
  async of(campaigns: string[]): Promise<Pledge[]> {
    if (campaigns.length === 0) return [];
    const rows = await this.#database
      .selectFrom('pledges')
      .select('pledge')
      .where('campaign', 'in', campaigns)
      .orderBy('made_at')
      .orderBy('id')
      .execute();
    return rows.map(({ pledge }) => JSON.parse(pledge));
  }

  change(id: string, change: PledgeChange): Promise<void> {
    return this.#donorService.call('changePledge', id, change);
  }
}
