import { z } from 'zod';
import type { Canvas, CanvasProblem } from '#canvas';
import type { Variables } from '#dfi';
import type { Question } from '#donors';
import { staffMemberSchema } from './people';
import type { Trigger } from './trigger';

export const EDITOR_API = '/api/editor';
export const DRAFT_NAMESPACE = '/draft';

export const MIN_PASSWORD_LENGTH = 10;
export const passwordSchema = z
  .string()
  .min(MIN_PASSWORD_LENGTH, `needs at least ${MIN_PASSWORD_LENGTH} characters`)
  .max(1_000);

export const accessSchema = staffMemberSchema.pick({ role: true, branches: true }).extend({
  needs: z.enum(['nothing', 'key', 'login']).describe('What this browser must give before it may use the editor'),
  account: z.string().nullable().describe('Who is logged in; null while there is no account'),
  key: z.string().nullable().describe('The key that screens and controllers need, if they need one'),
  proxyWarning: z
    .string()
    .optional()
    .describe('Given when a proxy passed the request on, and --behind-proxy is not set'),
});
export type Access = z.output<typeof accessSchema>;

/** A stored canvas folder. */
const contentSchema = z.object({
  canvas: z.custom<Canvas>().describe('A canvas, as canvas.schema.json describes it'),
  files: z.record(z.string(), z.string()).describe('For each path in the folder, a file of the media store'),
});
export type CanvasContent = z.output<typeof contentSchema>;

export const draftSchema = z.object({ revision: z.int(), content: contentSchema });
export type Draft = z.output<typeof draftSchema>;

const templateSchema = z.object({ id: z.string(), name: z.string(), width: z.number(), height: z.number() });
export type Template = z.output<typeof templateSchema>;

const canvasSummarySchema = templateSchema.extend({
  revision: z.int(),
  savedAt: z.number(),
  status: z.enum(['draft', 'published', 'changed']).describe('"changed" is published, with a draft that differs'),
  thumbnailRevision: z.int().nullable().describe('The revision that its thumbnail shows'),
});
export type CanvasSummary = z.output<typeof canvasSummarySchema>;

export const canvasesOverviewSchema = z.object({
  canvases: z.array(canvasSummarySchema),
  templates: z.array(templateSchema),
  assigned: z.array(z.string()).describe('The canvases that a screen or a schedule names'),
  playing: z.string().nullable().describe('The default canvas; null while the server plays a file'),
  file: z.string().nullable().describe('The canvas file that the server was started with'),
});
export type CanvasesOverview = z.output<typeof canvasesOverviewSchema>;

export const versionSchema = z.object({
  number: z.int(),
  kind: z
    .enum(['published', 'conflict', 'replaced'])
    .describe('It was published, lost a race with another window, or was about to be replaced'),
  at: z.number(),
  by: z.string().nullable(),
  live: z.boolean().describe('It is the published one'),
});
export type CanvasVersion = z.output<typeof versionSchema>;
export type VersionKind = CanvasVersion['kind'];

const onePictureOrVideo = z.object({
  file: z.string().describe('Its name in the media store'),
  width: z.number().optional(),
  height: z.number().optional(),
});
export const storedFileSchema = onePictureOrVideo.extend({
  seconds: z.number().optional().describe("A video's length"),
  codec: z.string().optional().describe("A video's codec, as it is stored"),
  pages: z.array(onePictureOrVideo).optional().describe('For a PDF, a picture of each page. `file` is the first'),
});
export type StoredFile = z.output<typeof storedFileSchema>;

/** An upload that accepts this type is answered, if the file needs converting, by a `ProgressLine` on each line. */
export const PROGRESS_TYPE = 'application/x-ndjson';
export type ProgressLine = { progress: number } | { answer: unknown } | { error: string; status: number };

/** What a designer may know of one donor source. */
export interface SourceReview {
  widget: string;
  /** The source, as JSON. */
  source: string;
  names: number;
  anonymous: number;
  /** What is wrong in it. */
  notes: string[];
  /** What a file raises, answered or not. No name is in them. */
  questions: Question[];
  /** Of a stored list, all that a canvas may use, whether or not a sample donor has them. */
  publicFields?: string[];
}

/** What the server has found in the saved draft. */
export interface DraftReview {
  revision: number;
  problems: CanvasProblem[];
  sources: SourceReview[];
  /** For each widget that holds donors, the variables of a few who are not anonymous. */
  samples: Record<string, Variables[]>;
  /** For each widget, its donors' letters beyond ASCII, each with a name that has it. */
  letters: Record<string, Record<string, string>>;
  /** What each widget's data provider last published. */
  data: Record<string, unknown>;
  /** Changes when the draft names other web addresses, which the server will then fetch. */
  webVersion: string;
  /** Changes when a name that the draft has shown may have been withheld. */
  privacyVersion: string;
}

export interface ServerToEditor {
  review(review: DraftReview): void;
  data(widget: string, data: unknown): void;
  /** `writer` is the window that saved it, or null for a restored version. */
  saved(revision: number, writer: string | null, by: string | null): void;
  /** The other windows that have this canvas open, by account. */
  others(accounts: (string | null)[]): void;
}

export interface EditorToServer {
  /** A trigger that is being tried, whose value may name a picture or a feed. */
  trigger(trigger: Trigger): void;
}
