import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { answering, read } from '../support/reading';

const BOTH = { 'Ines Valcourt': 40, 'Tomas Reyl': 75 };

describe('columns', () => {
  test.each([
    'Prénom;Nom;Montant du don / Ines;Valcourt;40 / Tomas;Reyl;75',
    'Name;Vorname;Spendenbetrag / Valcourt;Ines;40 / Reyl;Tomas;75',
    'Fecha;Nombre del donante;Importe / 2026-01-05;Ines Valcourt;40 / 2026-01-06;Tomas Reyl;75',
    'Cognome;Nome;Importo (€) / Valcourt;Ines;40 / Reyl;Tomas;75',
    'Código;Doador;Valor / 7;Ines Valcourt;40 / 8;Tomas Reyl;75',
    'tbl_gv.id;tbl_gv.firstName;tbl_gv.lastName;tbl_gv.amt / 7;Ines;Valcourt;40 / 8;Tomas;Reyl;75',
    'Name;Billing Name;Total / #1001;Ines Valcourt;40 / #1002;Tomas Reyl;75',
    'Donor;Full Name;Amount / 1001;Ines Valcourt;40 / 1002;Tomas Reyl;75',
    'Handle;Profile;Amount / ines_v;Ines Valcourt;40 / treyl88;Tomas Reyl;75',
    'Fundraiser Name;Contributor Name;Fee Amount;Net Amount / Hal Dacre;Ines Valcourt;1;40 / Hal Dacre;Tomas Reyl;2;75',
    'Name;FY24;FY25;Class / Ines Valcourt;15;25;1988 / Tomas Reyl;-;75;1990',
    '2025;2024;Name / 25;15;Ines Valcourt / 75;;Tomas Reyl',
    'Env #;Giver;Jan;Feb / 7;Ines Valcourt;15;25 / 8;Tomas Reyl;0;75',
    'Name;Amount USD;Amount EUR / Ines Valcourt;40; / Tomas Reyl;;75',
    'Datum;Naam of omschrijving;Code;Af Bij;Bedrag / 20260105;Ines Valcourt;OV;Bij;40 / 20260106;Tomas Reyl;OV;Bij;75 / 20260107;Harbor Paper;OV;Af;9',
    'Name;2024;2025;Total / Ines Valcourt;15;25;40 / Tomas Reyl;;75;75',
    'Name;Last Gift Amount;Lifetime Giving / Ines Valcourt;5;40 / Tomas Reyl;6;75',
  ])('are made out in %s', (text) => {
    expect(read(text)).toMatchObject({ totals: BOTH, questions: [] });
    expect(read(text).names).toHaveLength(2);
  });

  test('a particle and a second surname belong to the surname', () => {
    expect(read('Voornaam,Tussenvoegsel,Achternaam / Ida,van,Aal').names).toEqual(['Ida van Aal']);
    expect(read('Nombre,Primer apellido,Segundo apellido / Ana,Reyl,Moor').names).toEqual(['Ana Reyl Moor']);
  });

  test('first names do not stand alone where nothing heads the surnames', () => {
    const text = 'Ines,Valcourt,40 / Tomas,Reyl,75';
    expect(read(text).names).toEqual(Object.keys(BOTH));
    expect(answering('opposite', text).names).toEqual(['Valcourt Ines', 'Reyl Tomas']);
  });

  test.each(['1. Ines Valcourt / 2. Tomas Reyl', '• Ines Valcourt / • Tomas Reyl'])(
    'the bullets of %s are no part of a name',
    (text) => {
      expect(read(text).names).toEqual(Object.keys(BOTH));
    },
  );

  test('ids and handles are not shown until staff say so', () => {
    const text = 'Ref,Login / A1001,ines_v / A1002,treyl88';
    expect(read(text)).toMatchObject({ names: [], open: [{ id: 'names', choices: ['a', 'b'] }] });
    expect(answering('b', text).names).toEqual(['ines_v', 'treyl88']);
  });

  test.each(['Honoree', 'In Memory Of', 'Team'])(
    'a first column headed %s gives the names where no other could',
    (header) => {
      expect(read(`${header},Year / Ines Valcourt,1988 / Tomas Reyl,1990`)).toMatchObject({
        names: Object.keys(BOTH),
        questions: [],
      });
    },
  );

  test('where two columns could be the donors, neither shows until staff choose', () => {
    const text = 'Student,Parent,Amount / Ivo Valcourt,Ines Valcourt,40 / Ivo Reyl,Tomas Reyl,75';
    expect(read(text).names).toEqual([]);
    expect(answering('b', text).totals).toEqual(BOTH);
  });

  test('a list of firms shows the firms, not their contacts', () => {
    expect(read('Company,Contact Name / Harbor Bank,Ines Valcourt / Étang Bakery,Tomas Reyl').names).toEqual([
      'Harbor Bank',
      'Étang Bakery',
    ]);
  });

  test("a couple's title keeps the second person in every format but the family's", () => {
    const text = 'Title,First,Last / Mr. and Mrs.,Tomas,Reyl / Dr.,Ines,Valcourt';
    expect(read(text).names).toEqual(['Mr. and Mrs. Tomas Reyl', 'Ines Valcourt']);
    expect(read(text, { titles: 'hide' }).names[0]).toBe('Mr. and Mrs. Tomas Reyl');
    expect(read(text, { nameFormat: 'surname-first' }).names[0]).toBe('Reyl, Mr. and Mrs. Tomas');
  });

  test('staff can say which row is the header', () => {
    const text = 'Harbor Crew,Spring / Wer,Wieviel / Ines Valcourt,a / Tomas Reyl,b';
    expect(read(text, { headerRow: 2 })).toMatchObject({ names: Object.keys(BOTH), headers: ['Wer', 'Wieviel'] });
    expect(read('Who / Tomas Reyl', { headerRow: 0 }).names).toEqual(['Who', 'Tomas Reyl']);
    expect(() => read(text, { headerRow: 9 })).toThrow('Row 9 is empty or past the end');
  });
});

