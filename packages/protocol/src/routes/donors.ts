import { z } from 'zod';
import type { DonorAnswers, DonorCall, ListUse, Proof, TypedName } from '../donors';
import { donorCalls } from '../donors';
import type { Permission } from '../people';
import type { RouteDefinition, RouteTable } from './route';
import { ANY_FILE, idResponse, typed } from './route';

/** What each of `donorCalls` does. Each needs the permission `donors` unless it says otherwise. */
const callDetails: Record<DonorCall, Pick<RouteDefinition, 'summary' | 'audit'> & { permission?: Permission }> = {
  overview: { summary: 'List the sources, rules, fields and staged imports' },
  levels: { summary: "List the stored lists' names", permission: 'view' },
  browse: { summary: 'Search the donors' },
  donor: { summary: 'Get one donor' },
  mark: { summary: 'Override what the sources say of a donor', audit: 'changed a donor: $' },
  addDonor: { summary: 'Add a donor by hand', audit: 'added a donor' },
  removeDonor: { summary: 'Remove a donor who was added by hand', audit: 'removed a donor' },
  merge: { summary: 'Make two donors one', audit: 'merged two donors' },
  unmerge: { summary: 'Part a merged donor again', audit: 'unmerged a donor' },
  erase: { summary: 'Remove a person for good, and keep them out of later imports', audit: 'erased a donor' },
  duplicates: { summary: 'List the donors who may be one person' },
  keepApart: { summary: 'Say that two donors are two people', audit: 'kept two donors apart' },
  previewRule: { summary: 'Say what a rule would list, and who will drop a level' },
  removeSamples: { summary: 'Remove the sample donors, their lists and their campaign', audit: 'removed the samples' },
  decideMatch: { summary: 'Say whether a new donor of a staged import is a stored one' },
  saveRule: { summary: 'Make or change a list and its levels', audit: 'saved the list $' },
  deleteRule: { summary: 'Delete a list', audit: 'deleted the list $' },
  saveField: { summary: "Change one of the donors' fields", audit: 'saved the field $' },
  deleteSource: { summary: 'Delete a source', audit: 'deleted the source $' },
  undo: { summary: 'Undo the last import', audit: 'undid the last import' },
  batch: { summary: 'Say what a staged import would change' },
  progress: { summary: 'Say how far the reading of an import has come' },
  rows: { summary: "Get a page of a staged import's rows" },
  mend: { summary: 'Correct or leave out a row of a staged import' },
  adjust: { summary: 'Change how a staged import is read' },
  tryLevels: { summary: 'Say what levels would hold once an import is committed' },
  commit: { summary: 'Commit a staged import', audit: 'committed an import' },
  discard: { summary: 'Discard a staged import' },
  connections: { summary: 'List the live sources' },
  saveConnection: { summary: 'Make or change a live source', audit: 'saved the live source $' },
  deleteConnection: { summary: 'Disconnect a live source', audit: 'disconnected a live source' },
  testConnection: { summary: "Read a live source's first donors" },
  siteFields: { summary: "List a CRM's own fields, with settings that need not be saved yet" },
  authorize: { summary: 'Begin a sign-in to Blackbaud' },
  redeem: { summary: 'Finish a sign-in to Blackbaud', audit: 'connected to Blackbaud' },
  sync: { summary: 'Sync a live source now', audit: 'synced a live source' },
};

export type DonorCallRoute = `POST /donors/${DonorCall}`;

type DonorCallRoutes = {
  [Call in DonorCall as `POST /donors/${Call}`]: {
    summary: string;
    permission: Permission;
    body: (typeof donorCalls)[Call];
    response: z.ZodType<DonorAnswers[Call]>;
  };
};

const callRoutes = Object.fromEntries(
  (Object.keys(donorCalls) as DonorCall[]).map((call): [string, RouteDefinition] => [
    `POST /donors/${call}`,
    {
      permission: 'donors',
      // A call that needs nothing may come without a body.
      body: (donorCalls[call] as z.ZodType).prefault({}),
      response: typed(`DonorAnswers.${call}`, 'donors'),
      ...callDetails[call],
    },
  ]),
) as DonorCallRoutes;

const fileName = z.string().max(500).describe("The file's name");

export const donorRoutes = {
  ...callRoutes,
  'POST /donors/stage': {
    summary: 'Stage a donor file, which changes no wall until it is committed',
    permission: 'donors',
    query: z.object({
      name: fileName,
      source: z.string().trim().min(1).max(200).optional().describe('The source that it goes into'),
      mode: z
        .enum(['add', 'replace', 'proposed'])
        .optional()
        .describe("What it does to the source's earlier rows; without it, as last time"),
    }),
    upload: ANY_FILE,
    response: idResponse,
  },
  'POST /donors/photo': {
    summary: 'Give a donor a photo',
    permission: 'donors',
    query: z.object({
      name: fileName,
      key: z.string().optional().describe("The donor; without it, the one whose name or id is in the file's name"),
      field: z.string().default('photo'),
    }),
    upload: ANY_FILE,
    response: z.object({ donor: z.string().optional().describe('Their name, if no key was given') }),
    audit: "added a donor's photo",
  },
  'POST /donors/video': {
    summary: 'Give a donor a video, or its WebVTT captions',
    permission: 'donors',
    query: z.object({
      name: fileName,
      key: z.string().optional().describe("The donor; without it, the one whose name or id is the file's name"),
    }),
    upload: ANY_FILE,
    response: z.object({ donor: z.string().optional().describe('Their name, if no key was given') }),
    audit: "added a donor's video or captions",
  },
  'GET /donors/donor-photos/:file': {
    summary: "Get a thumbnail of a donor's photo",
    permission: 'donors',
    download: 'image/webp',
  },
  'GET /donors/export': {
    summary: 'Export the donors, with their amounts and the anonymous ones',
    permission: 'donors',
    query: z.object({ filter: z.string().default('') }),
    download: 'text/csv',
    audit: 'exported donors',
  },
  'GET /donors/uses': {
    summary: 'List the canvases that use each stored list',
    permission: 'donors',
    response: z.array(typed<ListUse>('ListUse', 'donors')),
  },
  'GET /donors/typed-names': {
    summary: "List where a withheld donor's name is typed into a canvas",
    permission: 'donors',
    response: z.array(typed<TypedName>('TypedName', 'donors')),
  },
  'GET /donors/proof/:id': {
    summary: "Get a canvas's proof sheet",
    permission: 'donors',
    response: typed<Proof>('Proof', 'donors'),
  },
  'POST /donors/proof/:id': {
    summary: 'Sign off a proof sheet',
    permission: 'donors',
    body: z.object({ version: z.string() }),
    audit: 'signed off a proof sheet',
  },
} as const satisfies RouteTable;
