import fc from 'fast-check';
import { zipSync } from 'fflate';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { readDonors } from '#donors';
import { csvLine, readTable } from '#sources';
import { workbookOf } from './support/workbook';

const donorsIn = (bytes, options = {}) => readDonors(readTable(bytes, 'a file', options.sheet), options);
const gist = ({ donors }) => donors.map(({ name, cents, gifts, anonymous }) => [name, cents, gifts[0].date, anonymous]);

const name = fc.tuple(
  fc.constantFrom('Inès', 'José', 'Zoë', 'Corin "Bud"', 'Renée'),
  fc.constantFrom('Valcourt', 'Müller', 'Núñez, Jr.', 'O’Neil', 'Ames; Reyl'),
);
const gift = fc.record({
  name,
  cents: fc.integer({ min: 1, max: 999_999_999 }),
  day: fc.integer({ min: 0, max: 9_000 }),
  anonymous: fc.boolean(),
});
const dateOf = (day) => new Date(Date.UTC(2000, 0, 1 + day));
const amounts = [
  (cents) => (cents / 100).toFixed(2),
  (cents) => (cents / 100).toLocaleString('en-US', { style: 'currency', currency: 'USD' }),
  (cents) => (cents / 100).toLocaleString('de', { style: 'currency', currency: 'EUR' }),
];
const written = (locale, options) => (day) => dateOf(day).toLocaleDateString(locale, { ...options, timeZone: 'UTC' });
const dates = [
  (day) => dateOf(day).toISOString(),
  (day) => String(36_526 + day),
  ...['en-US', 'en-GB', 'de'].flatMap((locale) => [written(locale), written(locale, { dateStyle: 'long' })]),
  written('fr', { dateStyle: 'medium' }),
  written('en-US', { dateStyle: 'full' }),
];
const manner = fc.record({
  form: fc.constantFrom(
    'utf8',
    'utf8 with a mark',
    'utf16le with a mark',
    'windows-1252',
    'macintosh',
    'xlsx',
    'inline xlsx',
  ),
  delimiter: fc.constantFrom(',', ';', '\t'),
  ending: fc.constantFrom('\n', '\r\n', '\r'),
  amount: fc.constantFrom(...amounts),
  date: fc.constantFrom(...dates),
  header: fc.constantFrom(
    (text) => text,
    (text) => ` ${text.toUpperCase()} `,
  ),
  extras: fc.subarray(['title', 'empty rows', 'empty column', 'totals', 'sep']),
});

function save(gifts, { form, delimiter, ending, amount, date, header, extras }) {
  const has = (extra) => extras.includes(extra);
  const rows = [
    ...(has('title') ? [['Gift report 2025'], []] : []),
    ['ID', 'Name', 'Amount', 'Date', 'Anonymous'].map(header),
    ...gifts.flatMap((one, at) => [
      [`00${at + 1}`, one.name.join(' '), amount(one.cents), date(one.day), one.anonymous ? 'Y' : ''],
      ...(has('empty rows') ? [[]] : []),
    ]),
    ...(has('totals') ? [['', 'Total', amount(12_345), '', '']] : []),
  ].map((cells) => (has('empty column') && cells.length > 1 ? ['', ...cells] : cells));
  if (form.endsWith('xlsx')) return workbookOf({ Gifts: rows }, { shared: form === 'xlsx' });
  const quoted = (cell) => (cell.includes(delimiter) || cell.includes('"') ? `"${cell.replaceAll('"', '""')}"` : cell);
  const text = [
    ...(has('sep') ? [`sep=${delimiter}`] : []),
    ...rows.map((cells) => cells.map(quoted).join(delimiter)),
  ].join(ending);
  return iconv.encode(form === 'macintosh' ? text.replaceAll('€', '¤') : text, form.split(' ')[0], {
    addBOM: form.includes('mark'),
  });
}

test('a table reads back the same, in whichever way it was written', () => {
  // The last row settles the order of dates, and gives the code page something to be known by.
  const last = { name: ['Émile', 'Étang-Lefèvre'], cents: 150, day: 24, anonymous: false };
  fc.assert(
    fc.property(fc.array(gift, { maxLength: 6 }), manner, (some, way) => {
      const gifts = [...some, last];
      const expected = gifts.map((one) => [
        one.name.join(' '),
        one.cents,
        dateOf(one.day).toISOString().slice(0, 10),
        one.anonymous ? 'asked' : undefined,
      ]);
      expect(gist(donorsIn(save(gifts, way)))).toEqual(expected);
    }),
    { seed: 5, numRuns: 300 },
  );
});

test("a workbook keeps its rows' numbers, its ids' zeros and its dates, and has a choice of sheet", () => {
  const gifts = [
    ['ID', 'Name', 'Amount', 'Date'],
    [],
    [{ padded: 42 }, 'Ines Valcourt', 0.1 + 0.2, { date: 44_000 }],
    [7, 'Corin Ames', 'tbd'],
  ];
  const bytes = workbookOf({ Empty: [], Gifts: gifts, Board: [['Hal Dacre']] }, { from1904: true });
  const { donors, problems } = donorsIn(bytes);
  expect(donors[0]).toMatchObject({ id: '00042', cents: 30, gifts: [{ date: '2024-06-19' }] });
  expect(problems).toMatchObject([{ row: 4, column: 'Amount' }]);
  expect(donorsIn(bytes, { sheet: 'board' }).donors[0].name).toBe('Hal Dacre');
  expect(() => donorsIn(bytes, { sheet: 'Staff' })).toThrow('has no sheet "Staff". It has Empty, Gifts, Board.');
  expect(() => donorsIn(zipSync({ 'content.xml': new Uint8Array(1) }))).toThrow('Save it as XLSX or CSV');
});

test('a date that no other settles is reported with its setting, and a bad one keeps its name', () => {
  const bytes = Buffer.from('Name,Date\nInes Valcourt,03/04/2025\nCorin Ames,soon');
  expect(donorsIn(bytes).problems.map(({ message }) => message)).toEqual([
    expect.stringContaining('set the date order'),
    '"soon" is not a date',
  ]);
  expect(gist(donorsIn(bytes, { dateOrder: 'day-first' }))).toEqual([
    ['Ines Valcourt', null, '2025-04-03', undefined],
    ['Corin Ames', null, '', undefined],
  ]);
});

test('what would be a formula is written as text, and reads back as it was', () => {
  const cells = ['=SUM(A1)', '+1', '@x', "'=y", '-5', 'a,"b"'];
  expect(csvLine(cells)).toBe(`'=SUM(A1),'+1,'@x,''=y,-5,"a,""b"""\r\n`);
  expect(readTable(Buffer.from(csvLine(cells)), 'a file').rows.at(0)).toEqual(cells);
});
