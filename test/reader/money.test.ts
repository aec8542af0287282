import { describe, expect, test } from 'vitest';
import { answering, read } from '../support/reading';

describe('money', () => {
  test.each([
    ['Name;Amount;Currency / Ines Valcourt;12.500;KWD', 12.5],
    ['Name;Amount (BHD) / Ines Valcourt;12.500', 12.5],
    ['Name;Amount;Money / Ines Valcourt;12.500;JPY / Tomas Reyl;5;USD', 12_500],
    [
      {
        A: [
          ['Name', 'Amount'],
          ['Ines Valcourt', 125.125],
        ],
      },
      125.13,
    ],
  ])('is read by its currency in %j', (content, total) => expect(read(content).totals['Ines Valcourt']).toBe(total));

  test('two currencies are reported, whatever heads them', () => {
    expect(read('Name,Amount,Denomination / Ines Valcourt,5,usd / Tomas Reyl,5,eur').problems).toMatchObject([
      { row: 3, message: expect.stringContaining('USD and EUR') },
    ]);
  });

  test('with only names to go by, a payment joins its pledge, and other rows are added up on request', () => {
    expect(read('Name,Amount,Type / Ines Valcourt,40,Pledge / Ines Valcourt,10,Pledge Payment')).toMatchObject({
      names: ['Ines Valcourt'],
      totals: { 'Ines Valcourt': 40 },
      questions: [],
    });
    const text = 'Name,Amount / Ines Valcourt,15 / Ines Valcourt,25';
    expect(read(text).names).toHaveLength(2);
    expect(answering('yes', text)).toMatchObject({ names: ['Ines Valcourt'], totals: { 'Ines Valcourt': 40 } });
  });

  test("a total on each of a donor's rows counts once", () => {
    expect(
      read('ID,Name,Total Giving,Date / 1,Ines Valcourt,40,2026-01-05 / 1,Ines Valcourt,40,2026-02-05').totals,
    ).toEqual({ 'Ines Valcourt': 40 });
  });

  test.each([
    ['Name / Ines Valcourt', 'names'],
    ['Name,Total / Ines Valcourt,5', 'totals'],
    ['Name,Total,Date / Ines Valcourt,5,2026-01-05', 'gifts'],
    ['Name,Amount / Ines Valcourt,5', 'amounts'],
  ])('%s is a file of %s', (text, content) => expect(read(text).content).toBe(content));
});