describe("vendors' exports", () => {
  test.each([
    [
      "Raiser's Edge",
      'Gf_Gift_ID,Gf_CnBio_ID,Gf_CnBio_Name,Gf_Type,Gf_Amount / 1,7,Ines Valcourt,Pledge,40 / 2,7,Ines Valcourt,Pay-Cash,10 / 3,8,Tomas Reyl,Recurring Gift,25 / 4,8,Tomas Reyl,Recurring Gift Pay-Cash,75',
    ],
    [
      "Raiser's Edge",
      'Gift ID,Constituent ID,Name,Gift Amount,Fund Split Amount,Fund / 1,7,Ines Valcourt,40,15,Ferns / 1,7,Ines Valcourt,40,25,Moss / 2,8,Tomas Reyl,75,75,Ferns',
    ],
    [
      'DonorPerfect',
      'GIFT_ID,DONOR_ID,FIRST_NAME,LAST_NAME,RECORD_TYPE,GIFT_DATE,AMOUNT,GLINK / 1,7,Ines,Valcourt,M,2026-01-05,40, / 2,7,Ines,Valcourt,G,2026-01-05,40,1 / 3,8,Tomas,Reyl,M,2026-01-05,75, / 4,8,Tomas,Reyl,S,2026-01-05,40,1',
    ],
    [
      'Salesforce',
      'Opportunity Name,Primary Contact,Account Name,Amount,Close Date,Stage / Spring 1,Ines Valcourt,Valcourt Household,40,2026-01-05,Closed Won / Spring 2,Tomas Reyl,Reyl Household,75,2026-01-05,Posted / Ask,Hal Dacre,Dacre Household,900,2026-06-01,Prospecting',
    ],
    [
      'Bloomerang',
      'Transaction Number,Account Number,Name,Amount,Type,Is Refunded / 1,7,Ines Valcourt,40,Donation,False / 2,8,Tomas Reyl,25,Recurring Donation,False / 3,8,Tomas Reyl,75,Recurring Donation Payment,False / 4,9,Hal Dacre,5,Donation,True',
    ],
    [
      'Neon',
      'Account ID,Full Name (F),Donation Amount,Donation Type,Payment Status / 7,Ines Valcourt,40,PLEDGE, / 7,Ines Valcourt,20,PLEDGEPAYMENT,SUCCEEDED / 8,Tomas Reyl,75,DONATION,SUCCEEDED',
    ],
    [
      'Little Green Light',
      'LGL Constituent ID,Constituent Name,LGL Gift ID,LGL Parent Gift ID,Gift Type,Gift Amount / 7,Ines Valcourt,1,,Pledge,40 / 7,Ines Valcourt,2,1,Gift,20 / 8,Tomas Reyl,3,,Gift,75 / 9,Hal Dacre,4,,Other Income,5',
    ],
    [
      'Classy',
      'Fundraiser First Name,Fundraiser Last Name,Supporter Name,Gross Transaction Amount,Donor is Anonymous / Hal,Dacre,Ines Valcourt,40,FALSE / Hal,Dacre,Tomas Reyl,75,FALSE / Hal,Dacre,Orla Veiled,5,TRUE',
    ],
    [
      'Givebutter',
      'Campaign Title,Reference Number,First Name,Last Name,Status Friendly,Amount,Fee Covered / Gala,1,Ines,Valcourt,Succeeded,$40.00,$1.00 / Gala,2,Tomas,Reyl,Succeeded,$75.00,$0.00 / Gala,3,Hal,Dacre,Failed,$5.00,$0.00',
    ],
    [
      'PayPal',
      'Name,Type,Gross,From Email Address,Balance Impact / Ines Valcourt,Donation Payment,50,i@example.org,Credit / Ines Valcourt,Payment Refund,-10,i@example.org,Debit / Tomas Reyl,Mobile Payment,75,t@example.org,Credit / Harbor Paper,General Payment,-30,us@example.org,Debit',
    ],
    [
      'Stripe',
      'id,Amount,Amount Refunded,Status,Customer Email,Card Name / ch_1,50.00,10.00,Paid,i@example.org,Ines Valcourt / ch_2,75.00,0.00,Paid,t@example.org,Tomas Reyl / ch_3,5.00,5.00,Paid,h@example.org,Hal Dacre',
    ],
    [
      'QuickBooks',
      ',Date,Transaction Type,Num,Amount / Ines Valcourt,,,, / ,2026-01-05,Sales Receipt,1,15 / ,2026-02-05,Sales Receipt,2,25 / Total for Ines Valcourt,,,,40 / Tomas Reyl,,,, / ,2026-01-05,Invoice,3,75 / ,2026-01-09,Payment,4,75 / Total for Tomas Reyl,,,,150 / TOTAL,,,,190',
    ],
  ])('%s', (vendor, text) => {
    const { totals, questions, assumed } = read(text);
    expect([totals, questions]).toEqual([BOTH, []]);
    expect(assumed).toContain(`It has the columns of an export from ${vendor}.`);
  });
});

test('every row and column is accounted for', () => {
  const { account } = read(
    'Spring list / Name,Amount,Status,City,Anonymous / Ines Valcourt,5,,Lyon, / Orla Veiled,5,,,yes / Hal Dacre,5,Failed,, / ,5,,, / Total,20,,,',
  );
  expect(account.leftOff.map(({ row, kind }) => `${row} ${kind}`)).toEqual([
    '1 no donor',
    '4 anonymous',
    '5 no gift',
    '6 no donor',
    '7 no donor',
  ]);
  expect(account.unusedColumns).toEqual([3]);
});

test('the bundled files ask nothing', () => {
  const files = readdirSync('canvases', { recursive: true }).filter((path) => path.endsWith('.csv'));
  expect(files.length).toBeGreaterThan(5);
  for (const path of files) expect(read(readFileSync(`canvases/${path}`)).questions, path).toEqual([]);
});
