import { unwatchFile, watchFile } from 'node:fs';
import { resolve } from 'node:path';
import { type Canvas, describeProblem, donorSourcesIn, fixedFilesIn } from '#canvas';
import { Memory } from '../platform/database/key-value-store';
import type { Log } from '../platform/log';
import { CanvasDonors } from './canvas-donors';
import { CanvasFile } from './canvas-file';
import type { Stores } from './canvas-resources';
import type { Wall } from './canvas-session';

// Asking for a file's state works where change events do not: on network drives, and when an editor saves by renaming.
const POLL = 100;

// Longer than a poll, so that a file is read only once its writer has finished.
const SETTLE = 250;

export interface Opened {
  file: CanvasFile;
  canvas: Canvas;
}

/** Throws its errors, a line each, and tells staff of its warnings. */
export function openCanvasFile(path: string, log: Log): Opened {
  const file = new CanvasFile(path, (message) => log.warn(message));
  const { canvas, problems } = file.read();
  const lines = problems.map((problem) => describeProblem(problem, path));
  if (!canvas) throw new Error(lines.join('\n'));
  for (const line of lines) log.warn(line);
  return { file, canvas };
}

/** Plays a canvas file, and each good save of it and its files. Returns a function that stops watching. */
export async function playFile({ file, canvas }: Opened, wall: Wall, stores: Stores, log: Log): Promise<() => void> {
  const holdings = {
    folder: file.folder,
    donors: new CanvasDonors(file.donors, stores, (message) => log.warnOnce(message)),
    memory: new Memory(stores.database, resolve(file.path)),
  };
  let watched: string[] = [];
  let timer: ReturnType<typeof setTimeout> | undefined;
  let reloading = Promise.resolve();
  let stopped = false;

  function changed(): void {
    clearTimeout(timer);
    timer = setTimeout(() => {
      reloading = reloading.then(reload).catch((error: Error) => log.warn(`${file.path}: ${error.message}`));
    }, SETTLE);
  }

  function watch(paths: string[]): void {
    const next = [...new Set(paths)];
    for (const path of watched) if (!next.includes(path)) unwatchFile(path, changed);
    for (const path of next) {
      if (!watched.includes(path)) watchFile(path, { interval: POLL }, changed);
    }
    watched = next;
  }

  function watchAll(): void {
    const named = [...donorSourcesIn(canvas).map((source) => source.file), ...fixedFilesIn(canvas)];
    watch([resolve(file.path), ...named.map((path) => file.folder.place(path))]);
  }

  let told = '';
  async function reload(): Promise<void> {
    if (stopped) return;
    const reading = file.read();
    const lines = reading.problems.map((problem) => describeProblem(problem, file.path));
    if (!reading.canvas) lines.push(`${file.path} has errors, so the last good canvas plays on.`);
    if (!reading.canvas || lines.join() !== told) for (const line of lines) log.warn(line);
    told = lines.join();
    // Even beside a broken canvas, a changed list must get through: it may take a name off the wall.
    canvas = reading.canvas ?? canvas;
    watchAll();
    if (await wall.play(canvas, holdings)) log.info(`Reloaded ${file.path}`);
  }

  watchAll();
  await wall.play(canvas, holdings);
  return () => {
    stopped = true;
    clearTimeout(timer);
    watch([]);
  };
}
