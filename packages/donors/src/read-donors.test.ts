import { describe, expect, test } from 'vitest';
import { type DonorFile, type NameFormat, project, type ReadOptions, readDonors } from './index';

/** Lines are parted by a slash. */
function read(text: string, options?: ReadOptions): DonorFile {
  const rows = text.split(' / ').map((line) => line.split(text.includes(';') ? ';' : ','));
  return readDonors({ rows, rowNumbers: rows.map((_, index) => index + 1) }, options);
}

function shown(text: string, options?: ReadOptions): string[] {
  return project(read(text, options), { columns: {}, sort: 'source', locale: 'en' }).donors.map((donor) => donor.name);
}

const problemRows = (text: string): number[] => read(text).problems.map((problem) => problem.row);
const totals = (text: string): (number | null)[] => read(text).donors.map((donor) => donor.cents);

describe('the header', () => {
  test.each([
    'Name,Story / Ines Valcourt,Hello / Tomas Reyl,',
    'Donor,Class Year / Ines Valcourt,1988 / Tomas Reyl,1990',
    'Supporter,Note / Ines Valcourt,Hello / Tomas Reyl,Hi',
    'Who,Why / Ines Valcourt,Hello / Tomas Reyl,Hi',
    'Förderer,Jahrgang / Ines Valcourt,1988 / Tomas Reyl,1990',
    'Wall Entry,Amount / Ines Valcourt,5 / Tomas Reyl,6',
    'Wall Entry,Story / Ines Valcourt,Hello / Tomas Reyl,Hi',
    'Our Friends,Company / Ines Valcourt,Harbor Bank / Tomas Reyl,',
    ' NAME ,2024,2025 / Ines Valcourt,5,6 / Tomas Reyl,7,8',
    'Donors / Ines Valcourt / Tomas Reyl',
    'Harbor Hospital / Name / Ines Valcourt / Tomas Reyl',
    'Donors, / Campaign,Annual Fund / Name,Amount / Ines Valcourt,5 / Tomas Reyl,6',
    'Report name:,Spring / Exported,2025-03-04 / Name,Amount / Ines Valcourt,5 / Tomas Reyl,6',
    'Donor report / Supporter,Note / Ines Valcourt,Hello / Tomas Reyl,Hi',
    ',Name / ,Ines Valcourt / ,Tomas Reyl',
    'Name,Amount / Ines Valcourt,5 / Name,Amount / Tomas Reyl,6',
    'Name,Surname / Ines,Valcourt / Tomas,Reyl',
    'Name,Surname / Ines Valcourt,Valcourt / Tomas Reyl,Reyl',
    'Employer Name,Soft Credit Name,Donor Name / Harbor Bank,Corin Ames,Ines Valcourt / ,,Tomas Reyl',
    'ID,Entry / 1,Ines Valcourt / 2,Tomas Reyl',
  ])('is found in %s', (text) => {
    expect(shown(text)).toEqual(['Ines Valcourt', 'Tomas Reyl']);
  });

  test.each([
    'Ines Valcourt / Tomas Reyl',
    'Grant Story / Tomas Reyl',
    'Story / Tomas Reyl',
    'Cher / Tomas Reyl',
    'Ines Valcourt / Donors / Tomas Reyl',
    'Ines Valcourt,500 / Tomas Reyl,20',
    'Ines Valcourt,tbd / Tomas Reyl,20 / Corin Ames,30',
    'Ines Valcourt,Sponsor / Tomas Reyl,Patron',
    'Ines Valcourt,Donor,Gift / Tomas Reyl,Volunteer,Time',
    'Ines Valcourt,Class of 1988 / Tomas Reyl,Hello',
    'Ines Valcourt,Friend / Tomas Reyl,Trustee',
    'Class of 1988,Reunion / Tomas Reyl,Hello',
    'Our Town,Hello / Tomas Reyl,Hi',
    'The 1900 Fund / Tomas Reyl',
    'City Street Fund / Tomas Reyl',
    'Ines Valcourt,Story 1 / Tomas Reyl,Story 2',
    'Friends of Our Town / Tomas Reyl',
    'Ines Valcourt, / Harbor Bank,Sponsor / Tomas Reyl,',
  ])('is not found in %s', (text) => {
    expect(shown(text)).toEqual(text.split(' / ').map((line) => line.split(',')[0]));
  });

  test('headers keep their place', () => {
    expect(read(',Name,,Story / ,Ines Valcourt,x,Hello').headers).toEqual(['', 'Name', '', 'Story']);
  });

  test('passing over a column A of text is reported, and a source can name it', () => {
    const text = 'Crew,First Name,Last Name / The Harbor Crew,Ines,Valcourt';
    expect(shown(text)).toEqual(['Ines Valcourt']);
    expect(read(text).problems).toMatchObject([{ row: 1, column: 'Crew' }]);
    for (const nameColumn of [' crew', 'A']) expect(shown(text, { nameColumn })).toEqual(['The Harbor Crew']);
    expect(() => read(text, { nameColumn: 'Plaque' })).toThrow(/no column "Plaque"/);
  });
});

