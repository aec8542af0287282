import { expect, test } from 'vitest';
import { parseCanvas } from '#canvas';
import { canvasOf, on, triggered, widget } from '../../../test/support/canvases';
import { play } from '../../../test/support/play';

const APPLY = 'apply_exposed_variables';
const says = (id, text, interactions) => widget(id, 'text', { text }, { interactions });
const card = (interactions) => widget('card', 'pop-up', { page: 'inside' }, { interactions });

test('a widget on a page out of sight takes its inputs', async () => {
  const wall = await play(canvasOf([], { away: [says('word', '$<local_api>', [on('Say', APPLY)])] }));
  wall.trigger('SAY', ' Hi ');
  expect(wall.state('word').text).toBe(' Hi ');
});

test('sets from two sources stand side by side, and the newer wins a name', async () => {
  const both = says('both', '${a} ${b} ${c}', [on('go', APPLY), on('key.onClick', APPLY)]);
  const wall = await play(canvasOf([both, widget('key', 'text')]));
  wall.trigger('go', '', { a: '1', c: 'old' });
  wall.runtime.engine.emit({ from: 'key', output: 'onClick', variables: { b: '2', c: 'new' } });
  expect(wall.state('both').text).toBe('1 2 new');
  wall.trigger('go', '', {});
  expect(wall.state('both').text).toBe(' 2 new');
});

test('a loop without a delay is cut, and the wall plays on', async () => {
  const loop = [on('go', 'show'), on('card.onShow', 'hide'), on('card.onHide', 'show')];
  const wall = await play(canvasOf([card(loop), says('word', '${local_api}', [on('say', APPLY)])], { inside: [] }));
  wall.trigger('go');
  expect(wall.runtime.engine.trace.steps.at(-1).result).toContain('loop cut');
  wall.trigger('say', 'Hi');
  expect(wall.state('word').text).toBe('Hi');
});

test('a late screen is given states at once, and no actions', async () => {
  const word = says('word', '${local_api}', [on('a', APPLY, { transition: 5_000 }), on('b', APPLY)]);
  const lastValues = [{ name: 'b', value: 'first' }, { name: 'a', value: 'second' }, { name: 'toggleShow' }];
  const wall = await play(canvasOf([word, card(triggered('toggleShow'))], { inside: [] }), { lastValues });
  expect([wall.state('word').text, wall.state('card').shown]).toEqual(['second', false]);
});

test('a new version of the canvas leaves unchanged widgets as they were', async () => {
  const version = (text) => canvasOf([card(triggered('show')), says('word', text, [on('say', APPLY)])], { inside: [] });
  const wall = await play(version('${local_api}'));
  wall.trigger('show');
  wall.trigger('say', 'Hi');
  wall.runtime.load({ canvas: parseCanvas(version('${local_api}!')).canvas, start: 0, data: {}, lastValues: [] });
  expect([wall.state('card').shown, wall.state('word').text]).toEqual([true, 'Hi!']);
});

function kiosk() {
  const widgets = [
    widget('key', 'text'),
    widget('find', 'search', {}, { interactions: [on('key.onClick', 'addCharacter', { extra: 'a' })] }),
    card([on('key.onClick', 'show'), on('show', 'show')]),
  ];
  return play(canvasOf(widgets, { inside: [] }, { idleSeconds: 30 }));
}

test('all is reset once a visitor has left, and any touch restarts the wait', async () => {
  const wall = await kiosk();
  for (const wait of [20_000, 29_999]) {
    wall.runtime.visitor.touch();
    wall.runtime.engine.emit({ from: 'key', output: 'onClick' });
    wall.advance(wait);
  }
  expect([wall.state('find').query, wall.state('card').shown]).toEqual(['aa', true]);
  wall.advance(1);
  expect([wall.state('find').query, wall.state('card').shown]).toEqual(['', false]);
});

test('what a controller has put up stays', async () => {
  const wall = await kiosk();
  wall.runtime.visitor.touch();
  wall.trigger('show');
  wall.advance(600_000);
  expect(wall.state('card').shown).toBe(true);
});

test('a stopped runtime leaves no timer behind', async () => {
  const items = [{ src: 'a.png' }, { src: 'b.png' }];
  const widgets = [widget('slides', 'playlist', { items }), card([on('go', 'show', { transition: 100 })])];
  const wall = await play(canvasOf(widgets, { inside: [] }));
  wall.trigger('go');
  wall.runtime.visitor.touch();
  wall.runtime.stop();
  expect(wall.clock.pending).toBe(0);
});
