import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';

// The linter holds the layers and the absence of cycles; see biome.imports.json.

const sources = ['apps', 'packages']
  .flatMap((top) => readdirSync(top, { recursive: true }).map((path) => join(top, path)))
  .filter((path) => /(?<!\.test)\.tsx?$/.test(path));
const homeOf = (path) => path.split(/[\\/]/)[1];
const importsOf = (path) =>
  [...readFileSync(path, 'utf8').matchAll(/(?:from|import) '([^']+)';$/gm)].map(([, name]) => name);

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
