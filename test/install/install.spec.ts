import { execFileSync } from 'node:child_process';
import { cpSync, existsSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from '../browser/fixtures';
import { scratchFolder } from '../support/folders';
import { look } from '../support/pixels';

const run = (cwd, command, ...args) => execFileSync(command, args, { cwd, encoding: 'utf8', stdio: 'pipe' }).trim();

/** A repository of the files as they are now, committed or not. */
function repository() {
  const folder = scratchFolder();
  const files = run('.', 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard').split('\0');
  for (const file of files.filter((path) => path && existsSync(path))) cpSync(file, join(folder, file));
  run(folder, 'git', 'init');
  run(folder, 'git', 'add', '.');
  run(folder, 'git', '-c', 'user.name=Test', '-c', 'user.email=test@example.org', 'commit', '-m', 'Test');
  return `git+${pathToFileURL(folder)}`;
}

function tarball() {
  const folder = scratchFolder();
  return join(folder, run('.', 'npm', 'pack', '--silent', '--pack-destination', folder).split('\n').at(-1));
}

for (const [name, source] of [
  ['npm pack', tarball],
  ['a git URL', repository],
]) {
  test(`installed from ${name}, laurel serve plays the lobby and opens the editor`, async ({ page, play }) => {
    const home = scratchFolder({ 'package.json': { private: true } });
    run(home, 'npm', 'install', '--no-audit', '--no-fund', source());
    const server = await play(undefined, { command: join(home, 'node_modules', '.bin', 'laurel'), cwd: home });
    expect((await server.state('wall')).names.length).toBeGreaterThan(5);
    await expect.poll(async () => (await look(page)).count('#f3ead3', 70)).toBeGreaterThan(500);
    await page.goto(`${server.url}/editor`);
    await page.getByRole('link', { name: 'Open Lobby' }).click();
    await expect(page.locator('.design-stage canvas')).toBeVisible();
    await page.goto(await page.getByRole('link', { name: 'Help' }).evaluate((link) => link.href));
    await expect(page.getByRole('heading', { level: 1 })).toHaveText('Designing a wall');
    expect(
      await page
        .locator('main img')
        .first()
        .evaluate((picture) => picture.naturalWidth),
    ).toBeGreaterThan(0);
  });
}
