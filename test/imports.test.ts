import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { expect, test } from 'vitest';

/** Each package may import those before it. */
const layers = ['dfi', 'donors', 'sources', 'widgets', 'canvas', 'protocol', 'runtime', 'stage'];

const sources = ['apps', 'packages']
  .flatMap((top) => readdirSync(top, { recursive: true }).map((path) => join(top, path)))
  .filter((path) => /(?<!\.test)\.tsx?$/.test(path));
const homeOf = (path) => path.split(/[\\/]/)[1];
const importsOf = (path) =>
  [...readFileSync(path, 'utf8').matchAll(/(?:from|import) '([^']+)';$/gm)].map(([, name]) => name);

test('imports point one way', () => {
  const wrong = sources.flatMap((path) =>
    importsOf(path).flatMap((name) => {
      const home = homeOf(path);
      const below = layers.includes(home) ? layers.slice(0, home === 'donors' ? 0 : layers.indexOf(home)) : layers;
      if (name.startsWith('#')) return below.includes(name.slice(1).split('/')[0]) ? [] : `${path}: ${name}`;
      return name.startsWith('.') && homeOf(relative('.', join(dirname(path), name))) !== home
        ? `${path}: ${name}`
        : [];
    }),
  );
  expect(wrong).toEqual([]);
});

test('the server loads no pixi.js or React, and only the editor imports React', () => {
  expect(readFileSync('dist/server/laurel.js', 'utf8')).not.toMatch(/(from "|node_modules\/)(pixi\.js|react)["/]/);
  const withReact = sources.filter((path) => importsOf(path).some((name) => /^(react|@mantine)/.test(name)));
  expect(withReact.filter((path) => homeOf(path) !== 'editor')).toEqual([]);
});

test("the editor's route table is in no browser's bundle", () => {
  const scripts = readdirSync('dist/web/assets').filter((name) => name.endsWith('.js'));
  const withTable = (path) => readFileSync(path, 'utf8').includes('made $ the default canvas');
  expect(withTable('dist/server/laurel.js')).toBe(true);
  expect(scripts.filter((name) => withTable(`dist/web/assets/${name}`))).toEqual([]);
});
