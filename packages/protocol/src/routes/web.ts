import { z } from 'zod';
import type { RowPage } from '../donors';
import {
  DEFAULT_LINK_DAYS,
  type ListingRequest,
  type ListingStatus,
  listingDecisionSchema,
  visitSchema,
  webChangeSchema,
  webSettingsSchema,
} from '../web';
import type { RouteTable } from './route';
import { typed } from './route';

const webResponse = webSettingsSchema.extend({ address: z.string().describe('Where the public finds the pages') });

const key = z.string().max(2_000).describe("The donor's key");
const days = z.int().min(1).max(365).default(DEFAULT_LINK_DAYS).describe('How many days a link lasts');

export const webRoutes = {
  'GET /canvases/:id/web': {
    summary: 'Get how a canvas shows on the web',
    permission: 'view',
    response: webResponse,
  },
  'PUT /canvases/:id/web': {
    summary: "Put a canvas's published names on the web, or take them off it",
    permission: 'design',
    body: webChangeSchema,
    response: webResponse,
    audit: 'changed the web settings of $',
  },
  'POST /donors/listingLink': {
    summary: "Make a link to a donor's private page",
    permission: 'donors',
    body: z.object({ key, days }),
    response: z.object({ path: z.string(), address: z.string(), expiresAt: z.number() }),
    audit: "made a donor's private link",
  },
  'POST /listings/export': {
    summary: 'Make a private link for each donor who may be named, for a mail merge',
    permission: 'donors',
    body: z.object({
      filter: z.string().max(2_000).default('').describe('Such as list:ID; without it, everyone'),
      days,
    }),
    download: 'text/csv',
    audit: 'exported private links',
  },
  'POST /listings/revoke': {
    summary: "Revoke a donor's private links, or everyone's",
    permission: 'donors',
    body: z.union([z.object({ key }), z.object({ everyone: z.literal(true) })], 'needs a key, or "everyone": true'),
    response: z.object({ revoked: z.int() }),
    audit: 'revoked the private links of $',
  },
  'GET /listings/address': {
    summary: 'Say what private links begin with',
    permission: 'donors',
    response: z.object({ address: z.string() }),
  },
  'GET /listings/status': {
    summary: 'Say how many links a donor has, and what they have confirmed',
    permission: 'donors',
    query: z.object({ key }),
    response: typed<ListingStatus>('ListingStatus', 'web'),
  },
  'GET /listings/requests': {
    summary: 'List the oldest of the wordings, stories and photos that wait for approval',
    permission: 'donors',
    response: z
      .custom<RowPage<ListingRequest>>()
      .describe('The total, and rows of ListingRequest, in packages/protocol/src/web.ts'),
  },
  'GET /listings/photos/:file': {
    summary: 'Get an offered photo whole',
    permission: 'donors',
    download: 'image/webp',
  },
  'PUT /listings/requests/:id': {
    summary: "Approve or decline a donor's request",
    permission: 'donors',
    body: listingDecisionSchema,
    audit: "decided a donor's request: $",
  },
  'GET /visits/names': {
    summary: 'Search the names of the canvases that are on the screens',
    permission: 'donors',
    query: z.object({ q: z.string().max(200) }),
    response: z.array(z.object({ id: z.string(), canvas: z.string(), names: z.array(z.string()) })),
  },
  'PUT /visits/:id': {
    summary: "Have every screen of a canvas go to a name, and hold it for a donor's photograph",
    permission: 'donors',
    body: z.object({ name: z.string().min(1).max(500).describe('As the wall writes it') }),
    response: visitSchema,
  },
  'DELETE /visits/:id': { summary: "End a canvas's visit now", permission: 'donors' },
} as const satisfies RouteTable;
