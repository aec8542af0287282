import { unwatchFile, watchFile } from 'node:fs';
import { resolve } from 'node:path';
import { type Canvas, describeProblem, donorSourcesIn, fixedFilesIn } from '#canvas';
import type { Log } from '../log';
import type { CanvasFile } from './canvas-file';

// Asking for a file's state works where change events do not: on network drives, and when an editor saves by renaming.
const POLL = 100;

// Longer than a poll, so that a file is read only once its writer has finished.
const SETTLE = 250;

/** Plays each good save of a canvas and its files. Returns a function that stops watching. */
export function reloadOnChange(
  file: CanvasFile,
  first: Canvas,
  play: (canvas: Canvas) => Promise<boolean>,
  log: Log,
): () => void {
  let canvas = first;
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
    if (await play(canvas)) log.info(`Reloaded ${file.path}`);
  }

  watchAll();
  return () => {
    stopped = true;
    clearTimeout(timer);
    watch([]);
  };
}
