import { expect, test } from 'vitest';
import { likelyDuplicates, readName, styleOf } from './index';

const ines = { title: 'Dr.', first: 'Ines', last: 'Valcourt', suffix: 'PhD' };
const couple = { ...ines, partnerTitle: 'Mr.', partnerFirst: 'Tomas' };
const grays = { title: 'Mr. & Mrs.', first: 'Hal', last: 'Gray' };
const widow = { ...couple, partnerDeceased: '2019-04-02' };

test.each([
  [{ format: '{title} {initials} {last}, {suffix}' }, { ...ines, middle: 'Marie-Anne' }, 'Dr. I. M.-A. Valcourt, PhD'],
  [{ format: '{title} {first} {last}, {suffix}' }, { first: 'Corin', last: 'Ames' }, 'Corin Ames'],
  [{ format: '{last} — {title} {first}' }, { first: 'Corin', last: 'Ames' }, 'Ames — Corin'],
  [{ format: 'The family of {first} {last}' }, couple, 'The family of Ines and Tomas Valcourt'],
  [{ format: '{title}' }, { first: 'Corin', last: 'Ames' }, 'Corin Ames'],
  [{ format: '{title} {last}' }, grays, 'Mr. & Mrs. Gray'],
  [{ format: '{title} {initials} {last}' }, grays, 'Mr. & Mrs. H. Gray'],
  [{ format: '{initials} {last}' }, grays, 'Mr. & Mrs. H. Gray'],
  [{ format: 'surname-first' }, grays, 'Gray, Mr. & Mrs. Hal'],
  [{ format: 'surname-first' }, { ...grays, first: '' }, 'Gray, Mr. & Mrs.'],
  [{ format: 'full' }, { ...grays, middle: 'J.', suffix: 'III' }, 'Mr. & Mrs. Hal J. Gray III'],
  [{ and: '&', partnerFirst: true }, couple, 'Tomas & Ines Valcourt'],
  [{ foldSurname: false }, couple, 'Ines Valcourt and Tomas Valcourt'],
  [{}, { ...couple, partnerFormer: 'yes' }, 'Ines Valcourt'],
  [{ omitDeceased: true }, widow, 'Ines Valcourt'],
  [{ omitDeceased: true }, { ...couple, deceased: 'y' }, 'Tomas Valcourt'],
  [{ deceasedMark: '†' }, { ...couple, deceased: 'y' }, 'Ines† and Tomas Valcourt'],
  [{ deceasedMark: '†' }, widow, 'Ines and Tomas Valcourt†'],
  [{ deceasedMark: '†' }, { ...ines, recognition: 'Aunt Ines', deceased: 'y' }, 'Aunt Ines†'],
  [{ tributes: true }, { organisation: 'Fern Trust', memoryOf: 'Hal Ames' }, 'Fern Trust, in memory of Hal Ames'],
  [{ format: 'family' }, { ...ines, recognition: 'a friend  of ferns' }, 'a friend  of ferns'],
])('%j writes %j as %s', (style, parts, name) => {
  expect(readName(parts, { ...styleOf('full'), ...style }).shown).toBe(name);
});

test('a mark or a tribute does not move a name in the order', () => {
  const style = { ...styleOf('full'), deceasedMark: '†', tributes: true };
  expect(readName({ name: 'Ines Valcourt', deceased: 'yes', honourOf: 'Hal Ames' }, style).filing).toEqual([
    'Valcourt',
    'Ines',
  ]);
});

test('likely duplicates are equal, a slip apart, by an initial or a nickname, or alone and in a couple', () => {
  const names = [
    'Ines Valcourt',
    'Ida Valcourt',
    'Dr. Ines Valcourt',
    'Corin Ames',
    'C. Ames',
    'Hal Dacre',
    'Hal and Fay Dacre',
    'Tomas Reyll',
    'Tomas Reyl',
    'Bob Quill',
    'Robert Quill',
    'Fernhollow Foundation',
    'Fernholow Foundation',
  ];
  expect(likelyDuplicates(names)).toEqual([
    [0, 2],
    [3, 4],
    [5, 6],
    [7, 8],
    [9, 10],
    [11, 12],
  ]);
  expect(likelyDuplicates(names, 1)).toEqual([[0, 2]]);
});

const ALUMNI = "{first} ({maiden}) {last} '{class_year}";
const alumna = { maiden: 'Reyl', class_year: '1985' };

test.each([
  [ALUMNI, ines, alumna, "Ines (Reyl) Valcourt '85"],
  [ALUMNI, ines, { class_year: "'85" }, "Ines Valcourt '85"],
  [ALUMNI, ines, { maiden: 'Reyl' }, 'Ines (Reyl) Valcourt'],
  [ALUMNI, ines, {}, 'Ines Valcourt'],
  [ALUMNI, couple, alumna, "Ines (Reyl) '85 and Tomas Valcourt"],
  [ALUMNI, { name: 'Ines Valcourt' }, alumna, "Ines Valcourt '85"],
  [ALUMNI, { name: "Ines Valcourt '85" }, alumna, "Ines Valcourt '85"],
  [ALUMNI, { ...ines, recognition: 'Aunt Ines' }, alumna, 'Aunt Ines'],
  [ALUMNI, { organisation: 'Fern Trust' }, alumna, 'Fern Trust'],
  ['{first} {last} (née {maiden})', couple, {}, 'Ines and Tomas Valcourt'],
  ['{first} “{known_as}” {last}', ines, { known_as: '$& {last}' }, 'Ines “$& {last}” Valcourt'],
  ['{first} {last}, Class of {class_year}, {town}', ines, { town: 'Ely' }, 'Ines Valcourt, Ely'],
  ['{first} {last} {constructor}', ines, {}, 'Ines Valcourt'],
])('%s writes %j with the fields %j as %s', (format, parts, fields, name) => {
  expect(readName(parts, styleOf(format), fields).shown).toBe(name);
});