describe('rows', () => {
  test.each([
    ['Ames, Corin / Valcourt, Ines'],
    ['Corin Ames, Jr. / Ines Valcourt'],
    ['Ines Valcourt / Harbor, Reyl, and Ames, LLP / Tomas Reyl'],
  ])('a comma is part of a bare name in %s', (text) => {
    expect(shown(text)).toEqual(text.split(' / '));
    expect(shown(`Name / ${text}`)).toEqual(text.split(' / '));
  });

  test('an amount or an address after a comma is not', () => {
    expect(shown('Ames, Corin, $500 / Ines Valcourt, ines@example.org')).toEqual(['Ames, Corin', 'Ines Valcourt']);
  });

  test('unquoted commas in a table are mended where they add up', () => {
    const [donor] = read('Name,Amount / Corin Ames, Jr.,$1,250.50').donors;
    expect(donor).toMatchObject({ name: 'Corin Ames, Jr.', cents: 125_050 });
  });

  test.each(['Total,11', 'GRAND TOTAL:,11', ',11', 'Total (2 donors),11 / Generated on 4 March,'])(
    'the foot %s is left out with a word',
    (foot) => {
      const text = `Name,Amount / Total Tools,5 / Ines Valcourt,6 / ${foot}`;
      expect(shown(text)).toEqual(['Total Tools', 'Ines Valcourt']);
      expect(read(text).assumed.join()).toMatch(/Row 4 is a total/);
    },
  );

  test('a last name of Sum is no total', () => {
    expect(shown('Ines Valcourt / Sum')).toEqual(['Ines Valcourt', 'Sum']);
  });

  test('a second table loses neither the first, nor its own wishes for privacy', () => {
    const first = 'Name,Amount / Ines Valcourt,5';
    expect(shown(`${first} / Name,Amount,Story / Tomas Reyl,5,Hello`)).toEqual(['Ines Valcourt', 'Tomas Reyl']);
    expect(shown(`${first} / Name,Amount,Anonymous / Tomas Reyl,5,yes / Ida Aal,5,`)).toEqual([
      'Ines Valcourt',
      'Ida Aal',
    ]);
  });

  test('a donor sorted above the header is reported', () => {
    expect(problemRows('Ines Valcourt,5 / Name,Amount / Tomas Reyl,6')).toEqual([1]);
  });

  test('a row without a name is reported', () => {
    expect(problemRows('Name,Amount / ,5 / #REF!,5 / ines@example.org,5 / Ines Valcourt,6')).toEqual([2, 3, 4]);
  });

  test('letter case is flagged and never changed', () => {
    const text = 'INES VALCOURT / tomas reyl / 山田 太郎 / Corin Ames';
    expect(shown(text)).toEqual(text.split(' / '));
    expect(problemRows(text)).toEqual([1, 2]);
  });

  test('a name of 700 characters is whole', () => {
    const name = 'Ines Valcourt '.repeat(50).concat('X').slice(0, 699).concat('x');
    expect(shown(`Name / ${name}`)).toEqual([name]);
  });
});

