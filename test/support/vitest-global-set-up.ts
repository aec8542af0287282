import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** vitest kills its workers, so what they leave is removed here. */
export default function setUp() {
  const folder = mkdtempSync(join(tmpdir(), 'laurel-tests-'));
  process.env.TEST_SCRATCH_FOLDER = folder;
  return () => rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
}
