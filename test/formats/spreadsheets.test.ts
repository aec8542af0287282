import { readFileSync } from 'node:fs';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { biffRecord, EXCEL_PAGE, MHTML, odsOf, SPREADSHEET_XML, words, xlsOf } from '../support/documents';
import { readCells } from '../support/read-cells';

test.each(['xls', 'ods'])('an %s file saved by LibreOffice gives its cells and how they look', (ending) => {
  const table = readCells(readFileSync(`test/formats/files/gifts.${ending}`));
  expect(table).toMatchObject({
    sheets: ['Gifts', 'Do not list'],
    otherSheets: [{ hidden: true, rows: [['Hal Dacre']] }],
    rowNumbers: [1, 2, 3, 4, 5, 6, 7, 8, 10],
    hiddenRows: [4],
    comments: [{ row: 5, column: 1, text: 'Ask first' }],
    merges: [{ column: 4, firstRow: 5, lastRow: 6 }],
  });
  expect(table.rows[1]).toEqual(['00040', 'Zoë Müller', '1234.5', '2025-03-04']);
  expect(table.rows[5][4]).toBe('Yes');
  expect(table.rows[8].slice(1, 3)).toEqual(['Total', '8662.5']);
  expect(table.styles[1][2]).toEqual({ number: true, currency: '€' });
  expect([0, 1, 2, 3, 7].map((at) => table.styles[at][1])).toEqual([
    { bold: true },
    { italic: true, fill: 'ffff00' },
    { struck: true, color: 'ff0000' },
    undefined,
    { struck: true },
  ]);
});

describe('xls', () => {
  test('a string goes on in the next record, in another width', () => {
    const strings = [
      biffRecord(0xfc, words(2, 0, 2, 0, 4), '\0Ay'),
      biffRecord(0x3c, '\x01', Buffer.from('şe', 'utf16le'), words(3), '\0'),
      biffRecord(0x3c, '\0Hal'),
    ];
    const cells = [biffRecord(0xfd, words(1, 0, 0, 1, 0)), biffRecord(0xfd, words(0, 0, 0, 0, 0))];
    expect(readCells(xlsOf(strings, cells)).rows).toEqual([['Ayşe'], ['Hal']]);
  });

  test('Excel 95 is read in its code page', () => {
    const cells = [
      biffRecord(0x204, words(0, 0, 0, 4), iconv.encode('Ayşe', 'cp1254')),
      biffRecord(0xbd, words(0, 1, 0, (7 << 2) | 2, 0, 0, (1250 << 2) | 3, 0, 2)),
      biffRecord(0x1c, words(0, 0, 3), 'Ask'),
    ];
    expect(readCells(xlsOf([biffRecord(0x42, words(1254))], cells, 0x500))).toMatchObject({
      rows: [['Ayşe', '7', '12.5']],
      comments: [{ row: 1, column: 0, text: 'Ask' }],
    });
  });

  test('a bare sheet, as scripts write it, is read', () => {
    const records = [
      biffRecord(0x809, words(0, 0x10, 0, 0)),
      biffRecord(0x204, words(0, 0, 0, 3), 'Zoë'),
      biffRecord(0x0a),
    ];
    expect(readCells(Buffer.concat(records)).rows).toEqual([['Zoë']]);
  });
});

