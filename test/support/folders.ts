import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';

const made = [];
process.once('exit', removeScratchFolders);

export function removeScratchFolders() {
  for (const folder of made.splice(0)) rmSync(folder, { recursive: true, force: true });
}

/** Writes files by path. What is neither text nor bytes is written as JSON. */
export function writeFiles(folder, files) {
  for (const [path, content] of Object.entries(files)) {
    const raw = typeof content === 'string' || content instanceof Uint8Array;
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), raw ? content : JSON.stringify(content, null, 2));
  }
}

export function scratchFolder(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'laurel-'));
  made.push(folder);
  writeFiles(folder, files);
  return folder;
}
