import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, mkdirSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** Version 0.1.0. */
const RELEASED_COMMIT = '81f17f7';

/** False in a shallow clone, and in a copy without git. */
export const hasReleased = () =>
  process.env.LAUREL_RELEASED !== undefined || spawnSync('git', ['cat-file', '-e', RELEASED_COMMIT]).status === 0;

/** The `laurel` command of the first release. It is built once from the history, unless LAUREL_RELEASED names a built copy. */
export function releasedCommand() {
  const folder = process.env.LAUREL_RELEASED ?? join(tmpdir(), `laurel-${RELEASED_COMMIT}`);
  const command = join(folder, 'dist/server/laurel.js');
  if (existsSync(command)) return command;
  mkdirSync(folder, { recursive: true });
  execFileSync('tar', ['-x', '-C', folder], {
    input: execFileSync('git', ['archive', RELEASED_COMMIT], { maxBuffer: 2 ** 28 }),
  });
  execFileSync(process.execPath, ['scripts/set-up.mjs'], { cwd: folder, stdio: 'ignore' });
  return command;
}