describe('gifts', () => {
  test.each([
    ['$1,250.50', 125_050],
    ['1.250,50 €', 125_050],
    ['1 250,5', 125_050],
    ["CHF 1'250.50", 125_050],
    ['1,25,000', 12_500_000],
    ['1,250', 125_000],
    ['(25.00)', -2500],
    ['-$25', -2500],
    ['1250.4999999', 125_050],
    ['1.2505E+03', 125_050],
    ['１２５０', 125_000],
    ['0', 0],
    ['1,2,3', null],
    ['2025-03-04', null],
    ['10 20', null],
  ])('%s is %s cents', (cell, cents) => {
    expect(totals(`Name;Amount / Ines Valcourt;${cell}`)).toEqual([cents]);
  });

  test('the column settles 1.250, or else it is reported', () => {
    expect(totals('Name;Amount / Ines Valcourt;1.250 / Tomas Reyl;2,50')).toEqual([125_000, 250]);
    expect(totals('Name;Amount / Ines Valcourt;1.250 / Tomas Reyl;2.50')).toEqual([125, 250]);
    expect(problemRows('Name;Amount / Ines Valcourt;1.250')).toEqual([2]);
  });

  test('a bad amount keeps its name', () => {
    const text = 'Name,Amount / Ines Valcourt,tbd';
    expect(shown(text)).toEqual(['Ines Valcourt']);
    expect(read(text).problems).toEqual([{ row: 2, column: 'Amount', message: '"tbd" is not an amount' }]);
  });

  test('rows add up by id, which is text', () => {
    const text =
      'Gift ID,Donor ID,Name,Amount / 1,007,Ines Valcourt,0.10 / 2,7,Tomas Reyl,1 / 3,007,Ines Valcourt,0.20';
    expect(totals(text)).toEqual([30, 100]);
    expect(read(text).donors[0]?.cells[3]).toBe('0.30');
  });

  test('or by e-mail address and name together', () => {
    const rows = 'Ines Valcourt,A@example.org,1 / Ines Valcourt,a@example.org,2 / Tomas Reyl,a@example.org,4';
    expect(totals(`Name,E-mail,Amount / ${rows}`)).toEqual([300, 400]);
  });

  test('equal names alone stay apart and are flagged', () => {
    expect(shown('Ines Valcourt / Ines Valcourt')).toHaveLength(2);
    expect(problemRows('Ines Valcourt / Ines Valcourt')).toEqual([2]);
  });

  test.each(['Failed', 'cancelled', 'Canceled', 'Pending (Pay Later)', 'Refunded'])(
    'a %s gift does not count',
    (status) => {
      const text = `ID,Name,Amount,Status / 1,Ines Valcourt,5,Paid / 1,Ines Valcourt,7,${status} / 2,Tomas Reyl,9,${status}`;
      expect(shown(text)).toEqual(['Ines Valcourt']);
      expect(totals(text)[0]).toBe(500);
      expect(problemRows(text)).toEqual([4]);
    },
  );

  test('two currencies are a problem', () => {
    expect(problemRows('Name,Amount / Ines Valcourt,$5 / Corin Ames,USD 5 / Tomas Reyl,€5')).toEqual([4]);
  });
});

describe('names from parts', () => {
  const people = [
    'Title,First Name,Last Name,Suffix,Spouse Title,Spouse First Name,Spouse Last Name',
    'Dr.,Ines,Valcourt,PhD,,,',
    'Dr.,Ines,Valcourt,PhD,Mr.,Tomas,Valcourt',
    'Dr.,Ines,Valcourt,PhD,Mr.,Tomas,Reyl',
  ].join(' / ');
  test.each<[NameFormat, string]>([
    ['full', 'Ines Valcourt / Ines and Tomas Valcourt / Ines Valcourt and Tomas Reyl'],
    ['formal', 'Dr. Ines Valcourt, PhD / Dr. Ines and Mr. Tomas Valcourt / Dr. Ines Valcourt and Mr. Tomas Reyl'],
    ['surname-first', 'Valcourt, Ines / Valcourt, Ines and Tomas / Valcourt, Ines and Tomas Reyl'],
    ['family', 'The Valcourt Family / The Valcourt Family / The Valcourt and Reyl Family'],
  ])('%s', (nameFormat, names) => {
    expect(shown(people, { nameFormat })).toEqual(names.split(' / '));
  });

  test('a generation stays with its bearer, and a missing part leaves no gap', () => {
    const text = 'First,Last,Suffix,Spouse First / Corin,Ames,Jr., / Corin,Ames,III,Ines / Cher,,, / ,Null,,';
    expect(shown(text)).toEqual(['Corin Ames, Jr.', 'Corin Ames III and Ines Ames', 'Cher', 'Null']);
  });

  test('a job is no title', () => {
    expect(shown('Title,First,Last / Director,Ines,Valcourt', { nameFormat: 'formal' })).toEqual(['Ines Valcourt']);
  });

  test('a recognition name is as typed, and an organisation is not an employer', () => {
    const text = [
      'Contact Type,First Name,Last Name,Organization Name,Recognition Name',
      ',Ines,Valcourt,,ines  & Co',
      'Individual,Tomas,Reyl,Harbor Bank,',
      'Organization,Corin,Ames,Harbor Bank,',
      ',,,Étang Bakery,',
    ].join(' / ');
    expect(shown(text, { nameFormat: 'family' })).toEqual([
      'ines  & Co',
      'The Reyl Family',
      'Harbor Bank',
      'Étang Bakery',
    ]);
  });

  test("Salesforce's two header rows are no donors, and its two contacts are a couple", () => {
    const text = [
      'Contact1 First Name,Contact1 Last Name,Contact1 Title,Contact2 First Name,Account1 Name',
      'NPSP__CONTACT1_FIRSTNAME__C,NPSP__CONTACT1_LASTNAME__C,NPSP__CONTACT1_TITLE__C,,NPSP__ACCOUNT1_NAME__C',
      'Ines,Valcourt,Judge,Tomas,Harbor Bank',
    ].join(' / ');
    expect(shown(text, { nameFormat: 'formal' })).toEqual(['Ines and Tomas Valcourt']);
  });
});
