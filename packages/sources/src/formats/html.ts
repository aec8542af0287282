import { Parser } from 'htmlparser2';
import type { CellStyle } from '#donors';
import { isFilled } from '../rows';
import { type Attributes, MAX_DEPTH } from '../xml';
import { columnsOf, countOf } from './columns';
import { HTML_PAGE, type PageSummary, refuseUnlessExport } from './html-page';
import { type ElementStyle, StyleSheet } from './html-styles';
import { currencySignIn, PLAIN_FORMAT } from './number-formats';
import { Refusal } from './refusal';
import { RichText } from './styles';
import { type SheetBuilder, Workbook } from './workbook';

const BLOCKS = /^(br|p|div|li|h[1-6]|caption|hr)$/;
const OPENING_CHARACTERS = 200;

/** An open element. Its text goes to `sink`, or to the cell or line being read if it has none. */
interface Element {
  style: ElementStyle;
  sink?: RichText;
  onClose?(): void;
}

/** Spreadsheets give the stored number beside the one shown. A date or a padded id stays as it is shown. */
function storedNumber(attributes: Attributes, shown: string): number | undefined {
  const number = Number((attributes['x:num'] === '' ? shown : attributes['x:num']) ?? attributes.sdval);
  const digits = shown.replace(/\D/g, '');
  const isShown = [Math.floor, Math.round].some((round) => digits.startsWith(String(round(Math.abs(number)))));
  return isShown && !/^0\d/.test(shown) ? number : undefined;
}

/** Reads a page's tables as one sheet. A line of text around them is a row of one cell, since it may be a heading. */
export class HtmlReader {
  readonly summary: PageSummary = { opening: '', tableRows: 0, charactersInTables: 0, charactersOutside: 0 };
  readonly #sheet: SheetBuilder;
  readonly #styleSheet: StyleSheet;
  readonly #elements: Element[] = [];
  /** By column, the last row that a cell from above covers. */
  #coveredUntil: number[] = [];
  /** A column that is hidden from a table's first row on hides no row. */
  #hiddenColumns = new Set<number>();
  #isFirstRow = true;
  #row: { hidden: boolean; texts: string[] } | undefined;
  #column = 0;
  #cell: Attributes | undefined;
  #content = new RichText();
  #hasVisibleText = false;
  /** Excel puts its comments after the table, and links to them from their cells. */
  readonly #commentPlaces = new Map<string | undefined, { row: number; column: number }>();

  constructor(sheet: SheetBuilder, styleSheet: StyleSheet) {
    this.#sheet = sheet;
    this.#styleSheet = styleSheet;
  }

  read(html: string): void {
    new Parser(
      {
        onopentag: (tag, attributes) => this.#open(tag, attributes),
        ontext: (text) => this.#addText(text),
        onclosetag: (tag) => this.#close(tag),
      },
      { recognizeSelfClosing: true },
    ).end(html);
    this.#endRow();
  }

