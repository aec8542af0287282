import { expect, test } from 'vitest';
import { nameKey } from '../name-words';
import { keepRecords } from './keep-records';

const record = (name, more) => ({
  source: 's',
  key: name,
  id: '',
  email: '',
  name,
  nameKeys: [nameKey(name)],
  ...more,
});

test('a kept record outlasts a change, a removal and a new spelling, and the others follow the batch', () => {
  const kept = ['Ida Lind', 'Hal Reyl', 'Walter Gray'].map((name) => record(name));
  const previous = [...kept, record('Corin Ames'), record('Fay Dacre')];
  const next = [record('Ida Lind', { name: 'Ida' }), record('Walter Grey'), record('Corin Amis'), record('Fay Dacre')];
  const names = keepRecords(kept, { previous, next }).map(({ name }) => name);
  expect(names).toEqual(['Ida Lind', 'Corin Amis', 'Fay Dacre', 'Hal Reyl', 'Walter Gray']);
});
