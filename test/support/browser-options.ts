import { launchOptions } from '../../scripts/browser';

// Chromium reads only the last --disable-features, so what Playwright turns off and the tests rely on is said again.
const AS_IN_PLAYWRIGHT = [
  'AimEnabled',
  'AvoidUnnecessaryBeforeUnloadCheckSync',
  'DestroyProfileOnBrowserClose',
  'HttpsFirstBalancedModeAutoEnable',
  'HttpsUpgrades',
  'LensOverlay',
  'MediaRouter',
  'NetworkTimeServiceQuerying',
  'OptimizationHints',
  'PaintHolding',
  'PreconnectToSearch',
  'ThirdPartyStoragePartitioning',
];
// Each test has a window of its own. Chromium would load two pages for its address bar, and start a spare process.
const UNUSED = ['WebUIOmniboxPopup', 'WebUIOmniboxAimPopup', 'SpareRendererForSitePerProcess'];

/** Launches the tests' browser without the work that no test sees. */
export function testLaunchOptions() {
  const options = launchOptions();
  return {
    ...options,
    args: [...(options.args ?? []), `--disable-features=${[...AS_IN_PLAYWRIGHT, ...UNUSED].join()}`],
  };
}
