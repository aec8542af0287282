import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['{apps,packages,test}/**/*.test.ts'],
    setupFiles: ['test/support/vitest-set-up.ts'],
    testTimeout: 30_000,
  },
});
