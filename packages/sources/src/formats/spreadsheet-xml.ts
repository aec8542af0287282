import type { CellStyle } from '#donors';
import { type Attributes, readXml, unprefixed } from '../xml';
import { columnsOf, countOf } from './columns';
import { type CellFormat, cellFormat, PLAIN_FORMAT } from './number-formats';
import { flag, hexColor, MIN_ROW_POINTS, overlay, RichText } from './styles';
import { type SheetBuilder, Workbook } from './workbook';

export const isSpreadsheetXml = (start: string): boolean =>
  /<(\w+:)?Workbook\b/.test(start) && start.includes('urn:schemas-microsoft-com:office:spreadsheet');

const RUN_STYLES: Record<string, CellStyle> = { S: { struck: true }, B: { bold: true }, I: { italic: true } };

/** From the attributes of a style's font, interior and number format. */
function formatOf({ StrikeThrough, Bold, Italic, Color, Fill, Format = '' }: Attributes): CellFormat {
  const style = {
    struck: flag(StrikeThrough === '1'),
    bold: flag(Bold === '1'),
    italic: flag(Italic === '1'),
    color: hexColor(Color),
    fill: hexColor(Fill),
  };
  // A name such as "Fixed" is no code, and its d is no day.
  const isNamed = /^[A-Z][a-z]{2,}([ /][A-Z][a-z]+)?$/.test(Format);
  return cellFormat(style, Format === 'Euro Currency' ? '0€' : isNamed ? '' : Format);
}

/** Reads the "XML Spreadsheet 2003" that many programs save under the ending xls. */
export function readSpreadsheetXml(xml: string): Workbook {
  const workbook = new Workbook();
  const properties = new Map<string | undefined, Attributes>();
  const formats = new Map<string | undefined, CellFormat>();
  let style: Attributes = {};
  let sheet: SheetBuilder | undefined;
  let columnStyles: (string | undefined)[] = [];
  let row: Attributes = {};
  let rowNumber = 0;
  let cell: Attributes = {};
  let column = 0;
  let type: string | undefined;
  let content = new RichText();
  let isComment = false;
  /** One for each element that is open in a cell's data. */
  const runs: (CellStyle | undefined)[] = [];

  function endData(): void {
    const format = formats.get(cell.StyleID ?? row.StyleID ?? columnStyles[column] ?? 'Default') ?? PLAIN_FORMAT;
    let text = content.text.replace(/\r\n?/g, '\n');
    let look = overlay(format.textStyle, content.style);
    if (isComment) {
      sheet?.addComment(rowNumber, column, text);
      return;
    }
    if (type === 'DateTime') text = text.slice(0, 10);
    else if (type === 'Boolean') text = text === '1' ? 'TRUE' : 'FALSE';
    else if (type === 'Number' && text.trim() && !Number.isNaN(Number(text))) {
      text = format.write(Number(text));
      look = format.numberStyle;
    }
    sheet?.setCell(column, text, formats.get(row.StyleID)?.textStyle.struck ? { ...look, struck: true } : look);
  }

  readXml(xml, {
    open(tag, prefixed) {
      const attributes = unprefixed(prefixed);
      if (runs.length > 0) runs.push(overlay(runs.at(-1), { ...RUN_STYLES[tag], color: hexColor(attributes.Color) }));
      else if (tag === 'Style') style = { ...properties.get(attributes.Parent ?? 'Default'), ID: attributes.ID };
      else if (tag === 'Font') style = { ...attributes, ID: style.ID, Fill: style.Fill, Format: style.Format };
      else if (tag === 'Interior') style.Fill = attributes.Color;
      else if (tag === 'NumberFormat') style.Format = attributes.Format;
      else if (tag === 'Worksheet') {
        sheet = workbook.addSheet(attributes.Name ?? '');
        columnStyles = [];
        rowNumber = 0;
      } else if (tag === 'Column') {
        const first = attributes.Index ? countOf(attributes.Index) - 1 : columnStyles.length;
        for (const at of columnsOf(first, 1 + (Number(attributes.Span) || 0))) columnStyles[at] = attributes.StyleID;
      } else if (tag === 'Row') {
        rowNumber = Math.max(countOf(attributes.Index), rowNumber + 1);
        row = attributes;
        column = 0;
      } else if (tag === 'Cell') {
        cell = attributes;
        column = cell.Index ? countOf(cell.Index) - 1 : column;
        if (Number(cell.MergeDown)) sheet?.addMerge(column, rowNumber, rowNumber + countOf(cell.MergeDown));
      } else if (tag === 'Comment') isComment = true;
      else if (tag === 'Data') {
        type = attributes.Type;
        content = new RichText();
        runs.push(undefined);
      }
    },
    text(piece) {
      if (runs.length > 0) content.add(piece, runs.at(-1));
    },
    close(tag, text) {
      if (runs.length > 0) {
        runs.pop();
        if (runs.length === 0) endData();
      } else if (tag === 'Style') {
        properties.set(style.ID, style);
        formats.set(style.ID, formatOf(style));
      } else if (tag === 'Comment') isComment = false;
      else if (tag === 'Cell') column += 1 + (Number(cell.MergeAcross) ? countOf(cell.MergeAcross) : 0);
      else if (tag === 'Row') {
        sheet?.endRow(rowNumber, row.Hidden === '1' || Number(row.Height || Number.NaN) < MIN_ROW_POINTS);
        if (Number(row.Span)) rowNumber += countOf(row.Span);
      } else if (tag === 'Visible' && sheet) sheet.hidden = text.includes('Hidden');
    },
  });
  return workbook;
}
