import { z } from 'zod';
import {
  type Catalog,
  type Changes,
  type DonorOverride,
  fieldSchema,
  type Gift,
  type ImportSettings,
  importSettingsSchema,
  type LeftOff,
  type LevelSet,
  levelSetSchema,
  type Mapping,
  type MatchReason,
  type ModeProposal,
  overrideSchema,
  type Place,
  type Question,
  type RuleResult,
  ruleSchema,
  type Withheld,
} from '#donors';
import {
  type Connection,
  type ConnectionPreview,
  connectionSchema,
  type SiteFieldNames,
  type SyncRun,
} from './connections';
import type { BrokenAgreement } from './recognition';

/** A stored donor's photo, video or captions are named by this and their file in the media store. */
export const PHOTO_FOLDER = 'donor-photos/';
export const photoFields = ['photo', 'photo_2', 'photo_3', 'photo_4'];
/** Each is named for the kind of file that it holds. */
export const videoFields = ['video', 'captions'];

const id = z.string().max(2_000);
const stretch = { from: z.int().min(0).default(0), count: z.int().min(1).max(500).default(100) };
const giftSchema = z.object({
  cents: z.int().min(1).max(1e14),
  /** Without one, today. */
  date: z.iso.date().optional(),
  fund: z.string().trim().max(200).default(''),
  campaign: z.string().trim().max(200).default(''),
});

/** All that the Donors section asks of the server, each as `POST /donors/NAME`. */
export const donorCalls = {
  overview: z.object({}),
  levels: z.object({}),
  browse: z.object({ query: z.string().max(200).default(''), filter: id.default(''), ...stretch }),
  donor: z.object({ key: id }),
  mark: z.object({ key: id, mark: overrideSchema }),
  addDonor: z.object({ name: z.string().trim().min(1).max(2_000), list: id.default(''), gift: giftSchema.optional() }),
  removeDonor: z.object({ key: id }),
  /** The first keeps its name. */
  merge: z.object({ keys: z.tuple([id, id]) }),
  unmerge: z.object({ key: id }),
  erase: z.object({ key: id }),
  duplicates: z.object(stretch),
  keepApart: z.object({ keys: z.tuple([id, id]) }),
  previewRule: z.object({ rule: ruleSchema, day: z.iso.date().optional() }),
  removeSamples: z.object({}),
  /** Without `pledges`, a stored rule keeps its own: a program written for version 0.1.0 does not send it. */
  saveRule: ruleSchema.extend({ pledges: z.boolean().optional() }),
  deleteRule: z.object({ id }),
  saveField: fieldSchema,
  deleteSource: z.object({ id }),
  undo: z.object({}),
  batch: z.object({ id }),
  progress: z.object({ id }),
  rows: z.object({ id, onlyProblems: z.boolean().default(false), ...stretch }),
  /** `cells` are by column; null leaves the row out, and none takes it back in. */
  mend: z.object({ id, row: z.int(), cells: z.record(z.string().regex(/^\d+$/), z.string().max(20_000)).nullable() }),
  adjust: z.object({ id, source: z.string().trim().min(1).max(200), settings: importSettingsSchema }),
  /** `match` is the id of one of the batch's `matches`. Null takes a decision back. */
  decideMatch: z.object({ id, match: id, decision: z.enum(['same', 'different']).nullable() }),
  tryLevels: z.object({ id, ladder: levelSetSchema.optional() }),
  commit: z.object({ id, breakPromises: z.boolean().optional() }),
  discard: z.object({ id }),
  connections: z.object({}),
  saveConnection: connectionSchema,
  deleteConnection: z.object({ id }),
  testConnection: z.object({ id }),
  siteFields: connectionSchema,
  authorize: z.object({ id, redirect: z.url() }),
  redeem: z.object({ state: id, code: id }),
  sync: z.object({ id, review: z.boolean().default(false), full: z.boolean().default(false) }),
};

