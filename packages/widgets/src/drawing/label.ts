import type { Box } from '../seam';
import { Painting } from './painting';
import { type Block, type Line, type Run, type TextStyle, typeset } from './typeset';

export interface LabelSpec extends TextStyle {
  text: string | readonly Run[];
  box: Box;
  color: string;
  align?: 'left' | 'center' | 'right' | undefined;
  verticalAlign?: 'top' | 'middle' | 'bottom' | undefined;
  lineHeight?: number | undefined;
  /** It shrinks, down to this size, until it fits its box. */
  minSize?: number | undefined;
  /** If it does not fit even at its smallest, it stays large and scrolls. */
  orScroll?: boolean | undefined;
  /** It shrinks before it wraps. */
  oneLine?: boolean | undefined;
  /** Right-to-left text keeps the alignment that is asked for, as one name among others should. */
  fixedSide?: boolean | undefined;
  /** How far a text that overflows has moved up. */
  scroll?: number | undefined;
}

interface Fitted {
  key: string;
  block: Block;
  size: number;
  leading: number;
}

const shares = { left: 0, top: 0, center: 0.5, middle: 0.5, right: 1, bottom: 1 };

// Room round the lines for stacked accents and swashes, in font sizes.
const BLEED = 0.32;

/** Text in a box. It is only ever drawn, never read as markup. */
export class Label extends Painting {
  /** How much of the text lies beyond the box. */
  overflow = 0;
  /** The width of its longest line. */
  textWidth = 0;
  textHeight = 0;
  #fitted: Fitted | undefined;

  /** False until its fonts have come and it could be drawn. */
  get ready(): boolean {
    return this.#fitted?.block.ready ?? false;
  }

  show(spec: LabelSpec): void {
    const { box, scroll = 0, color } = spec;
    // No font is fetched for nothing.
    if (spec.text === '') {
      [this.overflow, this.textWidth, this.textHeight] = [0, 0, 0];
      this.erase();
      return;
    }
    const { key, block, size, leading } = this.#fit(spec);
    const height = block.lines.length * leading;
    this.textHeight = height;
    this.textWidth = block.lines.reduce((widest, line) => Math.max(widest, line.width), 0);
    // One line in a shallow box is drawn whole; there is nothing to scroll to.
    this.overflow = block.lines.length > 1 && height > box.height + 0.5 ? Math.ceil(height - box.height) : 0;
    if (!block.ready || this.textWidth === 0) {
      this.erase();
      return;
    }

    const top = box.y + (this.overflow ? -scroll : (box.height - height) * shares[spec.verticalAlign ?? 'top']);
    const lefts = block.lines.map((line) => leftOf(line, spec));
    const bleed = size * BLEED;
    const x = lefts.reduce((least, left) => Math.min(least, left)) - bleed;
    const right = block.lines.reduce((most, line, at) => Math.max(most, (lefts[at] ?? 0) + line.width), x) + bleed;
    const extent = this.overflow ? box : { y: top - bleed, height: height + 2 * bleed };
    const seen = { x, width: right - x, y: extent.y, height: extent.height };

    this.paint(`${key} ${top} ${color}`, seen, (pen) => {
      pen.fillStyle = color;
      pen.textAlign = 'left';
      for (const [at, line] of block.lines.entries()) {
        const baseline = top + (at + 0.5) * leading + size * 0.32;
        if (baseline < seen.y - size || baseline > seen.y + seen.height + size) continue;
        drawLine(pen, line, lefts[at] ?? 0, baseline, size);
      }
      if (scroll > 0) fadeEdge(pen, seen, seen.y, Math.min(scroll, leading * 0.6));
      if (scroll < this.overflow)
        fadeEdge(pen, seen, seen.y + seen.height, -Math.min(this.overflow - scroll, leading * 0.6));
    });
  }

  #fit(spec: LabelSpec): Fitted {
    const key = JSON.stringify({ ...spec, scroll: 0, color: '' });
    if (this.#fitted?.key === key && this.#fitted.block.ready) return this.#fitted;
    const runs = typeof spec.text === 'string' ? [{ text: spec.text }] : spec.text;
    const least = Math.min(spec.minSize ?? spec.size, spec.size);
    for (let size = spec.size; ; size = Math.max(least, size * 0.95)) {
      const block = typeset(this.surface, runs, { ...spec, size }, spec.box.width);
      const leading = size * (spec.lineHeight ?? 1.2);
      const fits = block.lines.length * leading <= spec.box.height + 0.5 && !(spec.oneLine && block.lines.length > 1);
      // A split word is worse than smaller letters, but not than much smaller ones.
      const whole = !block.split || size < spec.size * 0.65;
      if (spec.orScroll && size <= least && size < spec.size && !fits && block.ready && block.lines.length > 1) {
        this.#fitted = { ...this.#fit({ ...spec, minSize: undefined }), key };
        return this.#fitted;
      }
      if ((fits && whole) || size <= least || !block.ready) {
        this.#fitted = { key, block, size, leading };
        return this.#fitted;
      }
    }
  }
}

function leftOf(line: Line, { box, align = 'left', fixedSide }: LabelSpec): number {
  const mirrored = line.rtl && !fixedSide;
  const share = mirrored ? 1 - shares[align] : shares[align];
  return box.x + (mirrored ? 0 : line.indent) + (box.width - line.indent - line.width) * share;
}

function drawLine(pen: CanvasRenderingContext2D, line: Line, left: number, baseline: number, size: number): void {
  pen.direction = line.rtl ? 'rtl' : 'ltr';
  let x = left;
  for (const span of line.rtl ? line.spans.toReversed() : line.spans) {
    pen.font = span.css;
    pen.letterSpacing = span.spacing;
    pen.fillText(span.text, x, baseline);
    if (span.underline) pen.fillRect(x, baseline + size * 0.12, span.width, Math.max(1, size / 18));
    x += span.width;
  }
}

/** Lets text melt away at an edge that has more beyond it. */
function fadeEdge(pen: CanvasRenderingContext2D, box: Box, edge: number, depth: number): void {
  const gradient = pen.createLinearGradient(0, edge, 0, edge + depth);
  gradient.addColorStop(0, 'black');
  gradient.addColorStop(1, 'transparent');
  pen.globalCompositeOperation = 'destination-out';
  pen.fillStyle = gradient;
  pen.fillRect(box.x - 1, edge - Math.sign(depth), box.width + 2, depth + Math.sign(depth));
}
