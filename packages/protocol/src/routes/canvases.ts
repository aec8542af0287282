import { z } from 'zod';
import { canvasLimits } from '#canvas';
import { canvasesOverviewSchema, draftSchema, storedFileSchema, versionSchema } from '../editor';
import { frameQuery } from '../picture-frames';
import { newPreviewLinkSchema, previewLinkSchema } from '../preview-links';
import { designNames, starterSchema } from '../starter';
import type { RouteTable } from './route';
import { ANY_FILE, fileNameQuery, idResponse } from './route';

const newCanvasSchema = z.object({
  name: z.string().max(200),
  template: z.string().optional(),
  design: z.enum(designNames).optional().describe('It is upright if the height is more than the width'),
  copyOf: z.string().optional(),
  campaign: z.string().max(200).optional().describe('The sample gala is made over for the campaign with this id'),
  width: z.number().optional(),
  height: z.number().optional(),
});

const saveSchema = z.object({
  // The server checks these itself, since it migrates older formats and names the place of each fault.
  content: z.object({ canvas: z.unknown(), files: z.unknown() }),
  base: z.int().describe('The revision that it was made from'),
  writer: z.string().max(100).describe('Stands for the window or script that saves'),
  overwrite: z.boolean().default(false).describe("Replaces another writer's draft, which goes into the history"),
});

const revision = z.object({ revision: z.int() });
const cacheBuster = z.string().optional().describe('Ignored; it keeps a browser from reusing an older answer');

const breakPromises = z.boolean().default(false).describe('Goes ahead although it breaks a promise to a donor');

export const canvasRoutes = {
  'GET /canvases': {
    summary: 'List the canvases and the templates',
    permission: 'view',
    response: canvasesOverviewSchema,
  },
  'POST /canvases': {
    summary: 'Make a canvas: empty, from a template or a design, for a campaign, or as a copy',
    permission: 'design',
    body: newCanvasSchema,
    response: idResponse,
    audit: 'made the canvas $',
  },
  'POST /canvases/import': {
    summary: 'Make a canvas from a zip of its folder',
    permission: 'design',
    query: fileNameQuery,
    upload: ANY_FILE,
    response: idResponse,
    audit: 'imported the canvas $',
  },
  'POST /canvases/starter': {
    summary: 'Make a first wall for stored lists',
    permission: 'design',
    body: starterSchema,
    response: idResponse.extend(revision.shape),
  },
  'GET /canvases/templates/:id': { summary: "Get a template's picture", permission: 'view', download: 'image/jpeg' },
  'GET /canvases/designs/:name/picture': {
    summary: "Get a design's picture",
    permission: 'view',
    download: 'image/jpeg',
  },
  'GET /canvases/:id': {
    summary: "Get the draft; a viewer gets it without its sources' addresses",
    permission: 'view',
    response: draftSchema,
  },
  'PUT /canvases/:id': {
    summary: 'Save the draft',
    permission: 'design',
    body: saveSchema,
    maxBodyBytes: 3 * canvasLimits.bytes,
    response: revision,
    audit: 'edited the draft of $',
  },
  'DELETE /canvases/:id': { summary: 'Delete a canvas', permission: 'design', audit: 'deleted the canvas $' },
  'POST /canvases/:id/publish': {
    summary: 'Publish the draft, if it is still at this revision',
    permission: 'design',
    body: revision.extend({
      breakPromises,
      show: z.boolean().default(true).describe('Makes it the default canvas, unless a screen or a schedule names it'),
    }),
    audit: 'published $',
  },
  'POST /canvases/:id/show': {
    summary: 'Make a published canvas the default',
    permission: 'design',
    body: z.object({ breakPromises }).prefault({}),
    audit: 'made $ the default canvas',
  },
  'GET /canvases/:id/history': {
    summary: 'List the earlier versions, newest first',
    permission: 'view',
    response: z.array(versionSchema),
  },
  'POST /canvases/:id/restore': {
    summary: 'Make an earlier version the draft',
    permission: 'design',
    body: z.object({ number: z.int() }),
    response: draftSchema,
    audit: 'restored an earlier version of $',
  },
  'GET /canvases/:id/thumbnail': {
    summary: 'Get the thumbnail',
    permission: 'view',
    query: z.object({ v: cacheBuster }),
    download: 'image/jpeg',
  },
  'PUT /canvases/:id/thumbnail/:revision': {
    summary: 'Store the thumbnail of a revision',
    permission: 'design',
    query: z.object({
      privacyVersion: z
        .string()
        .optional()
        .describe('That of the review that it was drawn from; if it is out of date, nothing is stored'),
    }),
    upload: 'image/jpeg',
    maxBodyBytes: 500_000,
  },
  'GET /canvases/:id/export': {
    summary: 'Export the draft as a zip',
    permission: 'view',
    query: z.object({
      private: z
        .string()
        .optional()
        .describe('With 1, the donor files go in as they are, which needs the permission "donors"'),
    }),
    download: 'application/zip',
    audit: 'exported $',
  },
  'GET /canvases/:id/links': {
    summary: 'List the links to the draft that still work',
    permission: 'design',
    response: z.array(previewLinkSchema),
  },
  'POST /canvases/:id/links': {
    summary: 'Make a link that plays the draft without a login. Its path is given only this once',
    permission: 'design',
    body: newPreviewLinkSchema,
    response: previewLinkSchema.extend({ path: z.string() }),
    audit: 'made a link to the draft of $',
  },
  'DELETE /canvases/:id/links/:link': {
    summary: 'Revoke a link to the draft',
    permission: 'design',
    audit: 'revoked a link to the draft of $',
  },
  'GET /canvases/:id/preview/data': {
    summary: "Get a widget's data, for a draft that is open in an editor",
    permission: 'view',
    query: z.object({ widget: z.string().default(''), question: z.string().default('') }),
    download: 'application/json',
  },
  'GET /canvases/:id/preview/media': {
    summary: 'Get a picture, video or font that an open draft names',
    permission: 'view',
    query: frameQuery.extend({ src: z.string().default(''), v: cacheBuster }),
    download: ANY_FILE,
  },
  'POST /media': {
    summary: 'Store a file for canvases to use',
    permission: 'design',
    query: fileNameQuery,
    upload: ANY_FILE,
    response: storedFileSchema,
  },
  'GET /media/:file': {
    query: frameQuery,
    summary: 'Get a stored picture, video, captions or font',
    permission: 'view',
    download: ANY_FILE,
  },
} as const satisfies RouteTable;