export type DonorCall = keyof typeof donorCalls;
export type DonorArgs<Call extends DonorCall> = z.output<(typeof donorCalls)[Call]>;

/** An import that is staged and has touched no wall. */
export interface Batch {
  id: string;
  file: string;
  /** The name of the source that it goes into, which may be new. */
  source: string;
  settings: ImportSettings;
  stagedAt: number;
}

export interface Overview extends Omit<Catalog, 'campaigns'> {
  donors: number;
  /** For each list's id. */
  counts: Record<string, { names: number; anonymous: number }>;
  batches: Batch[];
  funds: string[];
  campaigns: string[];
}

export interface DonorSummary {
  key: string;
  name: string;
  cents: number | null;
  lists: string[];
  withheld: Withheld | undefined;
  sample: boolean;
  photo: string | undefined;
}

export interface DonorDetail extends DonorSummary {
  id: string;
  /** As their source has it. */
  sourceName: string;
  sources: string[];
  /** Where they stand in the order by surname. */
  filedUnder: string;
  deceased: boolean;
  /** Undefined without a partner. */
  partnerDeceased: boolean | undefined;
  /** What staff have decided, and who the donor is in their source. */
  mark: DonorOverride & { id?: string; nameKeys?: string[] };
  fields: Record<string, string>;
  /** The latest first. */
  gifts: Gift[];
  standings: (RuleResult & { rule: string; shownAs: string })[];
  /** The names that `unmerge` would part from this one. */
  mergedWith: string[];
  addedByHand: boolean;
}

/** One side of a possible match. */
export interface MatchedDonor extends DonorSummary {
  email: string;
  sources: string[];
}

/** Two donors who may be one person. `merge` or `keepApart` settles it. */
export interface Duplicate {
  donors: [MatchedDonor, MatchedDonor];
  reason: MatchReason;
  /** One of them is anonymous, so the other is off the walls until this is settled. */
  held: boolean;
}

/** A stored donor, and then a new one of the file, who has no key yet. The decision takes effect with the commit. */
export interface ImportMatch extends Duplicate {
  id: string;
  decision?: 'same' | 'different';
  /** The levels whose pins this merge sets aside, by name. */
  unpinned?: string[] | undefined;
}

/** What a rule's lists hold today, and who will have dropped a level by `day` unless they give again. */
export interface RulePreview {
  /** Without one in the request, 30 days from now. */
  day: string;
  /** In the order of the rule's levels. */
  levels: { name: string; names: number; anonymous: number }[];
  /** The soonest first, and cut short. `to` is null for no level at all. */
  drops: { count: number; donors: { key: string; name: string; from: string; to: string | null; day: string }[] };
}

/** A row that shows what a question is about. Its number is 0 where it is from an earlier file. */
export interface ExampleRow extends Place {
  cells: { header: string; text: string; isSubject: boolean }[];
}

export interface BatchQuestion extends Omit<Question, 'rows' | 'column'> {
  examples: ExampleRow[];
  /** The names that a yes would change. */
  preview?: [before: string, after: string][];
}

/** What staff should decide and look over before a file reaches a wall. Long lists are cut, and have their count. */
export interface BatchReview {
  /** Answered ones included. They are answered through the settings of `adjust`. */
  questions: BatchQuestion[];
  openQuestions: number;
  /** How many names may show. */
  shown: number;
  leftOff: {
    kind: LeftOff['kind'];
    count: number;
    rows: (Place & Pick<LeftOff, 'reason' | 'questionId'> & { text: string })[];
  }[];
  unusedColumns: string[];
  sheetUses: { name: string; use: string }[];
  /** The notes in which Laurel found no wish for privacy. */
  freeText: { count: number; rows: (Place & { name: string; header: string; text: string })[] };
  /** The rows among which the header can be chosen. */
  topRows: { row: number; text: string }[];
}

