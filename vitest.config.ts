import { readdirSync, readFileSync } from 'node:fs';
import { defineConfig } from 'vitest/config';

// Test files share their modules, since loading them takes longer than most tests do.
const common = {
  setupFiles: ['test/support/vitest-set-up.ts'],
  testTimeout: 60_000,
  expect: { poll: { timeout: 15_000 } },
  isolate: false,
};
const testFiles = ['apps', 'packages', 'test']
  .flatMap((top) => readdirSync(top, { recursive: true }).map((path) => `${top}/${path}`.replaceAll('\\', '/')))
  .filter((path) => path.endsWith('.test.ts'));
const filesWith = (pattern: RegExp): string[] => testFiles.filter((path) => pattern.test(readFileSync(path, 'utf8')));
// A file that replaces a module or a global has a process of its own.
const isolated = filesWith(/\bvi\.(mock|doMock|hoisted|stubGlobal)\(/);

// Each of these starts many servers, so they run with the browser's journeys.
const journeys = [
  ...['sync', 'salesforce-and-bloomerang', 'blackbaud-and-donorperfect'].map(
    (name) => `apps/server/src/donors/sync/${name}.test.ts`,
  ),
  'test/failures.test.ts',
  'test/manual-commands.test.ts',
];

const storageTests = [
  'api/web-pages/listing-pages',
  'auth/accounts',
  'canvases/canvas-store',
  'campaigns/campaigns',
  'donors/agreements/agreements',
  'donors/donor-service',
  'donors/donor-model',
  'donors/erase',
  'donors/erase-traces',
  'donors/identity',
  'donors/upgrade',
  'media/media',
  'screens/screens',
  'setup/backup/restore',
  'setup/retention',
];
const onPostgres = {
  ...common,
  name: 'postgres',
  include: storageTests.map((name) => `apps/server/src/${name}.test.ts`),
  env: { LAUREL_TEST_STORAGE: 'postgres' },
};
// These have tests that are skipped without PostgreSQL.
const withPostgres = {
  ...common,
  name: 'postgres-only',
  include: filesWith(/\bPOSTGRES\b/).filter((path) => !onPostgres.include.includes(path)),
};

if (!process.env.LAUREL_TEST_POSTGRES)
  console.warn(
    'Skipping the tests on PostgreSQL. To run them, set LAUREL_TEST_POSTGRES and run `npm run test:postgres`.',
  );

export default defineConfig({
  test: {
    maxWorkers: 2,
    globalSetup: 'test/support/vitest-global-set-up.ts',
    projects: [
      {
        test: {
          ...common,
          name: 'sqlite',
          include: ['{apps,packages,test}/**/*.test.ts'],
          exclude: [...isolated, ...journeys],
        },
      },
      { test: { ...common, name: 'journeys', include: journeys } },
      { test: { ...common, name: 'isolated', include: isolated, isolate: true } },
      ...(process.env.LAUREL_TEST_POSTGRES ? [{ test: onPostgres }, { test: withPostgres }] : []),
    ],
  },
});
