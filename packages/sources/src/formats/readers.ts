import { COMPOUND_FILE_SIGNATURE, readCompoundFile } from './compound-file';
import { readDocx } from './docx';
import { readHtml } from './html';
import { isHtml } from './html-page';
import { isMhtml, readMhtml } from './mhtml';
import { readOds } from './ods';
import { LOCKED, Refusal } from './refusal';
import { isSpreadsheetXml, readSpreadsheetXml } from './spreadsheet-xml';
import type { Workbook } from './workbook';
import { readXls } from './xls';
import { readXlsx, XLSX_MAIN } from './xlsx';
import { Zip } from './zip';

const PRESENTATION = 'is a presentation, not a table. Copy the names into a spreadsheet, and save it as XLSX or CSV.';

/** By the name of a file that only they hold. */
const OTHER_ZIPS: [name: RegExp, complaint: string][] = [
  [/^xl\/workbook\.bin$/, 'is a binary Excel workbook (xlsb). Open it in Excel and save it as XLSX or CSV.'],
  [/^ppt\//, PRESENTATION],
  [
    /\.iwa$|^([^/]+\/)?index\.zip$|^index\.xml(\.gz)?$/,
    'is an Apple Numbers, Pages or Keynote file. Open it there, and export it to Excel, CSV or Word.',
  ],
];

function readZip(bytes: Buffer): Workbook {
  const zip = new Zip(bytes);
  if (zip.has(XLSX_MAIN)) return readXlsx(zip);
  const document = zip.names.find((name) => /^word\/document\d*\.xml$/.test(name));
  if (document) return readDocx(zip, document);
  const type = zip.has('mimetype') ? zip.read('mimetype').toString('latin1', 0, 100) : '';
  if (type.includes('opendocument.spreadsheet')) return readOds(zip);
  if (type.includes('opendocument.text'))
    throw new Refusal('is an OpenDocument text (odt). Open it and save it as DOCX.');
  if (type.includes('opendocument.presentation')) throw new Refusal(PRESENTATION);
  throw new Refusal(
    OTHER_ZIPS.find(([pattern]) => zip.names.some((name) => pattern.test(name)))?.[1] ??
      'is a zip, or a kind of workbook that Laurel does not read. Save it as XLSX or CSV, or unpack it and choose the list inside.',
  );
}

function readOlderOffice(bytes: Buffer): Workbook {
  const streams = readCompoundFile(bytes);
  const workbook = streams.get('workbook') ?? streams.get('book');
  if (workbook) return readXls(workbook());
  if (streams.has('encryptedpackage')) throw new Refusal(LOCKED);
  if (streams.has('worddocument')) throw new Refusal('is an older Word document (doc). Open it and save it as DOCX.');
  if (streams.has('powerpoint document')) throw new Refusal(PRESENTATION);
  throw new Refusal('is an Office file that holds no table, such as a saved e-mail. Save the list as XLSX or CSV.');
}

/** The reader for a file that is known by its first bytes. A file's ending is often wrong. */
export function readerForBytes(bytes: Buffer): (() => Workbook) | undefined {
  const start = bytes.toString('latin1', 0, 2048);
  if (start.startsWith('PK\x03\x04')) return () => readZip(bytes);
  if (start.startsWith(COMPOUND_FILE_SIGNATURE)) return () => readOlderOffice(bytes);
  if (start.startsWith('\x09\x08') && start[3] === '\0') return () => readXls(bytes);
  if (isMhtml(start.replace(/^\xef\xbb\xbf/, '').trimStart())) return () => readMhtml(bytes);
  return undefined;
}

/** The reader for text that is markup. */
export function readerForText(text: string): (() => Workbook) | undefined {
  const start = text.slice(0, 4096).trimStart();
  if (start.startsWith('<') && isSpreadsheetXml(start)) return () => readSpreadsheetXml(text);
  if (isHtml(start)) return () => readHtml(text);
  return undefined;
}
