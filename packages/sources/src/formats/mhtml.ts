import { posix } from 'node:path';
import { decode } from '../encodings/decode';
import { xmlReader } from '../xml';
import { HtmlReader, readHtml } from './html';
import { HTML_PAGE } from './html-page';
import { StyleSheet } from './html-styles';
import { Refusal } from './refusal';
import { Workbook } from './workbook';

export const isMhtml = (start: string): boolean =>
  /^[\w-]+: /.test(start) && /^MIME-Version:/im.test(start) && /^Content-Type:\s*multipart\/related/im.test(start);

const MAX_PARTS = 1_000;

/** The pages and style sheets in the file, by file name. */
function readParts(file: string): Map<string, { type: string; text: string }> {
  const boundary = /boundary="?([^"\r\n;]+)/i.exec(file)?.[1];
  const sections = file.split(`--${boundary}`, MAX_PARTS).slice(1);
  if (!sections.at(-1)?.startsWith('--')) throw new Error('Incomplete MHTML');
  const parts = new Map<string, { type: string; text: string }>();
  for (const section of sections) {
    const bodyAt = section.search(/\n\r?\n/);
    const head = section.slice(0, bodyAt);
    const type = /^Content-Type: *text\/(html|css)/im.exec(head)?.[1]?.toLowerCase();
    if (!type) continue;
    let body = section.slice(bodyAt).trimStart();
    if (/Encoding: *quoted-printable/i.test(head))
      body = body.replace(/=(?:\r?\n|([\dA-F]{2}))/g, (_, code) =>
        code ? String.fromCharCode(Number.parseInt(code, 16)) : '',
      );
    const bytes = Buffer.from(body, /Encoding: *base64/i.test(head) ? 'base64' : 'latin1');
    const location = /^Content-(?:Location|ID): *<?([^\s>]+)/im.exec(head)?.[1] ?? '';
    parts.set(posix.basename(location), { type, text: decode(bytes).text });
  }
  return parts;
}

/** The sheets that the first page lists, in a comment, with the page of each. */
function listSheets(page: string): { name: string; file?: string }[] {
  const sheets: ReturnType<typeof listSheets> = [];
  const start = page.indexOf('<x:ExcelWorksheets>');
  const reader = xmlReader({
    open(tag, { HRef }) {
      if (tag === 'ExcelWorksheet') sheets.push({ name: '' });
      const sheet = sheets.at(-1);
      if (sheet && tag === 'WorksheetSource') sheet.file = posix.basename(HRef?.replace(/^cid:/, '') ?? '');
    },
    close(tag, text) {
      const sheet = sheets.at(-1);
      if (sheet && tag === 'Name') sheet.name ||= text;
    },
  });
  if (start >= 0) reader.write(page.slice(start, start + 50_000).split('</x:ExcelWorksheets>')[0] ?? '');
  return sheets.filter(({ file }) => file);
}

/** Reads Excel's "single file web page". */
export function readMhtml(bytes: Buffer): Workbook {
  const parts = readParts(bytes.toString('latin1'));
  const first = [...parts.values()].find(({ type }) => type === 'html');
  if (!first) throw new Refusal(HTML_PAGE);
  const sheets = listSheets(first.text);
  const css = [...parts.values()].flatMap(({ type, text }) => (type === 'css' ? text : [])).join('\n');
  if (sheets.length === 0) return readHtml(first.text, css);

  const workbook = new Workbook();
  const styleSheet = new StyleSheet(css);
  for (const { name, file = '' } of sheets) {
    const page = parts.get(file)?.text;
    if (page === undefined) throw new Error('Missing sheet');
    parts.delete(file);
    new HtmlReader(workbook.addSheet(name, /<x:Visible>Sheet\w*Hidden/.test(page)), styleSheet).read(page);
  }
  return workbook;
}
