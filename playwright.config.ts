import { defineConfig } from '@playwright/test';
import { testLaunchOptions } from './test/support/browser-options';

export default defineConfig({
  testDir: 'test/browser',
  fullyParallel: true,
  workers: 2,
  timeout: 60_000,
  expect: { timeout: 15_000 },
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
  use: { launchOptions: testLaunchOptions(), viewport: { width: 800, height: 600 } },
});
