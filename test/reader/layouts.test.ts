import { readdirSync, readFileSync } from 'node:fs';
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
