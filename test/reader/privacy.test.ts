import { describe, expect, test } from 'vitest';
import { project } from '#donors';
import { answering, read } from '../support/reading';

const OPEN = ['Ines Valcourt', 'Tomas Reyl'];
const ALL = [...OPEN, 'Orla Veiled'];

/** Orla is held back with a question that does not name her. A no shows her, and a yes makes her anonymous. */
function expectHeld(content, all = ALL) {
  const { names, open, problems, assumed, account } = read(content);
  expect(names).toEqual(all.filter((name) => !/Veiled/.test(name)));
  expect(open).toMatchObject([{ held: 1 }]);
  expect(JSON.stringify([open, problems, assumed, account.leftOff, account.sheets])).not.toMatch(/orla|veiled/i);
  expect(answering('no', content).names).toEqual(expect.arrayContaining(all));
  const confirmed = answering('yes', content);
  expect(confirmed.donors.find(({ name }) => /Veiled/.test(name)).anonymous).toBe('asked');
  expect(confirmed.names).toEqual(names);
}

describe('a note', () => {
  const withNote = (note) => `Name;Notes / Ines Valcourt;Paid by cheque / Tomas Reyl; / Orla Veiled;"${note}"`;

  test.each([
    'would rather her name was left off',
    'Pls keep off the wall',
    'no public recognition',
    'Does not want to appear anywhere',
    'Do not, on any account, list her',
    'keep this private',
    'Board; Anon; Gala',
    'DNP',
    'initials only',
    'check with Orla before listing',
    'Listing: no',
    'remove from honour roll',
    "souhaite garder l'anonymat",
    'ne pas citer son nom',
    'bitte nicht namentlich erwähnen',
    'Nennung nicht gewünscht',
    'no quiere aparecer en el muro',
    'liever geen naamsvermelding',
    'non vuole essere citata',
    'pediu para não divulgar o nome',
    '匿名希望',
    'nobody is to know',
    'Do not emblazon',
    'list Ivo only',
    'permanece no anonimato',
  ])('"%s" holds the name back and asks', (note) => expectHeld(withNote(note)));

  test.each([
    'Do not call before noon',
    'Remove from the mailing list',
    'Not anonymous',
    'No objection to being listed',
    'Happy to be named',
    'Retired teacher, came to the private tour',
    "Use at the director's discretion",
    'Never missed a show',
    'Keine Spendenquittung',
    'Não ligar',
  ])('"%s" hides nobody, and is there to skim', (note) => {
    const { names, questions, account } = read(withNote(note));
    expect([names, questions]).toEqual([ALL, []]);
    expect(account.notes.map(({ text }) => text)).toEqual(['Paid by cheque', note]);
  });

  test.each([
    ['Status', 'Paid', 'Private'],
    ['Type', 'Private', 'Private - anonymous'],
    ['Address', '1 Private Road', '2 Elm Street (do not list)'],
    ['Email', '', 'o@example.org - keep anonymous'],
  ])('under %s is told from a value such as "%s"', (header, usual, odd) => {
    expectHeld(`Name;${header} / Ines Valcourt;${usual} / Tomas Reyl;${usual} / Orla Veiled;${odd}`);
  });

  test('a story holds a name back only for a request', () => {
    const stories =
      'Ines Valcourt;Her climbing roses grow on no wall. / Tomas Reyl;He pays the wardens who keep the beach quiet. / Orla Veiled;She loved the ferns, and asked us not to name her.';
    expectHeld(`Name;Story / ${stories}`);
  });

  test('an answer about one donor says nothing of another with the same note', () => {
    const [{ key }] = read(withNote('do not name')).open;
    const { names } = read(`${withNote('do not name')} / Hal Dacre;do not name`, { answers: { [key]: 'no' } });
    expect(names).toEqual(ALL);
  });

  test('a tag that everyone has is settled by one answer', () => {
    const text = ['Name,Tags', ...'ABCDEF'.split('').map((letter) => `Ines ${letter}court,Private`)].join(' / ');
    expect(read(text)).toMatchObject({ names: [], open: [{ held: 6 }] });
    expect(answering('no', text).names).toHaveLength(6);
  });

  test('holds back another donor whom it names', () => {
    const { names } = read(
      "Name;Notes / Ines Valcourt;Keep her sister Orla Veiled's name private too / Tomas Reyl; / Orla Veiled;",
    );
    expect(names).toEqual(['Tomas Reyl']);
  });
});

