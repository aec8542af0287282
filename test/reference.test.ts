import { existsSync, readFileSync } from 'node:fs';
import { slug } from 'github-slugger';
import { expect, test } from 'vitest';
import { widgetsIn } from '#canvas';
import { widgetKinds } from '#widgets';
import { referenceFiles } from '../scripts/reference';

test.each(Object.entries(referenceFiles()))('%s is as `npm run docs` writes it', (path, content) => {
  expect(readFileSync(path, 'utf8')).toBe(content);
});

test("the README's links lead to files, and to headings in them", () => {
  const links = [...readFileSync('README.md', 'utf8').matchAll(/\]\((?!https?:)([^)#]+)#?([^)]*)/g)];
  const anchorsOf = (path) => [...readFileSync(path, 'utf8').matchAll(/^#+ (.*)/gm)].map(([, title]) => slug(title));
  const broken = links.filter(([, path, anchor]) => !existsSync(path) || (anchor && !anchorsOf(path).includes(anchor)));
  expect(broken.map(([link]) => link)).toEqual([]);
});

test('the tour wires every input and output of every widget', () => {
  const widgets = widgetsIn(JSON.parse(readFileSync('canvases/tour/canvas.json', 'utf8')));
  const typeOf = (id) => widgets.find((widget) => widget.id === id)?.type;
  const shown = widgets.flatMap(({ type, interactions = [] }) => [
    type,
    ...interactions.flatMap(({ from, output, input }) => [`${type} ${input}`, `${typeOf(from)} ${output}`]),
  ]);
  const all = [...widgetKinds].flatMap(([type, { manifest }]) => [
    type,
    ...Object.keys({ ...manifest.inputs, ...manifest.outputs }).map((name) => `${type} ${name}`),
  ]);
  expect(all.filter((port) => !shown.includes(port))).toEqual([]);
});
