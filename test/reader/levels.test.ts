import { describe, expect, test } from 'vitest';
import { answering, read } from '../support/reading';

const BOTH = { 'Ines Valcourt': 40, 'Tomas Reyl': 75 };

describe('levels', () => {
  const LEVELS = ['Ines Valcourt: Gold', 'Hal Dacre: Gold', 'Tomas Reyl: Silver'];
  test.each([
    ['headings', 'Gold / Ines Valcourt / Hal Dacre / Silver / Tomas Reyl'],
    [
      'headings with amounts',
      'Name;Gift / Gold ($1,000+); / Ines Valcourt;1000 / Hal Dacre;2000 / Gold total;3000 / Silver: $100 to $999; / Tomas Reyl;100 / Total;3100',
    ],
    [
      'a title and small print',
      'Harbor Hospital Honour Roll 2026 /  / Gold / Ines Valcourt / Hal Dacre /  / Silver / Tomas Reyl /  / If we have missed your name please tell us',
    ],
    ['a header under each', 'Gold / Name,Amount / Ines Valcourt,5 / Hal Dacre,6 / Silver / Name,Amount / Tomas Reyl,1'],
    [
      'headings beside filled-down cells',
      'ID,Name,Total,Anonymous / 1,Gold,0,No / 2,Ines Valcourt,5,No / 3,Hal Dacre,5,No / 4,Silver,0,No / 5,Tomas Reyl,1,No',
    ],
    [
      'headings whose commas have no quotes',
      'Gold ($1,000 - $4,999) / Ines Valcourt / Hal Dacre / Silver (under $1,000) / Tomas Reyl',
    ],
    ['an outline', 'Gold, / ,Ines Valcourt / ,Hal Dacre / Silver, / ,Tomas Reyl'],
    ['a column written once', 'Level,Name / Gold,Ines Valcourt / ,Hal Dacre / Silver,Tomas Reyl'],
    ['columns', 'Our donors / Gold,Silver / Ines Valcourt,Tomas Reyl / Hal Dacre,'],
    [
      'tables side by side',
      'Gold,,,Silver, / Name,Amount,,Name,Amount / Ines Valcourt,5,,Tomas Reyl,1 / Hal Dacre,6,,,',
    ],
    [
      'sheets',
      {
        'Read me': [['Kept by the office.']],
        Gold: [['Ines Valcourt'], ['Hal Dacre']],
        Silver: [['Name'], ['Tomas Reyl']],
      },
    ],
  ])('are read from %s', (_, content) => expect(read(content)).toMatchObject({ levels: LEVELS, questions: [] }));

  test.each([
    [
      'their form',
      'Name / Oak Society / Ines Valcourt / Hal Dacre /  / Fern Society / Tomas Reyl / Ida Aal',
      'Fern Society',
    ],
    [
      'bold letters',
      {
        A: [
          [{ value: 'Oak', bold: true }],
          ['Ines Valcourt'],
          ['Hal Dacre'],
          [{ value: 'Fern', bold: true }],
          ['Tomas Reyl'],
          ['Ida Aal'],
        ],
      },
      'Fern',
    ],
    ['sheets that are alike', { Oak: [['Name'], ['Ines Valcourt']], Fern: [['Name'], ['Tomas Reyl']] }, 'Fern'],
  ])('with names of their own are known by %s', (_, content, level) => {
    expect(read(content).levels).toContain(`Tomas Reyl: ${level}`);
  });

  test('a club that gave no amount is a donor', () => {
    expect(read('Name,Amount / Ines Valcourt,5 / Rotary Club, / Tomas Reyl,6 / Hal Dacre,7')).toMatchObject({
      names: { length: 4 },
      questions: [],
    });
  });

  test('a row that was taken for a heading can be given back', () => {
    const text = 'Name / Gold Circle / Ines Valcourt / Friends / Tomas Reyl';
    const { questionId } = read(text).account.leftOff.at(-1);
    expect(read(text, { answers: { [questionId]: 'no' } }).names).toEqual(['Ines Valcourt', 'Friends', 'Tomas Reyl']);
  });

  test('a sheet that is no level is asked about, and its rows are placed', () => {
    const sheets = {
      Donors: [
        ['Name', 'Amount'],
        ['Ines Valcourt', 5],
      ],
      Prospects: [
        ['Name', 'Amount'],
        ['Tomas Reyl', 'tbd'],
      ],
    };
    expect(read(sheets)).toMatchObject({
      names: ['Ines Valcourt'],
      open: [{ text: expect.stringContaining('"Prospects"') }],
    });
    expect(answering('yes', sheets).problems).toEqual([
      { row: 2, sheet: 'Prospects', column: 'Amount', message: '"tbd" is not an amount' },
    ]);
  });

  test('sheets that each count from 1 keep their donors apart', () => {
    expect(
      read({
        Gold: [
          ['ID', 'Name'],
          [1, 'Ines Valcourt'],
        ],
        Silver: [
          ['ID', 'Name'],
          [1, 'Tomas Reyl'],
        ],
      }).names,
    ).toEqual(Object.keys(BOTH));
  });
});