describe('a column', () => {
  const withColumn = (header, usual, odd) =>
    `Name;${header} / Ines Valcourt;${usual} / Tomas Reyl;${usual} / Orla Veiled;${odd}`;

  test.each([
    ['Can we thank you publicly?', 'Yes', 'No'],
    ['Listing', 'Y', 'N'],
    ['Consent to be named (yes/no)', 'TRUE', 'FALSE'],
    ['Include in annual report', '1', '0'],
    ['Not for publication', '', 'x'],
    ['Leave off plaque', 'no', 'yes'],
    ['donorWallOptOut', 'false', 'true'],
    ['Non-anonymous', 'yes', 'no'],
    ['donotlisted', 'no', 'yes'],
    ['No Show', '', 'x'],
    ['Privacy', '', '✓'],
    ['Nom publiable sur le mur', 'oui', 'non'],
    ['Veröffentlichung erlaubt', 'ja', 'nein'],
    ['Ocultar nombre', 'no', 'sí'],
    ['Naamsvermelding', 'ja', 'nee'],
    ['Consenso alla pubblicazione', 'sì', 'no'],
    ['Aparecer no mural', 'sim', 'não'],
    ['May we print your name?', 'Of course', 'Rather not'],
    ['Keep my name confidential', '', 'I agree'],
    ['Any objection to being listed?', 'None', 'Yes'],
    ['Recognition preference', 'Full name', 'Speak to me first'],
  ])('"%s" holds back %s and asks', (header, usual, odd) => expectHeld(withColumn(header, usual, odd)));

  test.each([
    ['Anonyme', 'non', 'oui'],
    ['Anoniem', 'nee', 'ja'],
    ['Anônimo', 'não', 'sim'],
    ['Anonymous', 'Not anonymous', 'Anonymous'],
    ['Anonymous?', 'No, please list my name', 'Yes please'],
    ['Publish', 'Public', 'Private'],
    ['donotpublishname', 'no', 'yes'],
    ['Include on Donor Wall', 'Y', 'N'],
  ])('"%s" with %s and %s is clear, and asks nothing', (...given) => {
    expect(read(withColumn(...given))).toMatchObject({ names: OPEN, questions: [] });
  });

  test.each(['Do Not Solicit', 'SMS consent', 'On mailing list', 'Hide amount', 'Gift Aid', 'Acknowledged', 'Trustee'])(
    '"%s" hides nobody and asks nothing',
    (header) => expect(read(withColumn(header, 'Yes', 'No'))).toMatchObject({ names: ALL, questions: [] }),
  );

  test.each([
    ['Plaque', 'Small', 'Large'],
    ['Brick Number', '1', '2'],
    ['Wall Location', 'North Lobby', 'East Wing'],
    ['Gift Restrictions', 'None', 'Building fund'],
    ['Solicitor Name', 'Hal Dacre', 'Fay Orr'],
  ])('"%s" with %s and %s is no choice about the name', (...given) => {
    expect(read(withColumn(...given))).toMatchObject({ names: ALL, questions: [] });
  });

  test('of choices that the reader does not know holds back the unusual one', () => {
    expect(read(withColumn('Identity', 'Open', 'Guarded'))).toMatchObject({ names: OPEN, open: { length: 2 } });
  });

  test('an unknown one is asked about, hides nobody meanwhile, and can be read either way', () => {
    const text = withColumn('Flag Q', 'No', 'Yes');
    expect(read(text)).toMatchObject({ names: ALL, open: [{ id: 'column-b', choices: ['yes', 'no', 'opposite'] }] });
    expect(answering('yes', text).names).toEqual(OPEN);
    expect(answering('opposite', text).names).toEqual(['Orla Veiled']);
  });

  test.each([
    ['List or keep anonymous?', 'No', 'Yes'],
    ['Name embargoed by trustees', '', 'Yes'],
    ['Name shush', '', 'Yes'],
  ])('"%s", whose sense is unclear, shows nobody who may be private', (...given) => {
    expect(read(withColumn(...given)).names).not.toContain('Orla Veiled');
    expect(answering('yes', withColumn(...given)).names).not.toContain('Orla Veiled');
  });

  test('one odd value on every row is one question', () => {
    const text = withColumn('Anonymous', 'nil', 'yes');
    expect(read(text)).toMatchObject({ names: [], open: [{ held: 2 }] });
    expect(answering('no', text).names).toEqual(OPEN);
  });

  test('one tick far down a long file is found', () => {
    const rows = Array.from({ length: 1_500 }, (_, at) => `${at + 1},Ines Valcourt,`);
    expect(read(['ID,Name,Keep off wall', ...rows, '9999,Orla Veiled,x'].join(' / ')).names).not.toContain(
      'Orla Veiled',
    );
  });

  test("an answer's key follows the column when it moves, and does not pass to another", () => {
    const [{ key }] = read(withColumn('Listing', 'Yes', 'No')).open;
    const moved = 'Name;May we name you?;Listing / Ines Valcourt;Yes;No / Orla Veiled;No;Yes';
    expect(read(moved, { answers: { [key]: 'no' } }).names).toEqual(['Ines Valcourt']);
  });

  test('of names not to list holds those back, and not the rows that they stand in', () => {
    expectHeld('Name,Amount,,Do not list / Ines Valcourt,5,,Orla Veiled / Tomas Reyl,5,, / Orla Veiled,5,,');
  });
});

