import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { type DonorFile, type ProjectOptions, type PublicList, project, readDonors, withheldRows } from './index';

/** Lines are parted by a slash. */
function read(text: string): DonorFile {
  const rows = text.split(' / ').map((line) => line.split(text.includes(';') ? ';' : ','));
  return readDonors({ rows, rowNumbers: rows.map((_, index) => index + 1) });
}

const list = (text: string, options?: Partial<ProjectOptions>): PublicList =>
  project(read(text), { columns: {}, sort: 'source', locale: 'en', ...options });
const shown = (text: string, options?: Partial<ProjectOptions>): string[] =>
  list(text, options).donors.map((donor) => donor.name);

describe('anonymity', () => {
  test.each(['Anonymous', 'Gives Anonymously', 'do not publish', 'Anonymous Gift?'])(
    'a column "%s" is obeyed',
    (header) => {
      for (const yes of ['yes', 'Y', 'TRUE', '1', 'x']) {
        expect(list(`Name,${header} / Ines Valcourt,${yes}`)).toEqual({ donors: [], anonymous: 1 });
      }
      for (const no of ['no', 'N', 'False', '0', ''])
        expect(shown(`Name,${header} / Ines Valcourt,${no}`)).toHaveLength(1);
    },
  );

  test.each([
    'Name,Anonymous / Ines Valcourt,maybe',
    'Name,Anonymous / Ines Valcourt,ask Ines',
    'Name,Publish / Ines Valcourt,',
    'Name,Publish / Ines Valcourt',
    'Name,Publish / Ines Valcourt,later',
    'Name,Story,Anonymous / Ines Valcourt,one,,yes',
    'Name,Amount,Anonymous / Valcourt,Ines,5,yes',
    'Name,Story,Anonymous,Note / Ines Valcourt,one,,yes,',
    'Name,Anonymous / Ines Valcourt,yes / INES  VALCOURT,no / Dr. Inès Valcourt,',
    'ID,Name,Anonymous / 1,Ines Valcourt,yes / ,Ines Valcourt,no',
    'ID,Name,Anonymous / ,Ines Valcourt,yes / 1,Ines Valcourt,no',
    'Name;Anonymous / Valcourt, Ines;yes / Ines Valcourt;no',
    'Name,Amount,Anonymous / Ines Valcourt,from Ines,yes',
    'Name,Recognition Name / Ines Valcourt,Anonymous / Ines Valcourt,',
    'Name / Ines Valcourt (anonymous)',
    'Ines Valcourt,Anonymous',
  ])('a doubt keeps the name off the wall and out of the report: %s', (text) => {
    const { problems, assumed } = read(text);
    expect(shown(text)).toEqual([]);
    expect(problems).not.toEqual([]);
    expect(JSON.stringify([problems, assumed])).not.toMatch(/ines|valcourt/i);
  });

  test.each([
    'Name,Publish / Ines Valcourt,no',
    'Engraved,Anonymous / Ines Valcourt,yes',
    'Engraved Line,Anonymous / Ines Valcourt,maybe',
    'Name,Anonymous,Publish / Ines Valcourt,yes,yes',
    'ID,Name,Anonymous / 1,Ines Valcourt,no / 1,,yes',
    'ID,Name / 1,Ines Valcourt / 1,Anonymous',
    'ID,Name,Status,Anonymous / 1,Ines Valcourt,Paid,no / 1,Ines Valcourt,Failed,yes',
    'Name,Story,Anonymous / Valcourt, Ines,,yes',
    'First,Last,Recognition Name / Ines,Valcourt,anonymous',
    'First,Last / Anonymous,Donor',
    'Name / Not shared by donor',
    'Anonymous',
  ])('one anonymous donor is counted in %s', (text) => {
    expect(list(text)).toEqual({ donors: [], anonymous: 1 });
  });

  test('a list may begin with Anonymous, and a name may contain the word', () => {
    expect(list('Anonymous Donor / Anonymous Brewing Co. / Anon Srisuk')).toEqual({
      donors: [{ name: 'Anonymous Brewing Co.' }, { name: 'Anon Srisuk' }],
      anonymous: 1,
    });
  });

  test('ids tell namesakes apart', () => {
    expect(shown('ID,Name,Anonymous / 1,Ines Valcourt,yes / 2,Ines Valcourt,no')).toEqual(['Ines Valcourt']);
  });

  test("it holds across a canvas's files", () => {
    const others = [read('ID,First,Last,Anonymous / 1,Ines,Valcourt,yes / 2,Tomas,Reyl,yes / 3,Corin,Ames,yes')];
    const text = 'ID,Name / 1,The Harbor Crew / ,Tomas Reyl / 9,Corin Ames';
    expect(list(text, { others })).toEqual({ donors: [{ name: 'Corin Ames' }], anonymous: 2 });
    expect(withheldRows(read(text), others)).toEqual([2, 3]);
  });

  test('files that each number their own donors are matched by name alone', () => {
    const others = [read('ID,Name,Anonymous / 1,Ines Valcourt,yes / 2,Tomas Reyl,no / 3,Ida Aal,no / 4,Bo Lind,no')];
    const text = 'ID,Name / 1,Corin Ames / 2,Ines Valcourt / 3,Hal Dacre / 4,Fay Orr';
    expect(list(text, { others }).donors.map(({ name }) => name)).toEqual(['Corin Ames', 'Hal Dacre', 'Fay Orr']);
  });

  test('whatever the other rows say, a row that asks for it is never shown', () => {
    const row = fc.tuple(
      fc.constantFrom('', '1', '2'),
      fc.constantFrom('Ines Valcourt', 'Tomas Reyl'),
      fc.constantFrom('', 'a@example.org'),
      fc.constantFrom('', 'no', 'yes', '?'),
    );
    fc.assert(
      fc.property(fc.array(row, { minLength: 1, maxLength: 6 }), (rows) => {
        const file = read(['ID,Name,Email,Anonymous', ...rows.map((cells) => cells.join())].join(' / '));
        for (const [index, [, name, , wish]] of rows.entries()) {
          if (wish === '' || wish === 'no') continue;
          const id = file.donors.find((donor) => donor.rows.includes(index + 2))?.id;
          const open = file.donors.filter((donor) => !donor.anonymous);
          expect(open.filter((donor) => (id && donor.id ? donor.id === id : donor.name === name))).toEqual([]);
        }
      }),
      { seed: 1, numRuns: 300 },
    );
  });
});

