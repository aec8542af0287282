import { zipOf } from './workbook';

export function words(...values) {
  const bytes = Buffer.alloc(values.length * 2);
  for (const [at, value] of values.entries()) bytes.writeUInt16LE(value, at * 2);
  return bytes;
}

/** A record of an XLS file, from bytes and Latin-1 text. */
export function biffRecord(type, ...parts) {
  const data = Buffer.concat(parts.map((part) => Buffer.from(part, 'latin1')));
  return Buffer.concat([words(type, data.length), data]);
}

/** The container of older Office files, with one stream of up to 60 kB. */
export function compoundFileOf(name, content) {
  const END = 0xfffffffe;
  const sectors = Math.max(8, Math.ceil(content.length / 512));
  const bytes = Buffer.alloc((3 + sectors) * 512);
  bytes.write('d0cf11e0a1b11ae1', 'hex');
  bytes.writeUInt16LE(9, 30);
  bytes.writeUInt32LE(1, 48);
  bytes.writeUInt32LE(END, 68);
  bytes.fill(0xff, 80, 1024);
  for (let sector = 2; sector <= sectors; sector++) bytes.writeUInt32LE(sector + 1, 512 + sector * 4);
  bytes.writeUInt32LE(1, 1024 + 76);
  const entry = bytes.subarray(1024 + 128);
  entry.write(name, 'utf16le');
  entry.fill(0xff, 68, 80);
  entry.writeUInt32LE(2, 116);
  entry.writeUInt32LE(sectors * 512, 120);
  Buffer.from(content).copy(bytes, 1536);
  return bytes;
}

/** An XLS file with one sheet, "Gifts", from its records. Version 0x500 is Excel 95. */
export function xlsOf(globals, cells, version = 0x600) {
  const start = Buffer.concat([biffRecord(0x809, words(version, 5)), ...globals]);
  const entry = (offset) => biffRecord(0x85, words(offset, 0, 0), version === 0x600 ? '\x05\0Gifts' : '\x05Gifts');
  const end = biffRecord(0x0a);
  const offset = start.length + entry(0).length + end.length;
  const stream = Buffer.concat([start, entry(offset), end, biffRecord(0x809, words(version, 0x10)), ...cells, end]);
  return compoundFileOf(version === 0x600 ? 'Workbook' : 'Book', stream);
}

export const odsOf = (rows, styles = '', more = {}) =>
  zipOf({
    mimetype: 'application/vnd.oasis.opendocument.spreadsheet',
    'content.xml': `<office:document-content>${styles}<table:table table:name="Gifts">${rows}</table:table></office:document-content>`,
    ...more,
  });

export const run = (text, properties = '') => `<w:r><w:rPr>${properties}</w:rPr><w:t>${text}</w:t></w:r>`;
export const paragraph = (content) => `<w:p>${content.startsWith('<') ? content : run(content)}</w:p>`;

/** A Word table. A cell is a list of paragraphs, or its XML. */
export function wordTable(rows) {
  const cellOf = (cell) => `<w:tc>${Array.isArray(cell) ? cell.map(paragraph).join('') : cell}</w:tc>`;
  return `<w:tbl>${rows.map((cells) => `<w:tr>${cells.map(cellOf).join('')}</w:tr>`).join('')}</w:tbl>`;
}

export const docxOf = (body, more = {}) =>
  zipOf({ 'word/document.xml': `<w:document><w:body>${body}</w:body></w:document>`, ...more });

export const SPREADSHEET_XML = `<?xml version="1.0"?>
<Workbook xmlns="urn:schemas-microsoft-com:office:spreadsheet"><Styles>
<Style ss:ID="gone"><Font ss:StrikeThrough="1" ss:Color="#FF0000"/></Style>
<Style ss:ID="marked" ss:Parent="gone"><Interior ss:Color="#FFFF00" ss:Pattern="Solid"/></Style>
<Style ss:ID="fixed"><NumberFormat ss:Format="Fixed"/></Style></Styles>
<Worksheet ss:Name="Gifts"><Table>
<Row><Cell ss:StyleID="marked"><Data ss:Type="String">Hal Dacre</Data></Cell>
<Cell ss:Index="3" ss:MergeDown="1"><Data ss:Type="Boolean">1</Data></Cell></Row>
<Row ss:Hidden="1"><Cell><ss:Data ss:Type="String">Ines and <S>Odo</S></ss:Data><Comment><ss:Data><B>Ask</B> first</ss:Data></Comment></Cell>
<Cell ss:StyleID="fixed"><Data ss:Type="Number">12.5</Data></Cell></Row>
<Row ss:Index="5"><Cell ss:MergeAcross="1"><Data ss:Type="DateTime">2025-03-04T00:00:00.000</Data></Cell><Cell><Data ss:Type="String">x</Data></Cell></Row>
</Table></Worksheet>
<Worksheet ss:Name="Private"><Table><Row><Cell><Data ss:Type="String">Wren Pell</Data></Cell></Row></Table>
<WorksheetOptions><Visible>SheetHidden</Visible></WorksheetOptions></Worksheet></Workbook>`;

export const EXCEL_PAGE = `<html xmlns:x="urn:schemas-microsoft-com:office:excel"><head>
<style><!-- td {color:black} .xl65 {text-line-through:single; background:yellow} --></style><script>show()</script></head>
<body><table>
<tr><td>Name<td>Amount<td>Anonymous<td style="display:none">Key
<tr><td class=xl65>Hal Dacre<td x:num="1234.56">$1,235<td rowspan=2>Yes<td style="display:none">1
<tr style='display:none'><td>Ines <del>Valcourt</del><td>5<td style="display:none">2
<tr><td colspan=2>Corin
  Ames<br>and&nbsp;family<a class=msocomanch id="_anchor_1">[1]</a><td>No
</table><div class=msocomtxt id="_com_1"><a class=msocomoff>[1]</a>Ask first</div></body></html>`;

export const MHTML = `MIME-Version: 1.0
Content-Type: multipart/related; boundary="--=_Part"

----=_Part
Content-Location: file:///C:/list.htm
Content-Type: text/html

<html><!--[if gte mso 9]><xml><x:ExcelWorksheets><x:ExcelWorksheet><x:Name>Gifts</x:Name>
<x:WorksheetSource HRef="list_files/sheet001.htm"/></x:ExcelWorksheet></x:ExcelWorksheets></xml><![endif]--></html>
----=_Part
Content-Location: file:///C:/list_files/stylesheet.css
Content-Type: text/css

.xl65 {text-decoration:line-through}
----=_Part
Content-Location: file:///C:/list_files/sheet001.htm
Content-Transfer-Encoding: quoted-printable
Content-Type: text/html

<table><tr><td class=3Dxl65>Zo=C3=AB M=
&#252;ller</td></tr></table>
----=_Part--
`.replaceAll('\n', '\r\n');
