import { z } from 'zod';
import { canvasLimits, describeProblem, parseCanvas } from '#canvas';
import { type CanvasContent, pathInFolder } from '#protocol';
import { STORED_NAME } from '../media/media-store';
import { HttpError } from '../platform/http-error';
import { lruSet } from '../platform/lru';

export const CANVAS_FILE = 'canvas.json';

const MAX_CHECKED_CONTENTS = 8;

const filesSchema = z.record(
  z.string().refine((path) => pathInFolder(path) === path && path !== CANVAS_FILE && path !== ''),
  z.string().regex(STORED_NAME),
);

/**
 * A canvas of any known format with its files, in the form in which they are stored.
 * Only what breaks the schema is refused: a draft may name a page or a widget that is not there yet.
 */
export function contentOf(document: unknown, files: unknown): CanvasContent {
  const { canvas, problems } = parseCanvas(document);
  if (!canvas || problems.length > 0) {
    const lines = problems.slice(0, 5).map((problem) => describeProblem(problem, CANVAS_FILE));
    throw new HttpError(422, lines.join('\n'));
  }
  if (Buffer.byteLength(JSON.stringify(canvas)) > canvasLimits.bytes) {
    throw new HttpError(413, 'the canvas is past the limit of 10 MB');
  }
  const { data, error } = filesSchema.safeParse(files);
  if (!data)
    throw new HttpError(422, `"${error.issues[0]?.path.join('') || 'files'}" is not a file of the canvas's folder`);
  // It points into the folder that the canvas came from.
  delete canvas.$schema;
  return { canvas, files: Object.fromEntries(Object.entries(data).sort(([a], [b]) => (a < b ? -1 : 1))) };
}

/** What the latest stored texts became. One save or publish reads the same text several times, and its check is slow. */
const checkedContents = new Map<string, string>();

export function readContent(json: string): CanvasContent {
  let checked = checkedContents.get(json);
  if (checked === undefined) {
    const { canvas, files } = JSON.parse(json);
    checked = JSON.stringify(contentOf(canvas, files));
  }
  lruSet(checkedContents, json, checked, MAX_CHECKED_CONTENTS);
  return JSON.parse(checked);
}
