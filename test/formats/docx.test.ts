import { expect, test } from 'vitest';
import { docxOf, paragraph, run, wordTable } from '../support/documents';
import { readCells } from '../support/read-cells';

const read = (paragraphs, more = {}) => readCells(docxOf(paragraphs.map(paragraph).join(''), more));

test('a line is a row, tabs part cells, and gaps are counted', () => {
  const table = read([
    'Ames, Corin',
    '',
    `<w:pPr><w:tabs><w:tab/></w:tabs></w:pPr><w:r><w:tab/><w:t>Hal Dacre</w:t><w:br/><w:t>Odo Pell</w:t><w:tab/><w:t>$50</w:t></w:r>`,
  ]);
  expect(table).toEqual({
    rows: [['Ames, Corin'], ['Hal Dacre'], ['Odo Pell', '$50']],
    rowNumbers: [1, 3, 4],
    assumed: [],
  });
});

test('headings, strikes, deletions, highlights and hidden text show', () => {
  const { rows, styles, hiddenRows } = read(
    [
      `<w:pPr><w:pStyle w:val="Titre1"/></w:pPr>${run('Gold')}`,
      run('Ines and ') + run('Odo', '<w:dstrike/>'),
      '<w:pPr><w:rPr><w:del/></w:rPr></w:pPr><w:del><w:r><w:delText>Hal Dacre</w:delText></w:r></w:del>',
      run('Wren Pell', '<w:highlight w:val="yellow"/><w:rPrChange><w:rPr><w:strike/></w:rPr></w:rPrChange>'),
      run('Corin Ames', '<w:vanish/>'),
    ],
    { 'word/styles.xml': '<w:styles><w:style w:styleId="Titre1"><w:name w:val="heading 1"/></w:style></w:styles>' },
  );
  expect(rows.flat()).toEqual(['Gold', 'Ines and Odo', 'Hal Dacre', 'Wren Pell', 'Corin Ames']);
  expect(styles).toEqual([[{ bold: true }], [{ struck: true }], [{ struck: true }], [{ fill: 'ffff00' }], undefined]);
  expect(hiddenRows).toEqual([5]);
});

test('a comment is on each row that it covers, and a footnote on its own', () => {
  const { comments } = read(
    [
      `<w:commentRangeStart w:id="1"/>${run('Hal Dacre')}`,
      `${run('Odo Pell')}<w:commentRangeEnd w:id="1"/><w:r><w:commentReference w:id="1"/></w:r>`,
      `${run('Wren Pell')}<w:r><w:footnoteReference w:id="1"/></w:r>`,
    ],
    {
      'word/comments.xml': `<w:comments><w:comment w:id="1">${paragraph('Ask first')}</w:comment></w:comments>`,
      'word/footnotes.xml': `<w:footnotes><w:footnote w:id="1">${paragraph('Deceased')}</w:footnote></w:footnotes>`,
    },
  );
  expect(comments.map(({ row, text }) => `${row} ${text}`)).toEqual(['1 Ask first', '2 Ask first', '3 Deceased']);
});

test("a table's cell of names gives a row for each, and a note stays with them", () => {
  const table = wordTable([
    [
      ['Ines Valcourt', 'Hal Dacre'],
      ['$5', '$6'],
      ['asked not to', 'be named'],
    ],
    [
      ['Odo Pell', '(leave him off)'],
      ['$7'],
      `<w:tcPr><w:vMerge w:val="restart"/></w:tcPr>${paragraph('<w:r><w:sym w:char="F0FC"/></w:r>')}`,
    ],
    [['Wren Pell'], ['$8'], '<w:tcPr><w:vMerge/></w:tcPr><w:p/>'],
    [`<w:trPr><w:del/></w:trPr>${paragraph('Corin Ames')}`],
  ]).replace('<w:tc><w:trPr><w:del/></w:trPr>', '<w:trPr><w:del/></w:trPr><w:tc>');
  const { rows, styles } = readCells(docxOf(table));
  expect(rows).toEqual([
    ['Ines Valcourt', '$5', 'asked not to\nbe named'],
    ['Hal Dacre', '$6', 'asked not to\nbe named'],
    ['Odo Pell\n(leave him off)', '$7', '✓'],
    ['Wren Pell', '$8', '✓'],
    ['Corin Ames'],
  ]);
  expect(styles[4]).toEqual([{ struck: true }]);
});
