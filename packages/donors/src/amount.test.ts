import { expect, test } from 'vitest';
import { decimalMarkOf, fitsCurrency, hasExtraDecimals, isAmbiguous, parseAmount } from './amount';
import { currencyIn, currencyOf } from './currency';

test.each([
  ['12.500 dinars', 12.5, 'DINAR'],
  ['KD 12.500', 12.5, 'KWD'],
  ['KWD 12,500', 12_500, 'KWD'],
  ['BD 1,250.125', 1_250.13, 'BHD'],
  ['12,500 DT', 12.5, 'TND'],
  ['١٢٫٥٠٠ د.ك', 12.5, 'KWD'],
  ['١٬٢٥٠٫٥٠', 1_250.5, ''],
  ['۱۲٫۵۰۰', 12.5, ''],
  ['Rs. 1,00,000', 100_000, 'INR'],
  ['Rs.500/-', 500, 'INR'],
  ['₹१,२५०', 1_250, 'INR'],
  ['10,000円', 10_000, 'JPY'],
  ['￥１２．５００', 12_500, 'JPY'],
  ['1.5万円', 15_000, 'JPY'],
  ['1億2千万5000円', 120_005_000, 'JPY'],
  ['1만 5천원', 15_000, 'KRW'],
  ['500元', 500, 'CNY'],
  ['R$ 1.250,50', 1_250.5, 'BRL'],
  ['1 250,- Kč', 1_250, 'CZK'],
  ['Fr. 1’250.–', 1_250, 'CHF'],
  ['kr. 50', 50, 'KR'],
  ['S/. 50', 50, 'PEN'],
  ['12€50', 12.5, 'EUR'],
  ['20 Euros', 20, 'EUR'],
  ['CAD $5', 5, 'CAD'],
  ['$5 CAD', 5, 'CAD'],
  ['usd 5', 5, 'USD'],
  ['500 ALL', 500, 'ALL'],
  ['$.50', 0.5, 'USD'],
  ['($ 25.00)', -25, 'USD'],
  ["'-25", -25, ''],
  ['25-', -25, ''],
  ['1.005e0', 1.01, ''],
])('%s is %d %s', (cell, units, currency) => {
  expect(parseAmount(cell)).toEqual({ cents: Math.round(units * 100), currency });
});

test.each(['', '$', 'Top 10', '5 kgs', '12 Elm', '5 to 10', '$5-$10', '(5', '1万2万', '1e999', '5%', '9'.repeat(20)])(
  '"%s" is no amount',
  (cell) => expect(parseAmount(cell)).toBeUndefined(),
);

test.each([
  ['12.500', undefined, 'KWD', 1_250, 'KWD'],
  ['12.500', undefined, 'د.ك', 1_250, 'KWD'],
  ['12.500', ',', 'KWD', 1_250_000, 'KWD'],
  ['12,500', ',', 'KWD', 1_250, 'KWD'],
  ['12.500', '.', 'CLP', 1_250_000, 'CLP'],
  ['12.500', undefined, 'eur', 1_250_000, 'EUR'],
  ['12.500 dinars', undefined, 'RSD', 1_250_000, 'RSD'],
  ['¥12.500', undefined, 'KWD', 1_250_000, 'JPY'],
  ['$5', undefined, 'CAD', 500, 'CAD'],
  ['$5', undefined, 'EUR', 500, 'USD'],
  ['US$5', undefined, 'CAD', 500, 'USD'],
  ['5 kr', undefined, 'NOK', 500, 'NOK'],
  ['5', undefined, '€', 500, 'EUR'],
])('%s, with the mark %s and in %s, is %d hundredths of %s', (cell, mark, known, cents, currency) => {
  expect(parseAmount(cell, mark, known)).toEqual({ cents, currency });
});

test('every currency is read back by its code', () => {
  for (const currency of Intl.supportedValuesOf('currency')) {
    for (const locale of ['en', 'de', 'fr']) {
      const cell = (12_500).toLocaleString(locale, { style: 'currency', currency, currencyDisplay: 'code' });
      expect(parseAmount(cell), cell).toEqual({ cents: 1_250_000, currency });
    }
  }
});

