import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { capitalsPreview } from '#donors';
import { answering, read } from '../support/reading';

const BOTH = { 'Ines Valcourt': 40, 'Tomas Reyl': 75 };

describe('an amount on the line of a name', () => {
  test.each([
    '1. Ines Valcourt - $1,040 / 2. Tomas Reyl Jr. - $75 / Total: $1,115',
    'Ines Valcourt ........ £1,040 / Tomas Reyl Jr. ....... £75 by cheque',
    'Spenden 2026 / Ines Valcourt: 1.040,00 € / Tomas Reyl Jr.: 75 €',
    'Ines Valcourt ($1,040) / Tomas Reyl Jr. ($75)',
    '$1,040 Ines Valcourt / $75 - Tomas Reyl Jr.',
  ])('is taken off it in %s', (text) => {
    expect(read(text)).toMatchObject({ totals: { 'Ines Valcourt': 1_040, 'Tomas Reyl Jr.': 75 }, questions: [] });
    expect(read(text).names).toHaveLength(2);
  });

  test.each([
    '(Orla Veiled - $40) /  / Names in brackets are private',
    'Orla Veiled - $40 * /  / * wishes to remain anonymous',
    'Orla Veiled - $40 / The $40 gift above is anonymous',
    'The $40 gift below is anonymous / Orla Veiled - $40',
  ])('does not part a donor from their wish in %s', (text) => {
    const { names, open } = read(`Ines Valcourt - $500 / Tomas Reyl - $20 / ${text}`);
    expect(names.join()).not.toContain('Orla');
    expect(open).not.toEqual([]);
  });

  test('leaves a name its own figures, and a wish its force', () => {
    const text = 'Troop 412 - $135 / The $5 Friday Club - $20 / Orla Veiled - $2,000 (keep private)';
    expect(read(text).totals).toEqual({ 'Troop 412': 135, 'The $5 Friday Club': 20 });
    expect(read('Ines Valcourt - 1,040 / Tomas Reyl - 75').names).toEqual(Object.keys(BOTH));
    expect(read('Ines Valcourt - 1988 / Tomas Reyl - 1990').names).toContain('Tomas Reyl - 1990');
  });

  test.each([
    'Annual Fund 2026 report / Benefactors ($5,000 and above) / Ines Valcourt / Patrons ($1,000 - $4,999) / Tomas Reyl',
    'Benefactors $5,000 / Ines Valcourt / Patrons $1,000 / Tomas Reyl',
  ])('is no header, and makes a heading of a level, in %s', (text) => {
    expect(read(text).levels).toEqual(['Ines Valcourt: Benefactors', 'Tomas Reyl: Patrons']);
  });
});

describe('spelling', () => {
  test('capitals are changed only on request, as the preview shows', () => {
    const text =
      "Name / INES O'DARE-MCBRIDE / IDA VAN DER AAL III / HARBOR TOOLS, LLC / MR. AND MRS. TOMAS REYL / Corin deVere";
    const fixed = ["Ines O'Dare-McBride", 'Ida van der Aal III', 'Harbor Tools, LLC', 'Mr. and Mrs. Tomas Reyl'];
    expect(read(text).names[0]).toBe("INES O'DARE-MCBRIDE");
    expect(capitalsPreview(read(text).donors, 9).map(([, after]) => after)).toEqual(fixed);
    expect(answering('yes', text).names).toEqual([...fixed, 'Corin deVere']);
  });

  test('a name with a doubtful letter waits until its code page is chosen', () => {
    const bytes = iconv.encode('Name\nInes Valcourt\nAyşe Reyl', 'windows-1254');
    const { names, open } = read(bytes);
    expect([names, open]).toMatchObject([['Ines Valcourt'], [{ id: 'encoding', held: 1 }]]);
    const choice = open[0].choices[open[0].labels.findIndex((label) => label.includes('Turkish'))];
    expect(answering(choice, bytes).names).toEqual(['Ines Valcourt', 'Ayşe Reyl']);
  });
});

describe('an amount that stands in a name beside other columns', () => {
  test('is taken off it, and staff are told', () => {
    const { names, problems } = read('Name,City / Ada Brandt - $1,500,Ely / The $5 Friday Club,Ely / Troop 412,Ely');
    expect(names).toEqual(['Ada Brandt', 'The $5 Friday Club', 'Troop 412']);
    expect(problems).toEqual([{ row: 2, column: 'Name', message: 'The amount beside the name is not shown' }]);
  });

  test('counts where the row has no other', () => {
    const { totals } = read('First name,Last name,Amount / Ada,Brandt - $500, / Otto,Kessler ($20),70 / Ida,Lind,5');
    expect(totals).toEqual({ 'Ada Brandt': 500, 'Otto Kessler': 70, 'Ida Lind': 5 });
  });

  test.each([
    '2,Orla Veiled - $40 (keep private)',
    '2,Orla Veiled / 2,Orla Veiled - $40 (keep private)',
    '2,Orla Veiled - $40 * /  / * wishes to remain anonymous',
  ])('takes no wish away with it in %s', (rows) => {
    expect(read(`ID,Name / 1,Ida Lind / 3,Ada Brandt / ${rows}`).names).toEqual(['Ida Lind', 'Ada Brandt']);
  });
});

test.each(['555-0142', '555-1234', '(617) 555-0142', '- tel. 020 7946 0958', '(+44 20 7946 0958)'])(
  'the telephone number %s beside a name makes no heading, and is not shown',
  (number) => {
    const { names, problems } = read(`Name,Amount / Ida Lind,5 / Gus Ekdahl ${number},75 / Ada Brandt,10`);
    expect(names).toEqual(['Ida Lind', 'Gus Ekdahl', 'Ada Brandt']);
    expect(problems).toMatchObject([{ row: 3, message: 'The telephone number beside the name is not shown' }]);
  },
);

test('staff are told of a query or a remark in a name, and other figures and brackets are its own', () => {
  const own = ['Ida Lind (née Reyl)', 'Hal Reyl 1920-1999', 'Robert (Bob) Dacre', 'Troop 412'];
  const { names, problems } = read(`Name,Amount / Piet Janssen??,5 / Ivo Blount (deceased),5 / ${own.join(',5 / ')},5`);
  expect(names.slice(2)).toEqual(own);
  expect(problems.map(({ row }) => row)).toEqual([2, 3]);
});
