import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { widgetsIn } from '#canvas';
import { widgetKinds } from '#widgets';
import { referenceFiles } from '../scripts/reference';

test.each(Object.entries(referenceFiles()))('%s is as `npm run docs` writes it', (path, content) => {
  expect(readFileSync(path, 'utf8')).toBe(content);
});

test('every link in the manual leads to a file', () => {
  const pages = [
    'README.md',
    ...readdirSync('docs', { recursive: true }).flatMap((name) => (name.endsWith('.md') ? `docs/${name}` : [])),
  ];
  const targets = pages.flatMap((page) =>
    [...readFileSync(page, 'utf8').matchAll(/\]\((?!https?:)([^)#]+)/g)].map(([, path]) => join(dirname(page), path)),
  );
  expect(targets.filter((path) => !existsSync(path))).toEqual([]);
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