test.each(
  'ar-KW KWD,ar-BH BHD,ar-JO JOD,ar-OM OMR,ar-TN TND,fr-TN TND,ar-EG EGP,ar-AE AED,fa-IR IRR,he-IL ILS,hi-IN INR,bn-BD BDT,ne-NP NPR,ja-JP JPY,ko-KR KRW,zh-CN CNY,vi-VN VND,id-ID IDR,th-TH THB,de-CH CHF,fr-CA CAD,pt-BR BRL,es-CL CLP,es-PE PEN,is-IS ISK,da-DK DKK,hu-HU HUF,ro-RO RON,tr-TR TRY,uk-UA UAH,en-ZA ZAR,fr-SN XOF,nl-NL EUR'
    .split(',')
    .map((pair) => pair.split(' ')),
)('money is read as %s writes %s', (locale, currency) => {
  for (const units of [12, 1_250, -1_250_000]) {
    const cell = units.toLocaleString(locale, { style: 'currency', currency });
    expect(parseAmount(cell, undefined, currency), cell).toEqual({ cents: units * 100, currency });
  }
});

test('the digits of every script are read', () => {
  for (const numberingSystem of Intl.supportedValuesOf('numberingSystem')) {
    const cell = (9_876_543_210).toLocaleString('en', { numberingSystem, useGrouping: false });
    if (/^\p{Nd}+$/u.test(cell)) expect(parseAmount(cell)?.cents, numberingSystem).toBe(987_654_321_000);
  }
});

test('1.250 is ambiguous unless its currency settles it', () => {
  expect([isAmbiguous('1.250'), isAmbiguous('€1.250'), isAmbiguous('1.250', 'USD')]).toEqual([true, true, true]);
  for (const [cell, currency] of [['1.250', 'KWD'], ['1.250', '¥'], ['KD 1.250'], ['١٫٢٥٠'], ['1,250'], ['1.25']]) {
    expect(isAmbiguous(cell, currency), cell).toBe(false);
  }
});

test.each([
  [['1.250', '2,50'], ','],
  [['1.250', '0.750'], '.'],
  [['12,500', '1250,500'], ','],
  [['1.250', '٢٫٥'], '.'],
  [['Rs.50', '1,00,000'], undefined],
  [['2.50', '2,50'], undefined],
])('the decimal mark of %j is %s', (cells, mark) => expect(decimalMarkOf(cells)).toBe(mark));

test.each([
  ['12.5', 'JPY', true],
  ['1200.001', 'JPY', true],
  ['12.00', 'JPY', false],
  ['12.500', 'JPY', false],
  ['1.25万', 'JPY', false],
  ['1250.505', 'USD', true],
  ['12.125', 'KWD', false],
  ['12.1255', 'KWD', true],
])('%s has more decimals than %s: %s', (typed, currency, expected) => {
  expect(hasExtraDecimals(typed, currency)).toBe(expected);
});

test('hundredths fit any currency that has decimals', () => {
  expect([fitsCurrency(1_250, 'JPY'), fitsCurrency(1_200, 'JPY'), fitsCurrency(1, 'USD')]).toEqual([false, true, true]);
});

test.each([
  ['Amount (KWD)', 'KWD'],
  ['Betrag in €', 'EUR'],
  ['amount_usd', 'USD'],
  ['AmountGBP', 'GBP'],
  ['Amount $ (CAD)', 'CAD'],
  ['Montant en euros', 'EUR'],
  ['Amount (Rs.)', 'INR'],
  ['金額（円）', 'JPY'],
  ['المبلغ (د.ك)', 'KWD'],
  ['Tutar (TRY)', 'TRY'],
  ['Monto PEN', 'PEN'],
  ['Amount in ALL', 'ALL'],
  ...['Amount', 'All gifts', 'ALL GIFTS', 'TOP DONORS', 'Total ALL', 'Gifts (all)', 'GIFTS (ALL)', 'World CUP', 'TRY']
    .concat('PEN name', 'Amount won', 'Gifts from Ron', 'QR code', 'USD or EUR')
    .map((header) => [header, undefined]),
])('the header "%s" names %s', (header, currency) => expect(currencyIn(header)).toBe(currency));

test("a Currency column's cell gives a code", () => {
  expect(['cad', '€', 'Euro', 'try', 'CAD - Canadian Dollar', 'points'].map(currencyOf)).toEqual([
    'CAD',
    'EUR',
    'EUR',
    'TRY',
    'CAD',
    'POINTS',
  ]);
});
