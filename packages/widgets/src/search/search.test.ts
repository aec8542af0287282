import { expect, test } from 'vitest';
import { canvasOf, triggered, widget } from '../../../../test/support/canvases';
import { play } from '../../../../test/support/play';
import { keySetsFor } from './key-sets';
import { layOut } from './layout';

const lists = {
  Gold: ['Ines Valcourt', 'Corin Ames'],
  Silver: [{ name: 'Émile Valcourt', fields: { story: 'Ferns', class_year: '1985', fund: 'Library' } }],
};

async function searchFor(text, props = {}) {
  const named = Object.keys(lists).map((name) => ({ name, source: { file: name } }));
  const interactions = triggered('addCharacter', 'backspace', 'clear', 'startSearch');
  const widgets = [widget('wall', 'donor-list', { lists: named }), widget('find', 'search', props, { interactions })];
  const wall = await play(canvasOf(widgets), { lists });
  for (const character of text) wall.trigger('addCharacter', character);
  return wall;
}

test.each([
  ['valc', ['Ines Valcourt', 'Émile Valcourt']],
  ['valcourt emile', ['Émile Valcourt']],
  ['corn', ['Corin Ames']],
  ['xyz', []],
])('"%s" finds %j', async (query, results) => {
  expect((await searchFor(query)).state('find')).toEqual({ query, results });
});

test('backspace takes off one whole character', async () => {
  const wall = await searchFor(['a', 'e\u0301', '👩‍👩‍👧']);
  wall.trigger('backspace');
  expect(wall.state('find').query).toBe('ae\u0301');
  for (let times = 0; times < 3; times++) wall.trigger('backspace');
  expect(wall.state('find').query).toBe('');
});

test('startSearch narrows the list, and clear restores it', async () => {
  const wall = await searchFor('ames');
  wall.trigger('startSearch');
  expect(wall.state('wall').names).toEqual(['Corin Ames']);
  wall.trigger('clear');
  expect(wall.state('wall').names).toEqual(lists.Gold);
});

test("choosing a result is that donor's onDonorClick, with their own list", async () => {
  const wall = await searchFor('emile');
  wall.model('find').choose(wall.model('find').store.getState().found[0]);
  expect(wall.events).toMatchObject([
    { output: 'onDonorShift' },
    {
      from: 'wall',
      output: 'onDonorClick',
      variables: { fullname: 'Émile Valcourt', story: 'Ferns', source_name: 'Silver' },
    },
  ]);
});

test('a chosen name is still lit on the wall when its story has been read, and the wall then goes on', async () => {
  const wall = await searchFor('emile');
  wall.model('find').choose(wall.model('find').store.getState().found[0]);
  wall.advance(39_000);
  expect(wall.state('wall')).toMatchObject({ names: ['Émile Valcourt'], highlighted: 'Émile Valcourt' });
  wall.advance(2_000);
  expect(wall.state('wall')).toMatchObject({ names: lists.Gold, highlighted: null });
});

test('large text leaves the keys where they are, and as many rows for results', () => {
  const [usual, large] = [1, 1.35].map((scale) =>
    layOut({ width: 920, height: 764 }, 32 * scale, keySetsFor('en', [], false), 'ltr', scale),
  );
  expect(large).toEqual({ ...usual, em: 32 * 1.35 });
});

test.each([
  ['1985', ['1985']],
  ['valc libr', ['Library']],
  ['valc', ['Gold', 'Silver']],
  ['1986', []],
  ['ferns', []],
])('with chosen fields, "%s" finds donors who are captioned %j', async (query, captions) => {
  const wall = await searchFor(query, { fields: ['Class Year', 'fund'] });
  const model = wall.model('find');
  expect(model.store.getState().found.map(model.captionOf)).toEqual(captions);
});

test('a field narrows the list too, and brings digits to the keyboard', async () => {
  const wall = await searchFor('1985', { fields: ['class_year'] });
  wall.trigger('startSearch');
  expect(wall.state('wall').names).toEqual(['Émile Valcourt']);
  expect(wall.model('find').keySets.map(({ label }) => label)).toEqual(['ABC', '123']);
});