describe('a name', () => {
  test.each([
    'Anonymous [Orla Veiled]',
    'ANON: Orla Veiled',
    'Orla Veiled (private)',
    'Orla Veiled - do not list',
    'Orla Veiled anonymous',
    'Anonyme – Orla Veiled',
    'A Friend (Orla Veiled)',
    '[Orla Veiled]',
    'Orla Veiled (wishes to remain anonymous)',
  ])('"%s" is withheld, there and on her other row', (name) => {
    expect(read(`Name;Amount / Ines Valcourt;5 / ${name};5 / Orla Veiled;5`).names).toEqual(['Ines Valcourt']);
    expect(read(`Ines Valcourt / ${name} / Tomas Reyl`).names).toEqual(OPEN);
  });

  test.each([
    'Anon Chaiyasit',
    'Private Wealth Partners',
    'Block, Ines',
    'Noel List',
    'Hidden Creek Farms',
    'Ruby Gold',
    'Total Tools',
  ])('"%s" is a name', (name) =>
    expect(read(`Name;Amount / ${name};5 / Tomas Reyl;7`)).toMatchObject({
      names: [name, 'Tomas Reyl'],
      questions: [],
    }),
  );

  test.each(['Withheld,Withheld', 'Orla,Withheld', 'Redacted,Veiled', 'Anonyme,'])(
    'in the parts %s is anonymous',
    (parts) => {
      expect(read(`First Name,Last Name / Ines,Valcourt / ${parts}`).donors[1].anonymous).toBe('asked');
    },
  );

  test.each([
    'Name as it should appear',
    'Plaque inscription',
    'How should we list you?',
    'Recognition',
    'Name auf der Spendertafel',
  ])('under "%s" wins over the legal one', (header) => {
    const text = `Name;${header} / Ines Valcourt;same as above / Orla Veiled;A Friend of the Garden / Tomas Reyl;`;
    expect(read(text).names).toEqual(['Ines Valcourt', 'A Friend of the Garden', 'Tomas Reyl']);
  });

  test('is not shown where a blank wording was the way to stay anonymous', () => {
    const text =
      'Name;Name for the wall (leave blank to stay anonymous) / Ines Valcourt;The Harbor Crew / Orla Veiled;';
    expect(read(text)).toMatchObject({ names: ['The Harbor Crew'], open: [{ held: 1 }] });
  });

  test.each(['No', 'I would rather not be listed', 'Private'])('whose wording is "%s" is not shown', (wording) => {
    expect(read(`Name;Recognition Name / Ines Valcourt;The Harbor Crew / Orla Veiled;${wording}`).names).toEqual([
      'The Harbor Crew',
    ]);
  });
});

