import { strToU8, zipSync } from 'fflate';

const escaped = (text) => text.replace(/[&<>"]/g, (mark) => `&#${mark.charCodeAt(0)};`);

/** An XLSX file of these sheets, by name. A cell is text, a number, `{ date: serial }` or `{ padded: number }`. */
export function workbookOf(sheets, { shared = true, from1904 = false } = {}) {
  const strings = [];
  function cellOf(value, reference) {
    if (value === '') return '';
    if (typeof value !== 'string')
      return `<c r="${reference}" s="${value.date ? 1 : value.padded ? 2 : 0}"><v>${value.date ?? value.padded ?? value}</v></c>`;
    const text = `<r><t xml:space="preserve">${escaped(value)}</t></r><rPh><t>reading</t></rPh>`;
    return shared
      ? `<c r="${reference}" t="s"><v>${strings.push(`<si>${text}</si>`) - 1}</v></c>`
      : `<c r="${reference}" t="inlineStr"><is>${text}</is></c>`;
  }
  const rowOf = (cells, at) =>
    cells.length === 0
      ? ''
      : `<row r="${at + 1}">${cells.map((value, column) => cellOf(value, String.fromCharCode(65 + column) + (at + 1))).join('')}</row>`;
  const names = Object.keys(sheets);
  const files = {
    ...Object.fromEntries(
      names.map((name, at) => [
        `xl/worksheets/${at}.xml`,
        `<worksheet><sheetData>${sheets[name].map(rowOf).join('')}</sheetData></worksheet>`,
      ]),
    ),
    'xl/workbook.xml': `<workbook><workbookPr date1904="${from1904}"/><sheets>${names.map((name, at) => `<sheet name="${name}" r:id="r${at}"/>`).join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${names.map((_, at) => `<Relationship Id="r${at}" Target="worksheets/${at}.xml"/>`).join('')}</Relationships>`,
    'xl/styles.xml':
      '<styleSheet><numFmts><numFmt numFmtId="164" formatCode="00000"/></numFmts><cellXfs><xf numFmtId="0"/><xf numFmtId="14"/><xf numFmtId="164"/></cellXfs></styleSheet>',
    'xl/sharedStrings.xml': `<sst>${strings.join('')}</sst>`,
  };
  return zipSync(Object.fromEntries(Object.entries(files).map(([path, xml]) => [path, strToU8(xml)])));
}