export interface BatchView extends Batch, BatchReview {
  proposal: ModeProposal;
  /** How many donors its source has now. */
  earlierDonors: number;
  sheets: string[];
  columns: {
    key: string;
    letter: string;
    header: string;
    use: Mapping[string];
    examples: string[];
    /** It is not in the file: it holds the levels that headings or sheets give. */
    isAdded: boolean;
  }[];
  assumed: string[];
  rows: number;
  donors: number;
  rowsWithProblems: number;
  /** Problems of the header, or above it. */
  notes: string[];
  changes: Changes;
  /** Those that hold a name back come first, and the list is cut short. `open` counts the undecided. */
  matches: { count: number; open: number; rows: ImportMatch[] };
  /** A commit would leave everything as it is. */
  changesNothing: boolean;
}

export interface GridRow {
  /** Its id, which in a file of one table is the spreadsheet's own number. */
  number: number;
  place: Place;
  cells: string[];
  /** It is its donor's first row. */
  first: boolean;
  skipped: boolean;
  mended: number[];
  problems: { column: number; message: string }[];
}

/** What levels would hold once a batch is committed. */
export interface LevelTrial {
  /** Empty when a ladder was given. */
  suggested: LevelSet[];
  levels: LevelTrial['left'][];
  /** Those who have given and would stand in no level. */
  left: { names: number; anonymous: number; first: string[] };
}

export interface RowPage<Row> {
  total: number;
  rows: Row[];
}

export interface DonorAnswers extends Record<DonorCall, unknown> {
  overview: Overview;
  /** All that a designer may know of the stored lists, the highest of a rule first. */
  /** `sample` marks a list of invented donors. */
  levels: { id: string; name: string; levels: { id: string; name: string; sample?: boolean }[] }[];
  browse: RowPage<DonorSummary>;
  donor: DonorDetail;
  /** The donor's id in their source, if they have one. */
  mark: { id: string };
  addDonor: { key: string };
  /** By name, the levels whose pins gave way to a higher one, and those that the merged donor no longer reaches. */
  merge: { key: string; unpinned: string[]; lostLevels: string[] };
  unmerge: { keys: string[] };
  /** The names of the staged files that held the person, and were discarded. */
  erase: { discarded: string[] };
  duplicates: RowPage<Duplicate>;
  previewRule: RulePreview;
  batch: BatchView & { brokenPromises: BrokenAgreement[] };
  progress: { doing: string; share: number } | null;
  rows: RowPage<GridRow>;
  tryLevels: LevelTrial;
  saveRule: { lists: string[] };
  commit: { changed: boolean };
  connections: Connection[];
  saveConnection: { id: string };
  testConnection: ConnectionPreview;
  siteFields: SiteFieldNames;
  authorize: { address: string };
  sync: SyncRun;
}

/** One list of a proof sheet. */
export interface ProofList {
  widget: string;
  name: string;
  /** The stored list's id, if it is one. */
  list: string | undefined;
  names: string[];
  anonymous: number;
  /** Those that their donors have confirmed in this wording, by their private links. */
  confirmed: string[];
  /** Since the last sign-off. */
  added: string[];
  removed: string[];
  /** How many more have left, whose names may no longer be given. */
  withdrawn: number;
}

export interface Proof {
  canvas: string;
  /** Stands for the names as they are here, so that nobody signs off what they have not seen. */
  version: string;
  lists: ProofList[];
  /** For each widget, how long it takes to show every name once; null if it never turns by itself. */
  rotations: { widget: string; seconds: number | null }[];
  duplicates: { name: string; list: string }[][];
  signedOff: { at: number; by: string | null } | null;
}

/** Where a stored list is used. */
export interface ListUse {
  list: string;
  /** Null for the canvas file that the server was started with. */
  canvasId: string | null;
  canvas: string;
  state: 'on the screens' | 'published' | 'in a draft';
}

/** An anonymous, hidden or erased donor's name that stands in a widget's own words. */
export interface TypedName extends Omit<ListUse, 'list'> {
  widgetId: string;
  widget: string;
  /** As it is typed. */
  name: string;
}
