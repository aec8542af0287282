import type { CellStyle } from '#donors';
import { BiffCursor, type BiffRecord, type BiffString, RECORD, recordsOf, unpackNumber } from './biff';
import { PLAIN_FORMAT } from './number-formats';
import { MIN_ROW_POINTS, overlay } from './styles';
import { type SheetBuilder, Workbook } from './workbook';
import { XlsGlobals } from './xls-globals';

const ERRORS: Record<number, string> = {
  0: '#NULL!',
  7: '#DIV/0!',
  15: '#VALUE!',
  23: '#REF!',
  29: '#NAME?',
  36: '#NUM!',
};
const TWIPS_PER_POINT = 20;
/** In the place of a row, it says that a note of Excel 95 goes on. */
const NOTE_CONTINUED = 0xffff;

interface Row {
  cells: { column: number; text: string; style: CellStyle | undefined }[];
  hidden?: boolean;
  struck?: true;
}

const booleanOrError = (isError: boolean, value = 0): string =>
  isError ? (ERRORS[value] ?? '#N/A') : value ? 'TRUE' : 'FALSE';

function readSheet(records: Iterable<BiffRecord>, globals: XlsGlobals, sheet: SheetBuilder, workbook: Workbook): void {
  // Cells may come in any order.
  const rows = new Map<number, Row>();
  const objectTexts = new Map<number, string>();
  let objectId = 0;
  let formula: Buffer | undefined;
  let note = { row: 0, column: 0 };

  function rowAt(index: number): Row {
    const row = rows.get(index) ?? { cells: [] };
    rows.set(index, row);
    return row;
  }

  /** Every cell's record begins with its row, column and format. */
  function setCell(data: Buffer, value: number | string | BiffString, offset = 0): void {
    const format = globals.formats[data.readUInt16LE(4 + offset * 6)] ?? PLAIN_FORMAT;
    const column = data.readUInt16LE(2) + offset;
    const { cells } = rowAt(data.readUInt16LE(0));
    if (typeof value === 'number') cells.push({ column, text: format.write(value), style: format.numberStyle });
    else if (typeof value === 'string') cells.push({ column, text: value, style: format.textStyle });
    else {
      if (value.runs.length > 0) workbook.countText(value.text.length + value.runs.length);
      const text = value.text.replace(/\r\n?/g, '\n');
      cells.push({ column, text, style: overlay(format.textStyle, globals.styleOf(value)) });
    }
  }

  for (const { type, data, pieces } of records) {
    switch (type) {
      case RECORD.row: {
        const row = rowAt(data.readUInt16LE(0));
        const flags = data.readUInt16LE(12);
        row.hidden = (flags & 0x20) !== 0 || data.readUInt16LE(6) < MIN_ROW_POINTS * TWIPS_PER_POINT;
        if (flags & 0x80) row.struck = globals.formats[data.readUInt16LE(14) & 0xfff]?.textStyle.struck;
        break;
      }
      case RECORD.sharedLabel: {
        const string = globals.strings[data.readUInt32LE(6)];
        if (!string) throw new Error('Missing shared string');
        setCell(data, string);
        break;
      }
      case RECORD.label:
      case RECORD.richLabel: {
        const cursor = new BiffCursor(pieces, 6);
        const string = globals.readString(cursor, 2);
        const width = globals.isBiff8 ? 2 : 1;
        for (let left = type === RECORD.richLabel ? cursor.integer(width) : 0; left > 0; left--)
          string.runs.push({ start: cursor.integer(width), font: cursor.integer(width) });
        setCell(data, string);
        break;
      }
      case RECORD.number:
        setCell(data, data.readDoubleLE(6));
        break;
      case RECORD.packedNumber:
      case RECORD.packedNumbers:
        for (let offset = 0; 10 + offset * 6 <= data.length; offset++)
          setCell(data, unpackNumber(data.readInt32LE(6 + offset * 6)), offset);
        break;
      case RECORD.booleanOrError:
        setCell(data, booleanOrError(data[7] === 1, data[6]));
        break;
      case RECORD.formula:
        if (data.readUInt16LE(12) !== 0xffff) setCell(data, data.readDoubleLE(6));
        else if (data[6] === 0) formula = data;
        else if (data[6] !== 3) setCell(data, booleanOrError(data[6] === 2, data[8]));
        break;
      case RECORD.formulaString:
        if (formula) setCell(formula, globals.readString(new BiffCursor(pieces, 0), 2));
        break;
      case RECORD.merges:
        for (let at = 2; at + 8 <= data.length; at += 8)
          sheet.addMerge(data.readUInt16LE(at + 4), data.readUInt16LE(at) + 1, data.readUInt16LE(at + 2) + 1);
        break;
      case RECORD.object:
        objectId = data.readUInt16LE(6);
        break;
      case RECORD.objectText: {
        const length = data.readUInt16LE(10);
        if (length > 0) objectTexts.set(objectId, new BiffCursor(pieces.slice(1), 0).unicode(length).text);
        break;
      }
      case RECORD.note: {
        if (globals.isBiff8 || data.readUInt16LE(0) !== NOTE_CONTINUED)
          note = { row: data.readUInt16LE(0) + 1, column: data.readUInt16LE(2) };
        const text = globals.isBiff8 ? objectTexts.get(data.readUInt16LE(6)) : globals.decode(data.subarray(6));
        sheet.addComment(note.row, note.column, text ?? '');
      }
    }
  }

  for (const [index, { cells, hidden, struck }] of [...rows].sort(([a], [b]) => a - b)) {
    for (const { column, text, style } of cells) sheet.setCell(column, text, struck ? { ...style, struck } : style);
    sheet.endRow(index + 1, hidden);
  }
}

/** Reads the workbook stream of Excel 5 to 2003 (BIFF5 and BIFF8). */
export function readXls(stream: Buffer): Workbook {
  const globals = new XlsGlobals(recordsOf(stream));
  const workbook = new Workbook();
  const offsets = globals.sheets.map(({ offset }) => offset).sort((a, b) => a - b);
  for (const { name, hidden, offset } of globals.sheets) {
    // A sheet ends before the next begins, so that no part is read over and over.
    const part = stream.subarray(offset, offsets[offsets.indexOf(offset) + 1]);
    readSheet(recordsOf(part), globals, workbook.addSheet(name, hidden), workbook);
  }
  return workbook;
}
