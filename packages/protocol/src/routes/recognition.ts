import { z } from 'zod';
import { agreementTermsSchema } from '#donors';
import { type AgreementStatus, type DonorReport, type HonourRoll, MAX_REPORTS } from '../recognition';
import { idResponse, type RouteTable, typed } from './route';

const key = z.string().max(2_000).describe("The donor's key");

export const recognitionRoutes = {
  'GET /recognition/promises': {
    summary: 'List what gift agreements have promised, and whether each is kept',
    permission: 'donors',
    response: z.array(typed<AgreementStatus>('AgreementStatus', 'recognition')),
  },
  'POST /recognition/promises': {
    summary: 'Record a promise, or with its id change one',
    permission: 'donors',
    body: agreementTermsSchema.extend({ id: z.string().max(200).optional(), key }),
    response: idResponse,
    audit: 'saved a promise to a donor',
  },
  'DELETE /recognition/promises/:id': {
    summary: 'Delete a promise',
    permission: 'donors',
    audit: 'deleted a promise to a donor',
  },
  'POST /recognition/reports': {
    summary: "Get donors' reports: their names as they stand on the walls, and how often they were shown",
    permission: 'donors',
    body: z.object({ keys: z.array(key).min(1).max(MAX_REPORTS), first: z.iso.date(), last: z.iso.date() }),
    response: z.array(typed<DonorReport>('DonorReport', 'recognition')),
  },
  'GET /recognition/roll/:id': {
    summary: "Get a published canvas's honour roll, by level and with its marks",
    permission: 'donors',
    response: typed<HonourRoll>('HonourRoll', 'recognition'),
  },
  'GET /recognition/roll/:id/export': {
    summary: 'Export the honour roll, a name to a row',
    permission: 'donors',
    download: 'text/csv',
    audit: 'exported the honour roll of $',
  },
} as const satisfies RouteTable;
