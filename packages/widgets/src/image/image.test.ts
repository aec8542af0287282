import { expect, test } from 'vitest';
import { canvasOf, on, widget } from '../../../../test/support/canvases';
import { play } from '../../../../test/support/play';

const imageOf = (src) =>
  play(canvasOf([widget('photo', 'image', { src }, { interactions: [on('give', 'apply_exposed_variables')] })]));

test("a missing or failed picture shows the fallback, never the last donor's", async () => {
  const wall = await imageOf('${photo | none.svg}');
  wall.trigger('give', '', { photo: 'ines.jpg' });
  expect(wall.state('photo').src).toBe('ines.jpg');
  wall.trigger('give', '', {});
  expect(wall.state('photo').src).toBe('none.svg');
  wall.trigger('give', '', { photo: 'corin.jpg' });
  wall.model('photo').reportLoad('corin.jpg', false);
  expect(wall.state('photo').src).toBe('none.svg');
});

test('a value inside a longer address is percent-encoded', async () => {
  const wall = await imageOf('photos/${local_api}.jpg');
  wall.trigger('give', '../a b');
  expect(wall.state('photo').src).toBe('photos/..%2Fa%20b.jpg');
});
