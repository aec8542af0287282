// Sees to it that the tests have a browser.
import { spawnSync } from 'node:child_process';
import { findBrowser } from './browser';

const sudo = process.getuid?.() === 0 ? '' : 'sudo -n ';
const installCommands = [
  'npx playwright install chromium --no-shell',
  `${sudo}apt-get update -qq && ${sudo}env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq chromium`,
];

for (const command of installCommands) {
  if (findBrowser()) break;
  console.log(`No browser for the tests yet; trying: ${command}`);
  spawnSync(command, { shell: true, stdio: 'inherit', timeout: 600_000 });
}
if (!findBrowser()) {
  console.error('The tests need Chromium or Chrome. Install one, or set CHROMIUM_PATH to it.');
  process.exit(1);
}
