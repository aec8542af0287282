import type { CellStyle } from '#donors';
import { isFilled } from '../rows';
import { type Attributes, type DocumentVisitor, unprefixed } from '../xml';
import { columnsOf, countOf } from './columns';
import { currencySignIn, PLAIN_FORMAT } from './number-formats';
import { LOCKED, Refusal } from './refusal';
import { flag, hexColor, MIN_ROW_POINTS, overlay, RichText } from './styles';
import { type SheetBuilder, Workbook } from './workbook';
import type { Zip } from './zip';

const POINTS_PER_UNIT: Record<string, number> = { in: 72, cm: 28.35, mm: 2.835, pt: 1 };
const MAX_SPACES = 100;
const MAX_INHERITANCE = 20;

/** Each style's properties, with those of its parents. */
class Styles {
  readonly #own = new Map<string, Attributes>();
  readonly #resolved = new Map<string, CellStyle>();
  #current: Attributes = {};

  open(tag: string, attributes: Attributes): void {
    if (tag === 'style') {
      this.#current = unprefixed(attributes);
      this.#own.set(`${this.#current.family} ${this.#current.name}`, this.#current);
    } else if (tag.endsWith('-properties')) Object.assign(this.#current, unprefixed(attributes));
    else if (tag.endsWith('-style')) this.#current = {};
  }

  propertiesOf(family: string, name: string | undefined, depth = 0): Attributes {
    const own = this.#own.get(`${family} ${name}`);
    if (!own || depth > MAX_INHERITANCE) return {};
    return { ...this.propertiesOf(family, own['parent-style-name'], depth + 1), ...own };
  }

  styleOf(family: string, name: string | undefined): CellStyle {
    const known = this.#resolved.get(`${family} ${name}`);
    if (known) return known;
    const properties = this.propertiesOf(family, name);
    const style = {
      struck: flag(['style', 'type'].some((part) => (properties[`text-line-through-${part}`] ?? 'none') !== 'none')),
      bold: flag(/bold|[6-9]00/.test(properties['font-weight'] ?? '')),
      italic: flag(/italic|oblique/.test(properties['font-style'] ?? '')),
      color: properties['use-window-font-color'] === 'true' ? undefined : hexColor(properties.color),
      fill: hexColor(properties['background-color']),
    };
    this.#resolved.set(`${family} ${name}`, style);
    return style;
  }

  isFlatRow(name: string | undefined): boolean {
    const height = this.#own.get(`table-row ${name}`)?.['row-height'] ?? '';
    return Number.parseFloat(height) * (POINTS_PER_UNIT[height.slice(-2)] ?? 1) < MIN_ROW_POINTS;
  }
}

/** A cell's value as the other formats write it, and what it adds to the cell's style. */
function cellValue(cell: Attributes, shown: RichText): { text: string; style?: CellStyle } {
  const type = cell['value-type'];
  if (type === 'date' && cell['date-value']) return { text: cell['date-value'].slice(0, 10) };
  if (type === 'boolean') return { text: cell['boolean-value'] === 'true' ? 'TRUE' : 'FALSE' };
  if (type === 'string' || type === 'time' || !cell.value)
    return { text: shown.text || (cell['string-value'] ?? ''), style: shown.style };
  const number = Number(cell.value);
  const isPadded = /^0\d+$/.test(shown.text) && Number(shown.text) === number;
  return {
    text: isPadded ? shown.text : PLAIN_FORMAT.write(number),
    style: { number: true, currency: currencySignIn(shown.text) ?? cell.currency },
  };
}

/** Follows the sheets of a document. Repeated rows and columns are counted, and only made if they hold something. */
class OdsReader implements DocumentVisitor {
  readonly workbook = new Workbook();
  readonly #styles = new Styles();
  #sheet: SheetBuilder | undefined;
  #columnStyles: (string | undefined)[] = [];
  #row: Attributes = {};
  #column = 0;
  #cell: Attributes | undefined;
  #content = new RichText();
  /** The text of the cell's comment, and of shapes that are tied to it. */
  #note = new RichText();
  /** The elements that are open inside the cell, each with the text that it adds to. */
  #inside: { target?: RichText; style?: CellStyle }[] = [];