  #open(tag: string, attributes: Attributes): void {
    const { style: inherited = {}, sink } = this.#elements.at(-1) ?? {};
    const element: Element = { style: this.#styleSheet.styleOf(tag, attributes, inherited), sink };
    if (this.#elements.push(element) > MAX_DEPTH) throw new Refusal(HTML_PAGE);
    if (this.#divert(tag, attributes, element) || sink) return;

    if (tag === 'table') {
      this.#endRow();
      if (this.#sheet.lastRow > 0) this.#sheet.endRow();
      this.#coveredUntil = [];
      this.#hiddenColumns = new Set();
      this.#isFirstRow = true;
    } else if (tag === 'tr') {
      this.#endRow();
      this.#row = { hidden: element.style.hidden === true, texts: [] };
    } else if (tag === 'td' || tag === 'th') {
      this.#endCell();
      this.#row ??= { hidden: false, texts: [] };
      while ((this.#coveredUntil[this.#column] ?? 0) > this.#sheet.lastRow) this.#column++;
      this.#cell = attributes;
    } else if (BLOCKS.test(tag)) this.#breakLine(tag);
    else if (tag === 'input' && attributes.type === 'checkbox') this.#addText('checked' in attributes ? '☑' : '☐');
    else if (tag === 'img' && this.#cell && !this.#hasVisibleText) this.#addTick(attributes.alt);
    if (this.#row && attributes.title && tag !== 'a' && tag !== 'img')
      this.#sheet.addComment(this.#sheet.lastRow + 1, this.#column, attributes.title);
  }

  /** Reports show a checkbox as a picture. */
  #addTick(description = ''): void {
    if (/^(not |un)?checked$|^(yes|no|true|false)$/i.test(description))
      this.#addText(/^(checked|yes|true)/i.test(description) ? '☑' : '☐');
  }

  /** Sends the text of an element that is no part of a cell elsewhere. */
  #divert(tag: string, attributes: Attributes, element: Element): boolean {
    const here = { row: this.#sheet.lastRow + 1, column: this.#column };
    const comment = (place: typeof here | undefined) => (text: string) =>
      place && this.#sheet.addComment(place.row, place.column, text.replace(/\s+/g, ' '));
    let use: (text: string) => void = () => {};
    if (tag === 'style') use = (text) => this.#styleSheet.add(text);
    else if (tag === 'title') use = (text) => this.#noteOpening(text);
    else if (tag === 'comment') use = comment(here);
    else if (attributes.class === 'msocomtxt')
      use = comment(this.#commentPlaces.get(attributes.id?.replace(/\D/g, '')));
    else if (attributes.class === 'msocomanch') this.#commentPlaces.set(attributes.id?.replace(/\D/g, ''), here);
    else if (!/^(script|xml|rt|noframes)$/.test(tag) && attributes.class !== 'msocomoff') return false;
    const sink = new RichText();
    element.sink = sink;
    element.onClose = () => use(sink.text);
    return true;
  }

  #addText(text: string): void {
    const { style, sink } = this.#elements.at(-1) ?? {};
    if (sink) {
      sink.add(text);
      return;
    }
    this.#content.add(text.replace(/[ \t\r\n]+/g, ' '), style);
    this.#hasVisibleText ||= !style?.hidden && isFilled(text);
  }

  #close(tag: string): void {
    const element = this.#elements.pop();
    element?.onClose?.();
    if (element?.sink) return;
    if (tag === 'td' || tag === 'th') this.#endCell();
    else if (tag === 'tr' || tag === 'table') this.#endRow();
    else if (BLOCKS.test(tag) && tag !== 'br') this.#breakLine(tag);
    if (tag === 'table') this.#sheet.endRow();
  }

  #breakLine(tag: string): void {
    if (this.#cell) this.#content.add('\n');
    else {
      const isEmptyLine = tag === 'br' && !this.#row && !this.#hasVisibleText;
      this.#endCell();
      if (isEmptyLine) this.#sheet.endRow();
    }
  }

  /** Outside a cell, this ends a line of text. */
  #endCell(): void {
    const lines = this.#content.text.replace(/[ \u00a0]+/g, ' ').split('\n');
    const text = lines
      .map((line) => line.trim())
      .filter(Boolean)
      .join('\n');
    const { hidden: _, ...style }: ElementStyle = this.#content.style ?? {};
    const isHidden = text !== '' && !this.#hasVisibleText;
    if (this.#row && (this.#cell || text)) {
      if (isHidden && this.#isFirstRow) this.#hiddenColumns.add(this.#column);
      this.#row.hidden ||= isHidden && !this.#hiddenColumns.has(this.#column);
      if (text) this.#row.texts.push(text);
      this.#placeCell(this.#cell ?? {}, text, style);
    } else if (text) {
      this.summary.charactersOutside += text.length;
      this.#noteOpening(text);
      this.#sheet.setCell(0, text, style);
      this.#sheet.endRow(undefined, isHidden);
    }
    this.#cell = undefined;
    this.#content = new RichText();
    this.#hasVisibleText = false;
  }

  #placeCell(cell: Attributes, text: string, style: CellStyle): void {
    const number = storedNumber(cell, text);
    if (number === undefined) this.#sheet.setCell(this.#column, text, style);
    else
      this.#sheet.setCell(this.#column, PLAIN_FORMAT.write(number), {
        ...style,
        number: true,
        currency: currencySignIn(text),
      });
    const row = this.#sheet.lastRow + 1;
    const lastRow = row + countOf(cell.rowspan) - 1;
    const width = countOf(cell.colspan);
    if (lastRow > row) for (const column of columnsOf(this.#column, width)) this.#coveredUntil[column] = lastRow;
    this.#sheet.addMerge(this.#column, row, lastRow);
    this.#column += width;
    this.summary.charactersInTables += text.length;
  }

  #endRow(): void {
    this.#endCell();
    if (!this.#row) return;
    const { hidden, texts } = this.#row;
    this.#sheet.endRow(undefined, hidden);
    if (texts.length > 0) this.summary.tableRows++;
    if (texts.length === 1 && this.summary.tableRows < 4) this.#noteOpening(texts.join());
    this.#isFirstRow &&= texts.length < 2;
    this.#row = undefined;
    this.#column = 0;
  }

  #noteOpening(text: string): void {
    if (this.summary.opening.length < OPENING_CHARACTERS)
      this.summary.opening += `${text.slice(0, OPENING_CHARACTERS)}\n`;
  }
}

/** Reads the HTML that many programs save under the ending xls. */
export function readHtml(html: string, css = ''): Workbook {
  const workbook = new Workbook();
  const reader = new HtmlReader(workbook.addSheet(), new StyleSheet(css));
  reader.read(html);
  refuseUnlessExport(html, reader.summary);
  return workbook;
}