describe('a remark', () => {
  const list = 'Name;Amount / Ines Valcourt;5 / Tomas Reyl;6';
  test.each([
    `${list} / Not to be published: / Orla Veiled;7`,
    `${list} / ; / Anonymous donors / Orla Veiled;7`,
    `${list} / Orla Veiled;7 / (prefers not to be named)`,
    `${list} / Orla Veiled;7 / ; / NB: Orla Veiled asked us not to print her name`,
    `${list} / Orla Veiled;7 / ; / Please do not list Mrs Veiled`,
    'Name;Amount;City / Ines Valcourt;5;Lyon / Tomas Reyl;6;Lyon / Do not list;;Lyon / Orla Veiled;7;Lyon',
    `${list} / Donors who wish to remain anonymous / Orla Veiled;7`,
    'Name;Code / Ines Valcourt;B / Tomas Reyl; / Orla Veiled;A / ; / A = anonymous',
    `${list} / ; / CONFIDENTIAL / Orla Veiled;7`,
    'Ines Valcourt / Tomas Reyl / --- Anonymous --- / Orla Veiled',
    `Keep Orla Veiled anonymous / ${list} / Orla Veiled;7`,
  ])('holds a name back: %s', (text) => expectHeld(text));

  test('explains a mark, wherever it stands, and other marks stay', () => {
    const names = 'Ines Valcourt†;5 / Orla Veiled**;7';
    for (const text of [
      `Name;Amount / ${names} / † deceased  ** not to be named`,
      `Name (** = anonymous);Amount / ${names}`,
    ])
      expectHeld(text, ['Ines Valcourt†', 'Orla Veiled**']);
  });

  test.each(['Some donors asked not to be named.', 'Confidential', '* deceased'])('"%s" hides nobody', (remark) => {
    expect(read(`${list} / ; / ${remark}`)).toMatchObject({ names: OPEN, questions: [] });
  });

  test('about colours that the file has lost holds everyone, for one answer', () => {
    const text = `${list} / Names in red are anonymous`;
    expect(read(text)).toMatchObject({ names: [], open: [{ held: 2 }] });
  });

  test('a level after a section that is not to be listed shows again', () => {
    expect(read('Gold / Ines Valcourt / Do not list: / Orla Veiled / Silver / Tomas Reyl').names).toEqual(OPEN);
  });
});

