import { type Campaign, fitsCurrency, type Pledge } from '#donors';
import type { PledgeChange, PledgeDetails, PledgeTab } from '#protocol';
import { DonorRepository, today } from '../donors/office/donor-repository';
import type { Database } from '../platform/database/database';
import type { Tables } from '../platform/database/tables';
import { HttpError } from '../platform/http-error';

export const pledgeTabOf = ({ status, received }: Pledge): PledgeTab =>
  status === 'approved' && received ? 'received' : status;

export const rowOf = (pledge: Pledge): Tables['pledges'] => ({
  id: pledge.id,
  campaign: pledge.campaign,
  status: pledge.status,
  made_at: pledge.madeAt,
  pledge: JSON.stringify(pledge),
});

/** Whoever writes "Anonymous" for a name means it. */
const withImpliedAnonymity = (details: PledgeDetails): PledgeDetails => ({
  ...details,
  anonymous: details.anonymous || /^\W*anon(ymous)?( donor)?\W*$/i.test(details.name),
});

function checkAmount(cents: number, currency: string): void {
  if (fitsCurrency(cents, currency)) return;
  throw new HttpError(
    422,
    `cents: ${cents} hundredths are ${cents / 100} ${currency}, but ${currency} has no decimals`,
  );
}

/** The pledges. A new one is a single row, so a whole room can pledge at once; only staff's decisions touch the donors. */
export class PledgeStore {
  readonly #database: Database;

  constructor(database: Database) {
    this.#database = database;
  }

  /** One with the same id counts once. */
  async add(id: string, { id: campaign, sample, currency }: Campaign, details: PledgeDetails): Promise<void> {
    checkAmount(details.cents, currency);
    const pledge: Pledge = {
      ...withImpliedAnonymity(details),
      id,
      campaign,
      sample,
      madeAt: Date.now(),
      day: today(),
      status: 'pending',
      received: false,
    };
    await this.#database
      .insertInto('pledges')
      .values(rowOf(pledge))
      .onConflict((conflict) => conflict.doNothing())
      .execute();
  }

  async get(id: string, database = this.#database): Promise<Pledge> {
    const row = await database.selectFrom('pledges').select('pledge').where('id', '=', id).executeTakeFirst();
    if (!row) throw new HttpError(404, 'there is no such pledge');
    return JSON.parse(row.pledge);
  }

  /** Oldest first. */
  async of(campaigns: string[]): Promise<Pledge[]> {
    const rows = await this.#database
      .selectFrom('pledges')
      .select('pledge')
      .where('campaign', 'in', ['', ...campaigns])
      .orderBy('made_at')
      .orderBy('id')
      .execute();
    return rows.map(({ pledge }) => JSON.parse(pledge));
  }

  change(id: string, { details, status, received, match }: PledgeChange): Promise<void> {
    return new DonorRepository(this.#database).change(async ({ campaigns }, database) => {
      const before = await this.get(id, database);
      const campaign = campaigns.find((candidate) => candidate.id === before.campaign);
      // A stored amount stands, even if the campaign's currency has changed since.
      if (campaign && details && details.cents !== before.cents) checkAmount(details.cents, campaign.currency);
      const pledge = {
        ...before,
        ...(details && withImpliedAnonymity(details)),
        status: status ?? before.status,
        received: received ?? (match ? true : before.received),
      };
      if (match !== undefined) pledge.match = match ?? undefined;
      if (pledge.status === 'approved') pledge.approvedAt ??= Date.now();
      await database.updateTable('pledges').set(rowOf(pledge)).where('id', '=', id).execute();
    });
  }
}
