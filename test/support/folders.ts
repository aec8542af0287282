import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';

const made = [];
const lasting = [];
process.once('exit', () => remove([...made, ...lasting]));

const newFolder = () => mkdtempSync(join(process.env.TEST_SCRATCH_FOLDER ?? tmpdir(), 'laurel-'));

function remove(folders) {
  for (const folder of folders) rmSync(folder, { recursive: true, force: true });
}

export function removeScratchFolders() {
  remove(made.splice(0));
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
  const folder = newFolder();
  made.push(folder);
  writeFiles(folder, files);
  return folder;
}

/** An empty folder that outlasts the test file, until this process ends. */
export function lastingFolder() {
  const folder = newFolder();
  lasting.push(folder);
  return folder;
}
