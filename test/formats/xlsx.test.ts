import { expect, test } from 'vitest';
import { readCells } from '../support/read-cells';
import { workbookOf, workbookParts, zipOf } from '../support/workbook';

const SHEET = 'xl/worksheets/0.xml';
const withParts = (parts) => zipOf({ ...workbookParts({ Gifts: [['Ines Valcourt']] }), ...parts });
const sheetOf = (rows) => `<worksheet><sheetData>${rows}</sheetData></worksheet>`;
const inline = (runs, more = '') => `<c t="inlineStr" ${more}><is>${runs}</is></c>`;

test('every sheet is delivered, also when one is asked for', () => {
  const bytes = workbookOf({
    Private: { rows: [['Hal Dacre']], hidden: true },
    Empty: [],
    Gifts: [['Ines Valcourt']],
    Board: [[], ['Corin Ames']],
  });
  expect(readCells(bytes)).toEqual({
    sheet: 'Gifts',
    sheets: ['Private', 'Empty', 'Gifts', 'Board'],
    rows: [['Ines Valcourt']],
    rowNumbers: [1],
    assumed: [],
    otherSheets: [
      { sheet: 'Private', hidden: true, rows: [['Hal Dacre']], rowNumbers: [1] },
      { sheet: 'Board', rows: [['Corin Ames']], rowNumbers: [2] },
    ],
  });
  expect(readCells(bytes, 'board').otherSheets.map(({ sheet }) => sheet)).toEqual(['Private', 'Gifts']);
});

test('a sheet that is too wide is refused when it is read, and cut when another is', () => {
  const bytes = zipOf({
    ...workbookParts({ Wide: [], Gifts: [['Ines Valcourt']] }),
    [SHEET]: sheetOf('<row r="3"><c r="A3"><v>1</v></c><c r="ZZ3"><v>2</v></c></row>'),
  });
  expect(() => readCells(bytes)).toThrow('list.xls, row 3, is past the limit of 500 columns');
  expect(readCells(bytes, 'Gifts').otherSheets[0].rows).toEqual([['1']]);
});

test.each([
  '',
  '<worksheet><sheetData><row>',
  sheetOf('<row><c><v>1</v></row>'),
  sheetOf('<row><c t="s"><v>9</v></c></row>'),
])('another sheet that is damaged refuses the file: %j', (xml) => {
  const parts = { ...workbookParts({ 'Do not list': [], Gifts: [['Ines Valcourt']] }), [SHEET]: xml };
  expect(() => readCells(zipOf(parts), 'Gifts')).toThrow('list.xls is a damaged or incomplete workbook');
});

test('styles hold only what is not plain, and rows that look alike share them', () => {
  const struck = [{ value: 'Hal Dacre', struck: true, fill: 'FFFF00' }, 5];
  const { styles } = readCells(
    workbookOf({
      Gifts: [
        [{ value: 'Name', bold: true, italic: true, color: 'ffffff', fill: '000000' }],
        [{ value: 'Ines Valcourt', color: '000000', fill: 'ffffff' }, { date: 45_000 }],
        struck,
        struck,
      ],
    }),
  );
  expect(styles.slice(0, 3)).toEqual([
    [{ bold: true, italic: true, color: 'ffffff', fill: '000000' }],
    undefined,
    [{ struck: true, fill: 'ffff00' }, { number: true }],
  ]);
  expect(styles[3]).toBe(styles[2]);
});

test.each([
  ['"$"#,##0.00_);[Red]\\("$"#,##0.00\\)', '$'],
  ['_-[$£-809]* #,##0.00_-', '£'],
  ['#,##0.00\\ [$KWD]', 'KWD'],
  ['#,##0.00\\ "€"', '€'],
  ['_-* #,##0\\ _€_-', undefined],
  ['"R$"\\ #,##0.00', 'R$'],
  ['#,##0 "kr."', 'kr.'],
  ['0.00 USD', 'USD'],
  ['[$-409]#,##0', undefined],
  ['0 "pcs"', undefined],
])('the format %s shows the currency %s', (format, currency) => {
  const { rows, styles } = readCells(workbookOf({ Gifts: [[{ value: 12.5, format }]] }));
  expect([rows, styles]).toEqual([[['12.5']], [[{ number: true, currency }]]]);
});

