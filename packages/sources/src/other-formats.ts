const saveAsCsv = 'Open it in a spreadsheet program and save it as CSV.';
const exportAsCsv = 'Export the list as CSV from the program that made it.';

const signatures: [start: string, complaint: string][] = [
  ['%PDF-', `is a PDF, not a table. ${exportAsCsv}`],
  ['\x09\x00\x04\x00', `is from Excel 2. ${saveAsCsv}`],
  ['\x09\x02\x06\x00', `is from Excel 3. ${saveAsCsv}`],
  ['\x09\x04\x06\x00', `is from Excel 4. ${saveAsCsv}`],
  ['PK\x05\x06', 'is an empty zip. Export the list again.'],
  ['7z\xbc\xaf', 'is compressed. Unpack it first.'],
  ['Rar!\x1a', 'is compressed. Unpack it first.'],
  ['\x1f\x8b', 'is compressed. Unpack it first.'],
  ['\x89PNG', `is a picture, not a table. ${exportAsCsv}`],
  ['\xff\xd8\xff', `is a picture, not a table. ${exportAsCsv}`],
];

const openings: [start: RegExp, complaint: string][] = [
  [/^<\?xml/i, `is an XML file, not a table. ${saveAsCsv}`],
  [/^\{\\rtf/, 'is rich text (RTF), not a table. Save it as plain text or DOCX.'],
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
