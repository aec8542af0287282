import { expect, test } from 'vitest';
import { parseCanvas } from '#canvas';
import { box, canvasOf, widget } from '../../../../../test/support/canvases';
import { align, moveInZOrder } from './arrange';
import { fragmentOf, paste } from './fragments';
import { groupWidgets, moveLayers, renameGroup, ungroupWidgets, unitsOf } from './groups';

/** Five shapes, of which b and d are a group. */
function grouped() {
  const shapes = [...'abcde'].map((id, index) => widget(id, 'shape', {}, box(index * 100, 0, 50, 50)));
  const { canvas } = parseCanvas(canvasOf(shapes));
  const [page] = canvas.pages;
  groupWidgets(page, ['b', 'd']);
  const stack = () => page.widgets.map(({ id, group }) => (group ? `${id}:${group}` : id)).join(' ');
  return { canvas, page, stack };
}

test('a group comes together under its topmost widget, takes in more, and comes apart', () => {
  const { page, stack } = grouped();
  expect(stack()).toBe('a c b:Group d:Group e');
  renameGroup(page, 'Group', 'Header');
  groupWidgets(page, ['a', 'b']);
  expect(stack()).toBe('c a:Header b:Header d:Header e');
  ungroupWidgets(page, ['a']);
  expect(stack()).toBe('c a b d e');
});

test('a copy of a group is another group, and a copy of one of its widgets is in none', () => {
  const { canvas, page, stack } = grouped();
  paste(canvas, page, fragmentOf(canvas, page.widgets.slice(2, 4)));
  paste(canvas, page, fragmentOf(canvas, page.widgets.slice(2, 3)));
  expect(stack()).toBe('a c b:Group d:Group e b-2:Group 2 d-2:Group 2 b-3');
});

test('nothing gets between the widgets of a group unless it is dropped there', () => {
  const { page, stack } = grouped();
  moveInZOrder(page, ['c'], 1);
  moveInZOrder(page, ['b'], Infinity);
  expect(stack()).toBe('a d:Group b:Group c e');
  moveLayers(page, ['e'], 'b', false);
  expect(stack()).toBe('a e d:Group b:Group c');
  moveLayers(page, ['c'], 'b', true);
  moveLayers(page, ['d'], 'a', true);
  expect(stack()).toBe('d a e c:Group b:Group');
});

test('a group is aligned as one', () => {
  const { page } = grouped();
  align(unitsOf(page.widgets), box(0, 0, 800, 600), 'x', 0);
  expect(page.widgets.map(({ x }) => x)).toEqual([0, 0, 0, 200, 0]);
});
