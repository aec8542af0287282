const saveAsCsv = 'Open it in a spreadsheet program and save it as CSV.';
const exportAsCsv = 'Export the list as CSV from the program that made it.';

const signatures: [start: string, complaint: string][] = [
  ['%PDF-', `is a PDF, not a table. ${exportAsCsv}`],
  [
    '\xd0\xcf\x11\xe0',
    `is an older Office file (such as xls) or one locked by a password. Open it in a spreadsheet program and save it as XLSX or CSV, with no password.`,
  ],
  ['\x1f\x8b', 'is compressed. Unpack it first.'],
  ['\x89PNG', `is a picture, not a table. ${exportAsCsv}`],
  ['\xff\xd8\xff', `is a picture, not a table. ${exportAsCsv}`],
];

const openings: [start: RegExp, complaint: string][] = [
  [
    /^<(!doctype|!--|html|head|body|meta|table|div|script|title|style|h1)/i,
    'is an HTML page, not a table. Download the list as CSV; if it is a shared sheet, publish it as CSV.',
  ],
  [/^<\?xml/i, `is an XML file, not a table. ${saveAsCsv}`],
  [/^\{\\rtf/, 'is rich text (RTF), not a table. Save it as plain text.'],
  [/^(\[\s*)?\{\s*"[^"\n]*"\s*:|^\[\s*["[]/, `is JSON, not a table. ${exportAsCsv}`],
];

/** Goes by content, since a file's ending is often wrong. */
export function refuseOtherBytes(bytes: Uint8Array, fileName: string): void {
  const start = String.fromCharCode(...bytes.subarray(0, 8));
  const found = signatures.find(([signature]) => start.startsWith(signature));
  if (found) throw new Error(`${fileName} ${found[1]}`);
}

export function refuseOtherText(text: string, fileName: string): void {
  const start = text.slice(0, 4096).trimStart();
  const found = openings.find(([opening]) => opening.test(start));
  if (found) throw new Error(`${fileName} ${found[1]}`);
  const controls = [...start].filter((character) => character < '\t' || (character > '\r' && character < ' '));
  if (controls.length > 1 + start.length / 50) throw new Error(`${fileName} is not a text file. ${exportAsCsv}`);
}
