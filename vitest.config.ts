import { defineConfig } from 'vitest/config';

const common = { setupFiles: ['test/support/vitest-set-up.ts'], testTimeout: 30_000 };
const storageTests = [
  'auth/accounts',
  'canvases/canvas-store',
  'campaigns/campaigns',
  'donors/donor-service',
  'media/media',
  'screens/screens',
];
const onPostgres = {
  ...common,
  name: 'postgres',
  include: storageTests.map((name) => `apps/server/src/${name}.test.ts`),
  env: { LAUREL_TEST_STORAGE: 'postgres' },
};

if (!process.env.LAUREL_TEST_POSTGRES)
  console.warn('Skipping the tests on PostgreSQL. To run them, set LAUREL_TEST_POSTGRES to its address.');

export default defineConfig({
  test: {
    maxWorkers: 2,
    projects: [
      { test: { ...common, name: 'sqlite', include: ['{apps,packages,test}/**/*.test.ts'] } },
      ...(process.env.LAUREL_TEST_POSTGRES ? [{ test: onPostgres }] : []),
    ],
  },
});
