import type { Table as Cells } from '#donors';
import { decode } from './encodings/decode';
import { readerForBytes, readerForText } from './formats/readers';
import { Refusal } from './formats/refusal';
import type { Workbook } from './formats/workbook';
import { pastLimit, TOO_MANY_COLUMNS, tableLimits } from './limits';
import { refuseOtherBytes, refuseOtherText } from './other-formats';
import { readText } from './read-text';

export interface Table extends Cells {
  assumed: string[];
}

const EMPTY = 'is empty. Put a name on each line, or export it again.';

/** Without a name, the first sheet that shows and has anything in it. */
function chooseSheet({ sheets: all }: Workbook, wanted: string | undefined): Cells {
  const sheets = all.flatMap(({ name }) => name ?? []);
  const isAsked = wanted && sheets.length > 0;
  const candidates = all.filter(({ name, hidden }) =>
    isAsked ? name?.toLowerCase() === wanted.toLowerCase() : !hidden,
  );
  if (isAsked && candidates.length === 0) throw new Refusal(`has no sheet "${wanted}". It has ${sheets.join(', ')}.`);
  const chosen = candidates.find((sheet) => !sheet.isEmpty || sheet.tooWideAt);
  if (!chosen) throw new Refusal(EMPTY);
  if (chosen.tooWideAt) throw new Refusal(TOO_MANY_COLUMNS, chosen.tooWideAt);
  if (sheets.length === 0) return chosen.build();
  const otherSheets = all.filter((sheet) => sheet !== chosen && !sheet.isEmpty).map((sheet) => sheet.build());
  return { ...chosen.build(), sheets, otherSheets };
}

function readWorkbook(read: () => Workbook, fileName: string, sheet: string | undefined): Cells {
  try {
    return chooseSheet(read(), sheet);
  } catch (error) {
    if (!(error instanceof Refusal))
      throw new Error(`${fileName} is a damaged or incomplete workbook or document. Save it again.`);
    throw new Error(`${fileName}${error.row ? `, row ${error.row},` : ''} ${error.message}`);
  }
}

/**
 * Reads a workbook, a Word list, an HTML table, CSV, TSV or a name a line. What is no table gets an error that says
 * what to do. `encoding` chooses among the file's `encodings`, and is ignored if it is none of them.
 */
export function readTable(bytes: Uint8Array, fileName: string, sheet?: string, encoding?: string): Table {
  if (bytes.length > tableLimits.bytes)
    throw new Error(`${fileName} ${pastLimit(`${tableLimits.bytes / 2 ** 20} MB`)}`);
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const readBinary = readerForBytes(buffer);
  if (readBinary) return { ...readWorkbook(readBinary, fileName, sheet), assumed: [] };

  refuseOtherBytes(bytes, fileName);
  const { text, ...decoding } = decode(buffer, encoding);
  const readMarkup = readerForText(text);
  if (readMarkup) return { ...readWorkbook(readMarkup, fileName, sheet), ...decoding };

  refuseOtherText(text, fileName);
  const table = readText(text, fileName);
  if (table.rows.length === 0) throw new Error(`${fileName} ${EMPTY}`);
  return { ...table, ...decoding, assumed: [...decoding.assumed, ...table.assumed] };
}
