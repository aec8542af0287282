import { retentionSchema } from '../retention';
import type { RouteTable } from './route';

export const retentionRoutes = {
  'GET /retention': {
    summary: 'Get how long counts, the audit log and declined pledges are kept',
    permission: 'administer',
    response: retentionSchema,
  },
  'PUT /retention': {
    summary: 'Change how long they are kept, from the next nightly sweep on',
    permission: 'administer',
    body: retentionSchema,
    audit: 'changed the retention settings: $',
  },
} as const satisfies RouteTable;