describe('ods', () => {
  const row = (cells, more = '') => `<table:table-row ${more}>${cells}</table:table-row>`;
  const cell = (text, more = '') => `<table:table-cell ${more}><text:p>${text}</text:p></table:table-cell>`;
  const manyRows = 'table:number-rows-repeated="999999999"';
  const manyColumns = 'table:number-columns-repeated="999999999"';

  test('repeats are made only where they hold something, and a column gives its style', () => {
    const bytes = odsOf(
      `<table:table-column table:default-cell-style-name="a" ${manyColumns}/>${row(cell('Hal<text:s/>Dacre', 'table:number-columns-repeated="2"') + cell('', manyColumns), 'table:number-rows-repeated="2" table:visibility="filter"')}${row(cell('', manyColumns), manyRows)}`,
      '<style:style style:name="a" style:family="table-cell"><style:text-properties style:text-line-through-style="solid"/></style:style>',
    );
    expect(readCells(bytes)).toMatchObject({
      rows: Array(2).fill(['Hal Dacre', 'Hal Dacre']),
      styles: Array(2).fill([{ struck: true }, { struck: true }]),
      hiddenRows: [1, 2],
    });
  });

  test('repeats past a limit are refused', () => {
    expect(() => readCells(odsOf(row(cell('x'), manyRows)))).toThrow('2 million rows');
    expect(() => readCells(odsOf(row(cell('x', manyColumns))))).toThrow('500 columns');
    const long = row(cell('x'.repeat(1_000)), 'table:number-rows-repeated="1000000"');
    expect(() => readCells(odsOf(long))).toThrow('400 million characters');
  });
});

test('an XML spreadsheet is read', () => {
  expect(readCells(SPREADSHEET_XML)).toMatchObject({
    rows: [
      ['Hal Dacre', '', 'TRUE'],
      ['Ines and Odo', '12.5', 'TRUE'],
      ['2025-03-04', '', 'x'],
    ],
    rowNumbers: [1, 2, 5],
    styles: [[{ struck: true, color: 'ff0000', fill: 'ffff00' }], [{ struck: true }, { number: true }], undefined],
    hiddenRows: [2],
    comments: [{ row: 2, column: 0, text: 'Ask first' }],
    otherSheets: [{ sheet: 'Private', hidden: true }],
  });
});

describe('HTML', () => {
  test("Excel's web page is read, and a hidden column hides no row", () => {
    expect(readCells(EXCEL_PAGE)).toEqual({
      rows: [
        ['Name', 'Amount', 'Anonymous', 'Key'],
        ['Hal Dacre', '1234.56', 'Yes', '1'],
        ['Ines Valcourt', '5', 'Yes', '2'],
        ['Corin Ames\nand family', '', 'No'],
      ],
      rowNumbers: [1, 2, 3, 4],
      styles: [
        undefined,
        [
          { struck: true, fill: 'ffff00' },
          { number: true, currency: '$' },
        ],
        [{ struck: true }],
        undefined,
      ],
      hiddenRows: [3],
      comments: [{ row: 4, column: 0, text: 'Ask first' }],
      merges: [{ column: 2, firstRow: 2, lastRow: 3 }],
      assumed: [],
    });
  });

  test('a report keeps its declared code page and the text between its tables', () => {
    const html =
      '<head><META http-equiv="Content-Type" content="text/html; charset=ISO-8859-9"></head><table><tr><th>Name</th></tr><tr><td>Ayşe</td></tr></table>Do not list<br><table><tr><td>Hal Dacre</td></tr></table>';
    const { rows, encodings } = readCells(iconv.encode(html, 'iso-8859-9'));
    expect([rows.flat(), encodings]).toEqual([['Name', 'Ayşe', 'Do not list', 'Hal Dacre'], undefined]);
  });

  test('a single-file web page is read', () => {
    expect(readCells(MHTML)).toMatchObject({ sheet: 'Gifts', rows: [['Zoë Müller']], styles: [[{ struck: true }]] });
  });

  const rows = '<tr><td>Ines Valcourt<td>5<tr><td>Hal Dacre<td>6';
  test.each([
    `<html><form><table>${rows}</table></form>`,
    `<html><title>403 Forbidden</title><table>${rows}</table>`,
    `<table><tr><td>Service unavailable${rows}</table>`,
    `<div><table class="waffle">${rows}</table></div>`,
    `<html><p>${'About our work. '.repeat(50)}<table>${rows}</table>`,
    '<html><p>Ines Valcourt</p><p>Hal Dacre</p>',
  ])('page %# is refused', (html) => {
    expect(() => readCells(html)).toThrow('list.xls is an HTML page, not a table');
  });
});
