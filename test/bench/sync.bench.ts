import { serve } from '../support/serve';
import { beside } from '../support/services';
import { LONG_AGO } from '../support/services/common';
import { standIn } from '../support/stand-in';
import { megabytesOf, namesFile } from './measuring';

const DONORS = 50_000;
const GIFTS = 250_000;
// Raiser's Edge also reads custom fields and funds. DonorPerfect needs a short last page of each table, two flags, its columns and its codes.
const MIN_REQUESTS = { 'raisers-edge': (DONORS + GIFTS) / 5_000 + 2, donorperfect: (DONORS + GIFTS) / 500 + 6 };

export async function measure() {
  const donors = namesFile(DONORS)
    .split('\n')
    .slice(1)
    .map((name, index) => ({
      id: index + 1,
      first: name.split(' ')[0],
      last: name.split(' ')[1],
      anonymous: false,
      modified: LONG_AGO,
    }));
  const gifts = Array.from({ length: GIFTS }, (_, index) => ({
    id: index + 1,
    donor: (index % DONORS) + 1,
    amount: 10 + (index % 500),
    modified: LONG_AGO,
  }));
  const rows = [];
  for (const [kind, minRequests] of Object.entries(MIN_REQUESTS)) {
    const { ask, web, service, server, connect } = await beside(
      kind,
      { start: serve, outside: standIn },
      { donors, gifts },
    );
    Object.assign(service, { largestPage: 5_000, still: true });
    const id = await connect();
    async function sync() {
      const began = performance.now();
      web.requests.length = 0;
      const { words } = await ask('sync', { id });
      return {
        calls: web.requests.length,
        result: `${web.requests.length} requests, ${((performance.now() - began) / 1_000).toFixed(1)} s: ${words}`,
      };
    }
    const first = await sync();
    const second = await sync();
    const [serverMegabytes, workerMegabytes] = megabytesOf(server.pid(), 'VmHWM');
    rows.push(
      {
        what: `${kind}, 50,000 donors and 250,000 gifts`,
        result: first.result,
        target: `${minRequests} requests`,
        met: first.calls <= minRequests,
      },
      { what: `${kind}, nothing new`, result: second.result, target: 'a handful', met: second.calls <= 6 },
      {
        what: `${kind}, peak memory`,
        result: `${serverMegabytes} MB server + ${workerMegabytes} MB donor worker`,
        target: 'under 500 MB',
        met: serverMegabytes + workerMegabytes < 500,
      },
    );
    await server.stop();
    web.close();
  }
  return rows;
}
