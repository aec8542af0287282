import { expect, test } from 'vitest';
import { canvasOf, on, triggered, widget } from '../../../../test/support/canvases';
import { play } from '../../../../test/support/play';

function cardOf(props = {}) {
  const interactions = [...triggered('show', 'hide', 'changePage'), on('give', 'apply_exposed_variables')];
  const says = (id) => [widget(id, 'text', { text: '${who}: ${story | none}' })];
  const card = widget('card', 'pop-up', { page: 'one', ...props }, { interactions });
  return play(canvasOf([card], { one: says('first'), two: says('second') }));
}

test('only a real change is an event', async () => {
  const wall = await cardOf();
  for (const name of ['hide', 'show', 'show', 'hide', 'hide']) wall.trigger(name);
  expect(wall.outputs('card')).toEqual(['onShow', 'onHide']);
});

test('its variables reach its page, and a page that it changes to', async () => {
  const wall = await cardOf();
  wall.trigger('give', '', { who: 'Ines', story: 'Class of 1988' });
  wall.trigger('give', '', { who: 'Corin' });
  wall.trigger('changePage', 'two');
  expect([wall.state('first').text, wall.state('second').text]).toEqual(['Corin: none', 'Corin: none']);
});

test('a page that does not exist changes nothing', async () => {
  const wall = await cardOf();
  wall.trigger('changePage', 'three');
  expect(wall.state('card').page).toBe('one');
});

test('it closes by itself, counted from the last touch', async () => {
  const wall = await cardOf({ closeSeconds: 5 });
  wall.trigger('show');
  wall.advance(4_000);
  wall.model('card').onTouch();
  wall.advance(4_999);
  expect(wall.state('card').shown).toBe(true);
  wall.advance(1);
  expect(wall.state('card').shown).toBe(false);
});
