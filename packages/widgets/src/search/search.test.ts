import { expect, test } from 'vitest';
import { canvasOf, triggered, widget } from '../../../../test/support/canvases';
import { play } from '../../../../test/support/play';

const lists = {
  Gold: ['Ines Valcourt', 'Corin Ames'],
  Silver: [{ name: 'Émile Valcourt', fields: { story: 'Ferns' } }],
};

async function searchFor(text) {
  const named = Object.keys(lists).map((name) => ({ name, source: { file: name } }));
  const interactions = triggered('addCharacter', 'backspace', 'clear', 'startSearch');
  const widgets = [widget('wall', 'donor-list', { lists: named }), widget('find', 'search', {}, { interactions })];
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
    {
      from: 'wall',
      output: 'onDonorClick',
      variables: { fullname: 'Émile Valcourt', story: 'Ferns', source_name: 'Silver' },
    },
  ]);
});
