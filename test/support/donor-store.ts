import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { campaignSchema, ruleSchema } from '#donors';
import { donorCalls, pledgeSchema } from '#protocol';
import { saveCampaign } from '../../apps/server/src/campaigns/campaigns';
import { PledgeStore } from '../../apps/server/src/campaigns/pledge-store';
import { DonorService } from '../../apps/server/src/donors/donor-service';
import { openDatabase } from '../../apps/server/src/platform/database/database';
import { fromPieces } from '../../apps/server/src/platform/in-slices';
import { scratchFolder } from './folders';
import { storageOf } from './postgres';

export const VIEW = { sort: 'source', nameFormat: 'full', locale: 'en', variables: [] };

export async function publicList(service, list, view = VIEW) {
  const { pieces, ...rest } = await service.publicList(list, view);
  return { donors: await fromPieces(pieces), ...rest };
}

/** Stored donors with the list `all` and the campaign `roof`, which the fund Roof feeds. A file's lines are parted by a slash. */
export async function donorStore(rule = {}) {
  const data = scratchFolder();
  const storage = await storageOf(data);
  async function connect() {
    const database = await openDatabase(storage);
    onTestFinished(() => database.destroy());
    return { database, service: new DonorService(database, data) };
  }
  const { database, service } = await connect();
  await service.saveRule(ruleSchema.parse({ name: 'All', levels: [{ name: 'All' }], pledges: true, ...rule }));
  const roof = campaignSchema.parse({ name: 'Roof', goal: 1, funds: ['Roof'] });
  await saveCampaign(database, roof);
  const pledges = new PledgeStore(database);

  const call = (name, body = {}) => service[name](donorCalls[name].parse(body), null);
  function stage(text, { source, ...settings } = {}) {
    const path = join(scratchFolder({ 'a.csv': text.replaceAll(' / ', '\n') }), 'a.csv');
    return service.stage({ path, file: 'a.csv', source, settings });
  }
  const find = async (query, filter = '') => (await call('browse', { query, filter })).rows[0];
  return {
    data,
    database,
    service,
    /** Another process's view of the same database. */
    connect,
    pledges,
    call,
    stage,
    find,
    take: async (...given) => (await call('commit', { id: await stage(...given) })).changed,
    keyOf: async (query) => (await find(query)).key,
    mark: async (query, mark) => call('mark', { key: (await find(query)).key, mark }),
    wall: async (list = 'all') => (await publicList(service, list)).donors.map(({ name }) => name),
    totals: async () => (await service.campaigns())[0].totals,
    async pledge(id, details, change = { status: 'approved' }) {
      await pledges.add(id, { ...roof, id: 'roof' }, pledgeSchema.parse({ cents: 500, ...details }));
      await service.changePledge(id, change);
    },
  };
}
