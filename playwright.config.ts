import { defineConfig } from '@playwright/test';
import { testLaunchOptions } from './test/support/browser-options';

export default defineConfig({
  testDir: 'test/browser',
  fullyParallel: true,
  // One more than the two cores that the suite is meant for, since tests spend part of their time waiting.
  workers: 3,
  timeout: 60_000,
  expect: { timeout: 15_000 },
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
  use: { launchOptions: testLaunchOptions(), viewport: { width: 800, height: 600 } },
});
