import { chromium, type LaunchOptions } from '@playwright/test';
import { findChromium } from '../apps/server/src/cli/kiosk/find-chromium';

/** The Chromium or Chrome that tests drive. Playwright's own comes last. */
export const findBrowser = (): string | undefined => findChromium(chromium.executablePath());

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