describe('what a screen gets', () => {
  test('only the fields asked for', () => {
    const text = 'Name,Email,Story / Ines Valcourt,i@example.org,Hello / Tomas Reyl,t@example.org,';
    expect(list(text, { columns: { story: 2 } }).donors).toEqual([
      { name: 'Ines Valcourt', fields: { story: 'Hello' } },
      { name: 'Tomas Reyl' },
    ]);
  });

  test.each(['First;Last;Recognition Name / Ines;Valcourt;A Friend', 'Sort Name;Name / Valcourt, Ines;A Friend'])(
    'no hidden surname in a sort key: %s',
    (text) => {
      expect(JSON.stringify(list(text, { sort: 'surname' }))).not.toMatch(/Valcourt|Ines/);
    },
  );
});

describe('order by surname', () => {
  test.each([
    'Dr. Ines Valcourt, PhD',
    'The Valcourt Family',
    'The Ines Valcourt Family',
    'The Valcourt and Reyl Family',
    'Estate of Ines Valcourt',
    'The Estate of Dr. Ines Valcourt',
    'In memory of Ines Valcourt',
    'In Loving Memory of Ines Valcourt',
    'Ines Valcourt, in honor of Tomas Reyl',
    'Ines Valcourt and Family',
    'Ines and Tomas Valcourt',
    'Mary Ann & Tomas Valcourt',
    'Dr. Ines and Mr. Tomas Valcourt',
    'Mr. and Mrs. Tomas Valcourt III',
    'Ines Valcourt and Tomas Reyl',
    'The Honorable Ines Valcourt',
    'Valcourt, Ines and Tomas',
    'Tomas Valcourt Jr.',
    'Ines Valcourt, CFP',
    "† Ines (Reyl) Valcourt '88",
    'Ines Valcourt†',
    'The Valcourt Family Foundation',
    'Valcourt Tools, Inc.',
    'Valcourt Friends of the Harbor',
  ])('%s stands under Valcourt', (name) => {
    expect(list(`Name; / ${name}`, { sort: 'surname' }).donors[0]?.sortKey).toMatch(/^Valcourt/);
  });

  test('surnames go before given names, by the locale', () => {
    const names = ['Zoe Ames', 'Al Ames-Reyl', 'Anh Do', 'Émile Étang', 'Ana Ewe', 'Ed Öst', 'Ida van Aal', 'Ana Zorn'];
    const text = ['Name', ...names.toReversed()].join(' / ');
    expect(shown(text, { sort: 'surname' })).toEqual(names);
    expect(shown(text, { sort: 'surname', locale: 'sv' }).at(-1)).toBe('Ed Öst');
  });

  test('a sort column or a surname column settles it', () => {
    const text = 'First,Last,Sort Key / Ana,Reyl Ames, / Ines,Moor, / Tomas,Zorn,Aal';
    expect(shown(text, { sort: 'surname' })).toEqual(['Tomas Zorn', 'Ines Moor', 'Ana Reyl Ames']);
  });
});