test("colours come from the theme and the palette, and a strike from a run or the row's style", () => {
  const name = '<t>Hal Dacre</t>';
  const fonts = ['<color theme="1"/><strike val="0"/>', '<color theme="4"/>', '<color indexed="10"/>', '<strike/>'];
  const bytes = withParts({
    'xl/theme/theme1.xml':
      '<a:theme><a:dk1><a:sysClr val="windowText" lastClr="000000"/></a:dk1><a:lt1><a:sysClr val="window" lastClr="FFFFFF"/></a:lt1><a:accent1><a:srgbClr val="4472C4"/></a:accent1></a:theme>',
    'xl/styles.xml': `<styleSheet><fonts>${fonts.map((font) => `<font>${font}</font>`).join('')}</fonts><fills><fill><patternFill patternType="solid"><fgColor theme="0" tint="-0.15"/></patternFill></fill></fills><cellXfs><xf fontId="0"/><xf fontId="1"/><xf fontId="2" fillId="0"/><xf fontId="3"/></cellXfs></styleSheet>`,
    'xl/sharedStrings.xml': '<sst><si><r><t>Ines and </t></r><r><rPr><strike/><b/></rPr><t>Hal</t></r></si></sst>',
    [SHEET]: sheetOf(
      `<row>${inline(name)}${inline(name, 's="1"')}${inline(name, 's="2"')}</row>
       <row><c t="s"><v>0</v></c>${inline(`<r><rPr><strike/></rPr>${name}</r>`)}</row>
       <row s="3" customFormat="1">${inline(name)}</row>`,
    ),
  });
  expect(readCells(bytes).styles).toEqual([
    [undefined, { color: '4472c4' }, { color: 'ff0000', fill: 'd9d9d9' }],
    [{ struck: true }, { struck: true }],
    [{ struck: true }],
  ]);
});

test('a row is hidden by its flag or by having no height', () => {
  const rows = ['hidden="0" ht="15"', 'hidden="true"', 'ht="0"'].map((more) => `<row ${more}><c><v>1</v></c></row>`);
  expect(readCells(withParts({ [SHEET]: sheetOf(rows.join('')) })).hiddenRows).toEqual([2, 3]);
});

test('notes and threads are read, and a thread only once', () => {
  const note = (ref, text) => `<comment ref="${ref}"><text><r><t>${text}</t></r></text></comment>`;
  const reply = (text) => `<threadedComment ref="B2"><text>${text}</text></threadedComment>`;
  const bytes = withParts({
    'xl/worksheets/_rels/0.xml.rels':
      '<Relationships><Relationship Type="x/comments" Target="/xl/c.xml"/><Relationship Type="x/threadedComment" Target="../t.xml"/></Relationships>',
    'xl/c.xml': `<comments>${note('B2', '[Threaded comment]')}${note('A1', 'Ask first')}</comments>`,
    'xl/t.xml': `<ThreadedComments>${reply('List her?')}${reply('No')}</ThreadedComments>`,
  });
  expect(readCells(bytes).comments).toEqual([
    { row: 2, column: 1, text: 'List her?' },
    { row: 2, column: 1, text: 'No' },
    { row: 1, column: 0, text: 'Ask first' },
  ]);
});

test('a merged value holds for its rows, in its first column', () => {
  const rows = [
    ['Honour roll'],
    ['Ines Valcourt', '', { value: 'Yes', bold: true }],
    ['Hal Dacre'],
    [],
    ['Corin Ames'],
  ];
  const table = readCells(workbookOf({ Gifts: { rows, merges: ['A1:C1', 'C2:D4', 'B2:B3'] } }));
  expect(table.rows).toEqual([['Honour roll'], ['Ines Valcourt', '', 'Yes'], ['Hal Dacre', '', 'Yes'], ['Corin Ames']]);
  expect(table.styles[2][2]).toEqual({ bold: true });
  expect(table.merges).toEqual([{ column: 2, firstRow: 2, lastRow: 4 }]);
});
