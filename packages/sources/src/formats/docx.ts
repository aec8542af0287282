import { TOO_MANY_COLUMNS, tableLimits } from '../limits';
import { isFilled } from '../rows';
import { type Attributes, type DocumentVisitor, unprefixed } from '../xml';
import { countOf } from './columns';
import { type DocumentLine, emptyLine, linesOfTableRow, type TableCell } from './docx-lines';
import { isOn, propertyOf, type RunStyle, readNamedStyles } from './docx-styles';
import { Refusal } from './refusal';
import { RichText } from './styles';
import { Workbook } from './workbook';
import type { Zip } from './zip';

/** Earlier formatting, a second copy of a text box, and reading aids. */
const SKIPPED = /^(\w+PrChange|Fallback|rt|sdtPr|tblPr|tblPrEx|sectPr)$/;
/** The ticks and boxes of Wingdings, which may be all that a column for anonymity holds. */
const SYMBOLS: Record<string, string> = { FC: '✓', FB: '✗', FE: '☑', FD: '☒', 78: '☒', A8: '☐', '6F': '☐', 71: '☐' };
/** What a line or a piece of text costs in memory while its table row is held, as characters. */
const PIECE_COST = 100;

/** The texts of comments, footnotes and endnotes, by kind and id. */
function readNotes(zip: Zip): Map<string, string> {
  const notes = new Map<string, string>();
  for (const kind of ['comment', 'footnote', 'endnote']) {
    let key = '';
    zip.visitIfPresent(`word/${kind}s.xml`, {
      open(tag, attributes) {
        if (tag === kind) key = `${kind} ${unprefixed(attributes).id}`;
      },
      close(tag, text) {
        const piece = tag === 't' ? text : tag === 'p' || tag === 'br' ? '\n' : '';
        notes.set(key, (notes.get(key) ?? '') + piece);
      },
    });
  }
  return notes;
}

/** An open element that passes its style on to what it holds. */
interface Scope {
  tag: string;
  style: RunStyle;
  /** It lies in a tracked deletion. */
  isDeleted: boolean;
  /** The line being written, the table row being gathered, and the cell that takes finished lines. */
  paragraph?: { line: DocumentLine };
  row?: { cells: TableCell[]; column: number };
  cell?: TableCell;
}

class DocxReader implements DocumentVisitor {
  readonly workbook = new Workbook();
  readonly #sheet = this.workbook.addSheet();
  readonly #styles: Map<string | undefined, RunStyle>;
  readonly #notes: Map<string, string>;
  readonly #tags: string[] = [];
  readonly #outerScopes: Scope[] = [];
  #scope: Scope = { tag: '', style: {}, isDeleted: false };
  #skippedDepth = 0;
  #isChecked = false;
  readonly #openComments = new Set<string>();
  /** By column, the row at which the merge that is open there began. */
  readonly #mergeStarts = new Map<number, number>();

  constructor(zip: Zip) {
    this.#styles = readNamedStyles(zip);
    this.#notes = readNotes(zip);
  }

