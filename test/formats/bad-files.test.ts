import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { unzipSync } from 'fflate';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import * as documents from '../support/documents';
import { readCells } from '../support/read-cells';
import { workbookOf, workbookParts, zipOf } from '../support/workbook';

const { biffRecord, compoundFileOf, docxOf, odsOf, paragraph, wordTable, xlsOf } = documents;

test.each([
  ['locked by a password', compoundFileOf('EncryptedPackage', 'x')],
  ['locked by a password', xlsOf([biffRecord(0x2f, 'key')], [])],
  ['locked by a password', odsOf('', '', { 'META-INF/manifest.xml': '<m><manifest:encryption-data/></m>' })],
  ['older Word document', compoundFileOf('WordDocument', 'x')],
  ['presentation', compoundFileOf('PowerPoint Document', 'x')],
  ['presentation', zipOf({ 'ppt/presentation.xml': '' })],
  ['xlsb', zipOf({ 'xl/workbook.bin': '' })],
  ['Numbers, Pages', zipOf({ 'Index/Document.iwa': '' })],
  ['odt', zipOf({ mimetype: 'application/vnd.oasis.opendocument.text' })],
  ['is a zip', zipOf({ 'list.csv': 'Hal Dacre' })],
  ['RTF', '{\\rtf1 Hal Dacre}'],
])('file %# is refused: %s', (what, bytes) => {
  expect(() => readCells(bytes)).toThrow(what);
});

test.each([
  [10, 'damaged'],
  [2 ** 31, '1 GB unpacked'],
])('a zip entry that claims %d bytes is refused', (size, message) => {
  const parts = workbookParts({ Gifts: [['x'.repeat(100_000)]] });
  const bytes = Buffer.from(zipOf(parts));
  bytes.writeUInt32LE(size, bytes.lastIndexOf('xl/sharedStrings.xml') - 46 + 24);
  expect(() => readCells(bytes)).toThrow(message);
});

test('a chain of sectors that comes back on itself is refused', () => {
  const bytes = xlsOf([], []);
  bytes.writeUInt32LE(2, 512 + 3 * 4);
  expect(() => readCells(bytes)).toThrow('damaged');
});

const rows = [
  [{ value: 'Hal Dacre', struck: true, comment: 'Ask' }, { date: 45_000 }],
  ['Odo Pell', 5],
];
const files = {
  xlsx: workbookOf({ Gifts: { rows, merges: ['B1:B2'] }, Board: [['Wren Pell']] }),
  xls: readFileSync('test/formats/files/gifts.xls'),
  ods: readFileSync('test/formats/files/gifts.ods'),
  docx: docxOf(
    paragraph('Gold') + wordTable([[['Hal Dacre', 'Odo Pell'], '<w:tcPr><w:gridSpan w:val="2"/><w:vMerge/></w:tcPr>']]),
  ),
  xml: Buffer.from(documents.SPREADSHEET_XML),
  html: Buffer.from(documents.EXCEL_PAGE),
  mhtml: Buffer.from(documents.MHTML),
  csv: iconv.encode('Name;Note\n"Ayşe; Demirel";"a\nb"\nUğur;', 'cp1254'),
};

const change = fc.record({
  at: fc.noBias(fc.nat(99_999)),
  kind: fc.constantFrom('flip', 'flip', 'flip', 'fill', 'number', 'cut'),
  byte: fc.noBias(fc.nat(255)),
});

function damaged(original, changes) {
  let bytes = Buffer.from(original);
  for (const { at, kind, byte } of changes) {
    const place = at % (bytes.length || 1);
    if (kind === 'flip') bytes[place] = byte;
    else if (kind === 'fill') bytes.subarray(place, place + 4).fill(0xff);
    else if (kind === 'cut') bytes = bytes.subarray(0, place);
    else {
      const rest = bytes.toString('latin1', place).replace(/\d+(?=["> ])/, byte % 2 ? '4294967295' : '-1');
      bytes = Buffer.concat([bytes.subarray(0, place), Buffer.from(rest, 'latin1')]);
    }
  }
  return bytes;
}

test.each(Object.keys(files))('a damaged %s file is read, or refused by its name', (format) => {
  const parts = files[format][0] === 0x50 ? unzipSync(files[format]) : {};
  const paths = Object.keys(parts).filter((path) => /^(xl\/|word\/|content|styles)/.test(path));
  fc.assert(
    fc.property(fc.array(change, { minLength: 1, maxLength: 4 }), fc.constantFrom('', ...paths), (changes, path) => {
      const bytes = path ? zipOf({ ...parts, [path]: damaged(parts[path], changes) }) : damaged(files[format], changes);
      let outcome = {};
      try {
        outcome = readCells(bytes);
      } catch (error) {
        expect(error.constructor).toBe(Error);
        expect(error.message).toMatch(/^list\.xls[ ,]/);
        return;
      }
      expect(outcome.rowNumbers).toHaveLength(outcome.rows.length);
      expect(outcome.rowNumbers.every(Number.isInteger)).toBe(true);
    }),
    { seed: 15, numRuns: 150 },
  );
});
