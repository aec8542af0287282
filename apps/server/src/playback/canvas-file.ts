import { readFileSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import {
  type Canvas,
  type CanvasProblem,
  canvasLimits,
  checkCanvas,
  hasErrors,
  parseCanvas,
  parseJson,
  withLines,
} from '#canvas';
import { DonorFiles } from '../donors/donor-files';
import { DiskFolder } from '../platform/folder';

export interface CanvasReadResult {
  /** Undefined if any problem is an error. */
  canvas: Canvas | undefined;
  problems: CanvasProblem[];
}

export function decodeCanvas(bytes: Buffer): string {
  const encoding = { fffe: 'utf-16le', feff: 'utf-16be' }[bytes.toString('hex', 0, 2)] ?? 'utf-8';
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    throw new Error('the file is not Unicode text. Save it as UTF-8.');
  }
}

/** A canvas on disk, with its folder and the donor files in it. */
export class CanvasFile {
  readonly path: string;
  readonly folder: DiskFolder;
  readonly donors: DonorFiles;

  constructor(path: string, warn: (message: string) => void) {
    const stats = statSync(path, { throwIfNoEntry: false });
    if (!stats) throw new Error(`There is no file ${path}.`);
    if (stats.isDirectory()) throw new Error(`${path} is a folder; name the canvas file in it.`);
    this.path = path;
    this.folder = new DiskFolder(dirname(path));
    this.donors = new DonorFiles(this.folder, warn);
  }

  read(): CanvasReadResult {
    let text: string;
    try {
      if (statSync(this.path).size > canvasLimits.bytes) throw new Error('the file is past the limit of 10 MB.');
      text = decodeCanvas(readFileSync(this.path));
    } catch (error) {
      const { code, message } = error as NodeJS.ErrnoException;
      const problem: CanvasProblem = {
        severity: 'error',
        path: [],
        message: code ? `the file cannot be read (${code}).` : message,
      };
      return { canvas: undefined, problems: [problem] };
    }
    const json = parseJson(text);
    if ('problem' in json) return { canvas: undefined, problems: [json.problem] };
    const parsed = parseCanvas(json.document);
    const problems = checkCanvas(parsed, {
      locate: (path) => this.folder.locate(path).state,
      headersOf: (source) => this.donors.headersOf(source),
    });
    return { canvas: hasErrors(problems) ? undefined : parsed.canvas, problems: withLines(text, problems) };
  }
}