  open = (tag: string, prefixed: Attributes): void => {
    const parent = this.#tags.at(-1) ?? '';
    // The properties of a paragraph's mark are not those of its text.
    if (this.#skippedDepth > 0 || SKIPPED.test(tag) || (tag === 'rPr' && parent === 'pPr')) {
      this.#skippedDepth++;
      return;
    }
    this.#tags.push(tag);
    const attributes = unprefixed(prefixed);
    if (/^(r|p|tc|tr)Pr$/.test(parent)) {
      this.#setProperty(tag, attributes);
      return;
    }

    const { row } = this.#scope;
    if (tag === 'p') this.#enter(tag, { paragraph: { line: emptyLine() } });
    else if (tag === 'r') this.#enter(tag, {});
    else if (tag === 'del' || tag === 'moveFrom') this.#enter(tag, { isDeleted: true });
    else if (tag === 'tr') this.#enter(tag, { row: { cells: [], column: 0 } });
    else if (tag === 'tc' && row) {
      if (row.column >= tableLimits.columns) throw new Refusal(TOO_MANY_COLUMNS, this.#sheet.lastRow + 1);
      const cell = { column: row.column++, lines: [], isContinued: false };
      row.cells.push(cell);
      this.#enter(tag, { cell });
    } else if (tag === 'commentRangeStart') this.#openComments.add(`comment ${attributes.id}`);
    else if (tag === 'commentRangeEnd') this.#openComments.delete(`comment ${attributes.id}`);
    else if (tag === 'checkBox') this.#isChecked = false;
    else if (parent === 'checkBox' && (tag === 'default' || tag === 'checked')) this.#isChecked = isOn(attributes.val);
    else if (parent === 'r') this.#openInRun(tag, attributes);
  };

  close = (tag: string, text: string): void => {
    if (this.#skippedDepth > 0) {
      this.#skippedDepth--;
      return;
    }
    this.#tags.pop();
    if (tag === 't' || tag === 'delText') this.#addText(text);
    else if (tag === 'checkBox') this.#addText(this.#isChecked ? '☒' : '☐');
    if (tag !== this.#scope.tag || this.#tags.at(-1)?.endsWith('Pr')) return;
    const { paragraph, row } = this.#scope;
    this.#scope = this.#outerScopes.pop() ?? this.#scope;
    if (tag === 'p' && paragraph) this.#endParagraphLine(paragraph);
    if (tag === 'tr' && row) for (const line of linesOfTableRow(row.cells)) this.#addLine(line);
  };

  finish(): Workbook {
    this.#endMerges([]);
    return this.workbook;
  }

  #enter(tag: string, own: Partial<Scope>): void {
    this.#outerScopes.push(this.#scope);
    this.#scope = { ...this.#scope, tag, ...own };
  }

  #setProperty(tag: string, attributes: Attributes): void {
    const scope = this.#scope;
    if (tag === 'del' || tag === 'cellDel') scope.isDeleted = true;
    else if (tag === 'vMerge' && scope.cell) scope.cell.isContinued = attributes.val !== 'restart';
    else if (tag === 'gridSpan' && scope.row) scope.row.column += countOf(attributes.val) - 1;
    else if (tag === 'gridBefore' && scope.row && Number(attributes.val)) scope.row.column += countOf(attributes.val);
    else if (tag === 'pStyle' || tag === 'rStyle') {
      const heading = /^Heading\d$/.test(attributes.val ?? '') ? ({ bold: true } as const) : undefined;
      scope.style = { ...scope.style, ...this.#styles.get(attributes.val), ...heading };
    } else scope.style = { ...scope.style, ...propertyOf(tag, attributes) };
  }

  #openInRun(tag: string, attributes: Attributes): void {
    const { paragraph } = this.#scope;
    if (tag === 'tab' || tag === 'ptab') this.#addText('\t');
    else if (tag === 'noBreakHyphen') this.#addText('-');
    else if (tag === 'sym') this.#addText(SYMBOLS[attributes.char?.slice(-2).toUpperCase() ?? ''] ?? '•');
    else if ((tag === 'br' || tag === 'cr') && paragraph) this.#endParagraphLine(paragraph);
    else if (tag.endsWith('Reference')) this.#addComment(`${tag.replace('Reference', '')} ${attributes.id}`);
  }

  #addText(text: string): void {
    const { paragraph, style, isDeleted } = this.#scope;
    if (!paragraph) return;
    const { line } = paragraph;
    const { hidden, ...look } = style;
    if (line.cells.length === 0) line.cells.push(new RichText());
    for (const [index, piece] of text.split('\t', tableLimits.columns + 1).entries()) {
      this.workbook.countText(PIECE_COST);
      if (index > 0) line.cells.push(new RichText());
      line.cells.at(-1)?.add(piece, isDeleted ? { ...look, struck: true } : look);
    }
    if (!isFilled(text)) return;
    line.hidden ||= hidden === true;
    for (const key of this.#openComments) this.#addComment(key);
  }

  #addComment(key: string): void {
    const line = this.#scope.paragraph?.line;
    const text = this.#notes.get(key);
    this.workbook.countText(line?.comments.length ?? 0);
    if (line && text && !line.comments.some((comment) => comment.text === text))
      line.comments.push({ column: Math.max(0, line.cells.length - 1), text });
  }

  #endParagraphLine(paragraph: { line: DocumentLine }): void {
    const { line } = paragraph;
    paragraph.line = emptyLine();
    const filled = line.cells.filter(({ text }) => isFilled(text));
    // Tabs before a lone name only indent it.
    if (filled.length > 1) this.#addLine(line);
    else this.#addLine({ ...line, cells: filled, comments: line.comments.map(({ text }) => ({ column: 0, text })) });
  }

  #addLine(line: DocumentLine): void {
    if (this.#scope.cell) {
      this.workbook.countText(PIECE_COST + line.continued.length * 8);
      this.#scope.cell.lines.push(line);
      return;
    }
    this.#endMerges(line.continued);
    for (const column of line.continued)
      if (!this.#mergeStarts.has(column)) this.#mergeStarts.set(column, this.#sheet.lastRow);
    for (const [column, cell] of line.cells.entries()) if (cell) this.#sheet.setCell(column, cell.text, cell.style);
    this.#sheet.endRow(undefined, line.hidden);
    for (const { column, text } of line.comments) this.#sheet.addComment(this.#sheet.lastRow, column, text);
  }

  #endMerges(continued: readonly number[]): void {
    for (const [column, firstRow] of this.#mergeStarts) {
      if (continued.includes(column)) continue;
      this.#sheet.addMerge(column, firstRow, this.#sheet.lastRow);
      this.#mergeStarts.delete(column);
    }
  }
}

/** Reads a Word document's body as one sheet: a line is a row, and tabs and table cells part its cells. */
export function readDocx(zip: Zip, path: string): Workbook {
  const reader = new DocxReader(zip);
  zip.visit(path, reader);
  return reader.finish();
}