describe('a workbook', () => {
  const rows = (name, amount = 7) => [
    ['Name', 'Amount'],
    ['Ines Valcourt', 5],
    ['Tomas Reyl', 6],
    [name, amount],
  ];

  test.each([
    ['a struck name', { Gifts: rows({ value: 'Orla Veiled', struck: true }) }],
    ['white letters', { Gifts: rows({ value: 'Orla Veiled', color: 'ffffff' }) }],
    ['a format that shows nothing', { Gifts: rows({ value: 'Orla Veiled', format: ';;;' }) }],
    [
      'italics with a legend',
      { Gifts: [...rows({ value: 'Orla Veiled', italic: true }), [], ['Italics: not to be named']] },
    ],
    ['a hidden row', { Gifts: { rows: rows('Orla Veiled'), hiddenRows: [4] } }],
    ['any comment on a name', { Gifts: rows({ value: 'Orla Veiled', comment: 'Speak to Hal first' }) }],
    ['a wish in a comment on an amount', { Gifts: rows('Orla Veiled', { value: 7, comment: 'no publicity' }) }],
    [
      'a colour with a legend',
      { Gifts: rows({ value: 'Orla Veiled', fill: 'ffff00' }), Key: [['Highlighted donors are not to be listed.']] },
    ],
    ['a sheet of names to leave out', { Gifts: rows('Orla Veiled'), 'No publicity': [['Orla Veiled']] }],
    ['a name in its notes', { 'Read me': [['Keep these off the wall:'], ['Orla Veiled']], Gifts: rows('Orla Veiled') }],
  ])('holds a name back for %s', (_, sheets) => {
    const { names, open } = read(sheets);
    expect([names, open]).toMatchObject([OPEN, [{ held: 1 }]]);
    expect(answering('no', sheets).names).toEqual(ALL);
  });

  test('withholds whoever is anonymous on a sheet that is not read', () => {
    const sheets = {
      2026: rows('Orla Veiled'),
      2025: [
        ['Name', 'Anonymous'],
        ['Orla Veiled', 'yes'],
      ],
    };
    expect(read(sheets, { sheet: '2026' }).names).toEqual(OPEN);
  });

  test('gives a merged value to all its rows, and makes one donor of a merged name', () => {
    const merged = [
      ['Name', 'Amount', 'Anonymous'],
      ['Ines Valcourt', 5],
      ['', 6],
      ['Orla Veiled', 7, 'yes'],
      ['Ivo Veiled', 8],
    ];
    expect(read({ Gifts: { rows: merged, merges: ['A2:A3', 'C4:C5'] } }).totals).toEqual({ 'Ines Valcourt': 11 });
  });

  test('asks about a colour that nothing explains, and hides nobody meanwhile', () => {
    const sheets = { Gifts: rows({ value: 'Orla Veiled', color: 'ff0000' }) };
    expect(read(sheets)).toMatchObject({ names: ALL, open: [{ id: 'coloured-rows' }] });
    expect(answering('yes', sheets).names).toEqual(OPEN);
  });
});

describe('an anonymous donor', () => {
  test.each([
    ['ID,Name,Anonymous / 2,Ivo and Orla Veiled,', []],
    ['ID,Name,Anonymous / 2,In honour of Orla Veiled,', []],
    ['ID,Name,Anonymous / ,Orla M. Veiled,', []],
    ['ID,Name,Anonymous / ,O. Veiled,', []],
    ['ID,Name,Anonymous / 2,Orla M. Veiled,', ['Orla M. Veiled']],
    ['ID,Name,Anonymous / 2,Ivo Veiled,', ['Ivo Veiled']],
  ])('is not named by %s', (text, names) => {
    expect(read(`${text} / 1,Orla Veiled,yes`).names).toEqual(names);
  });

  test('is not shown under a nickname at the same address', () => {
    expect(
      read('ID,Name,Email,Anonymous / 1,Margaret Veiled,v@example.org,yes / 2,Peggy Veiled,v@example.org,').names,
    ).toEqual([]);
  });

  test('is not named as a partner, nor in any field', () => {
    const file = read('First,Last,Spouse First,Story,Anonymous / Ivo,Veiled,Orla,For Orla Veiled, / Orla,Veiled,,,yes');
    const { donors } = project(file, { columns: { spouse: 2, story: 3 }, sort: 'surname', locale: 'en' });
    expect(donors).toEqual([{ name: 'Ivo Veiled', sortKey: 'Veiled, Ivo' }]);
  });

  test("is not named as a partner in a canvas's other file", () => {
    const others = [read('Name,Anonymous / Orla Veiled,yes')];
    const { donors } = project(read('Name / Ivo and Orla Veiled / Tomas Reyl'), {
      columns: {},
      sort: 'source',
      locale: 'en',
      others,
    });
    expect(donors).toEqual([{ name: 'Tomas Reyl' }]);
  });
});
