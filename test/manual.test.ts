import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { guidePath, guides } from '../apps/editor/src/shell/guides';
import { start } from './support/running';

const blank = { format: 1, pages: [{ id: 'main', widgets: [] }] };
const filesIn = (folder, ending) =>
  readdirSync(folder, { recursive: true })
    .filter((name) => name.endsWith(ending))
    .map((name) => name.replaceAll('\\', '/'));

test('under a base path, every link, anchor and picture of the manual and of the editor resolves', async () => {
  const { url } = await start(blank, { args: ['--base-path', '/donors'] });
  const { origin } = new URL(url);
  const fetched = new Map();
  const broken = [];
  async function follow(target, from) {
    const { pathname, hash } = new URL(target, origin + from);
    const isNew = !fetched.has(pathname);
    if (isNew) {
      const response = await fetch(origin + pathname);
      const text = await response.text();
      fetched.set(pathname, {
        ok: response.ok,
        page: response.headers.get('content-type').includes('html') ? text : '',
      });
    }
    const { ok, page } = fetched.get(pathname);
    if (!ok || (hash && !page.includes(`id="${hash.slice(1)}"`))) broken.push(`${from} → ${target}`);
    if (!isNew || !pathname.startsWith('/donors/manual')) return;
    for (const [, next] of page.matchAll(/(?:(?:href|src)="|url\()([/#][^")]*)/g)) await follow(next, pathname);
  }
  for (const section of ['/', ...guides.map(([path]) => path)]) await follow(`/donors${guidePath(section)}`, section);

  expect(broken).toEqual([]);
  const index = fetched.get('/donors/manual').page;
  const unlisted = filesIn('docs', '.md').filter((file) => !index.includes(`/manual/${file.replace('.md', '')}"`));
  expect(unlisted).toEqual(['README.md']);
  // The README shows the first, and the editor has the others as thumbnails.
  const usedElsewhere = ['showcase', ...readdirSync('canvases')].map((name) => `${name}.jpg`);
  const unused = filesIn('docs/pictures', '.jpg').filter(
    (file) => !fetched.has(`/donors/manual/pictures/${file}`) && !usedElsewhere.includes(file),
  );
  expect(unused).toEqual([]);
});

test('a part of the editor gets its own guide before that of its section', () => {
  expect(guidePath('/donors/import/abc')).toBe('/manual/guides/monthly-update#import-a-new-file');
  expect(guidePath('/donors/people')).toBe('/manual/guides/monthly-update');
  expect(guidePath('/campaigns/pledges-2027')).toBe('/manual/guides/gala-night');
  expect(guidePath('/')).toBe('/manual');
});

test('the manual can be searched without a login, and serves nothing but itself', async () => {
  const { url } = await start(blank, { args: ['--behind-proxy'] });
  const search = async (query) => (await fetch(`${url}/manual/search?${query}`)).text();
  expect(/class="result"><a href="([^"]+)/.exec(await search('q=Erase+donor'))[1]).toBe(
    '/manual/guides/monthly-update#erase-a-donor',
  );
  const typed = await search(`q=${encodeURIComponent('"><b>zebra')}`);
  expect(typed).toContain('No part of the manual');
  expect(typed).not.toContain('<b>zebra');
  expect(await search('q=a&q=b')).toContain('No part of the manual');
  for (const path of ['guides/nothing', '..%2Fpackage.json', 'pictures/..%2F..%2Fpackage.json'])
    expect((await fetch(`${url}/manual/${path}`)).status, path).toBe(404);
});
