import { expect, test } from 'vitest';
import { captionsOf } from './captions';
import { manifest } from './manifest';

const captionsWith = (props) => captionsOf(manifest.props.parse(props));
const ines = (fields) => ({ name: 'Ines', fields });

test.each([
  ['Yes', '†'],
  ['2019', '†'],
  ['No', ''],
  ['FALSE', ''],
  ['0', ''],
  ['nein', ''],
  [' ', ''],
  [undefined, ''],
])('a field of %j gives the mark %j', (value, symbols) => {
  const { marksOf } = captionsWith({ marks: [{ symbol: '†', field: 'In Memory' }] });
  expect(marksOf(ines({ in_memory: value }))).toBe(symbols);
});

test.each([
  [{ year: '1985', fund: 'Library' }, '1985 · Library'],
  [{ fund: 'Library' }, 'Library'],
  [{ year: '1985' }, '1985'],
  [{}, ''],
])('a second line of %j is %j', (fields, line) => {
  expect(captionsWith({ secondLine: '${year} · ${fund}' }).secondLineOf(ines(fields))).toBe(line);
});

test('a name that has its dagger already is given no second one', () => {
  const { marksOf } = captionsWith({ marks: [{ symbol: '†', field: 'deceased' }] });
  expect(['Ines', 'Ines†'].map((name) => marksOf({ name, fields: { deceased: 'yes' } }))).toEqual(['†', '']);
});

test('a screen reader is told what each of a name’s marks means', () => {
  const marks = [
    { symbol: '†', field: 'deceased', legend: 'In memoriam' },
    { symbol: '*', field: 'board' },
  ];
  const donors = [ines({}), ines({ deceased: 'yes', board: 'yes' }), { name: 'Ines†', fields: {} }];
  expect(donors.map(captionsWith({ marks }).spokenName)).toEqual([
    'Ines',
    'Ines, In memoriam, *',
    'Ines†, In memoriam',
  ]);
});

test('a second line whose field is empty is left out, unless it has a fallback', () => {
  expect(captionsWith({ secondLine: 'Class of ${year}' }).secondLineOf(ines({}))).toBe('');
  expect(captionsWith({ secondLine: '${role|Friend}' }).secondLineOf(ines({}))).toBe('Friend');
});
