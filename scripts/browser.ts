import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium, type LaunchOptions } from '@playwright/test';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome', 'chrome.exe'];
const USUAL_PLACES = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
];

/** The Chromium or Chrome that tests drive: the one in CHROMIUM_PATH, else one on this machine, else Playwright's own. */
export function findBrowser(): string | undefined {
  const onPath = (process.env.PATH ?? '').split(delimiter).flatMap((folder) => NAMES.map((name) => join(folder, name)));
  return [process.env.CHROMIUM_PATH, ...onPath, ...USUAL_PLACES, chromium.executablePath()].find(
    (file) => file && existsSync(file),
  );
}

export function launchOptions(): LaunchOptions {
  return {
    executablePath: findBrowser(),
    // The last lets `?renderer=webgl` work on a machine without a GPU.
    args: [
      '--disable-background-networking',
      '--disable-component-update',
      '--disable-quic',
      '--enable-unsafe-swiftshader',
    ],
  };
}