  open = (tag: string, prefixed: Attributes): void => {
    if (this.#cell) {
      this.#openInCell(tag, prefixed);
      return;
    }
    if (!this.#sheet) this.#styles.open(tag, prefixed);
    const attributes = unprefixed(prefixed);
    if (tag === 'table') {
      const hidden = this.#styles.propertiesOf('table', attributes['style-name']).display === 'false';
      this.#sheet = this.workbook.addSheet(attributes.name ?? '', hidden);
      this.#columnStyles = [];
    } else if (tag === 'table-column') {
      for (const column of columnsOf(this.#columnStyles.length, countOf(attributes['number-columns-repeated'])))
        this.#columnStyles[column] = attributes['default-cell-style-name'];
    } else if (tag === 'table-row') {
      this.#row = attributes;
      this.#column = 0;
    } else if (tag === 'table-cell' || tag === 'covered-table-cell') {
      this.#cell = attributes;
      this.#content = new RichText();
      this.#note = new RichText();
    }
  };

  text = (piece: string): void => {
    const { target, style } = this.#inside.at(-1) ?? {};
    target?.add(piece.replace(/[ \t\r\n]+/g, ' '), style);
  };

  close = (tag: string): void => {
    const sheet = this.#sheet;
    if (this.#inside.pop() || !sheet) return;
    if (this.#cell) this.#endCell(sheet, this.#cell);
    else if (tag === 'table-row') {
      const { visibility = 'visible', 'style-name': style, 'number-rows-repeated': repeat } = this.#row;
      sheet.endRow(undefined, visibility !== 'visible' || this.#styles.isFlatRow(style), countOf(repeat));
    }
    this.#cell = undefined;
  };

  #openInCell(tag: string, prefixed: Attributes): void {
    let { target, style } = this.#inside.at(-1) ?? {};
    const attributes = unprefixed(prefixed);
    if (tag === 'p' || tag === 'h') {
      target = this.#inside.length === 0 ? this.#content : this.#note;
      if (target.text) target.add('\n');
    } else if (tag === 'annotation' || tag === 'ruby-text') target = undefined;
    else if (tag === 'span') style = overlay(style, this.#styles.styleOf('text', attributes['style-name']));
    else if (tag === 's') target?.add(' '.repeat(Math.min(countOf(attributes.c), MAX_SPACES)));
    else if (tag === 'tab') target?.add('\t');
    else if (tag === 'line-break') target?.add('\n');
    this.#inside.push({ target, style });
  }

  #endCell(sheet: SheetBuilder, cell: Attributes): void {
    const row = sheet.lastRow + 1;
    const repeat = countOf(cell['number-columns-repeated']);
    const { text, style } = cellValue(cell, this.#content);
    for (const column of isFilled(text) ? columnsOf(this.#column, repeat) : []) {
      const name = cell['style-name'] ?? this.#row['default-cell-style-name'] ?? this.#columnStyles[column];
      sheet.setCell(column, text, overlay(this.#styles.styleOf('table-cell', name ?? 'Default'), style));
    }
    sheet.addComment(row, this.#column, this.#note.text);
    sheet.addMerge(this.#column, row, row + countOf(cell['number-rows-spanned']) - 1);
    this.#column += repeat;
  }
}

export function readOds(zip: Zip): Workbook {
  if (zip.elements('META-INF/manifest.xml', 'encryption-data').length > 0) throw new Refusal(LOCKED);
  const reader = new OdsReader();
  zip.visitIfPresent('styles.xml', reader);
  zip.visit('content.xml', reader);
  return reader.workbook;
}
