import { Container } from 'pixi.js';
import { Label, Painting, type TextRun, withOpacity } from '../../drawing';
import type { Box } from '../../widget-api';
import type { LayoutViewContext } from '../layout-view';
import { alignOfNames } from './direction';

// In the heading's font size.
const LINE_HEIGHT_EM = 1.3;
const RULE_GAP_EM = 0.8;
const MAX_CENTRED_RULE_EM = 14;

/** Where a list's name stands on a page. */
export interface ListHeading {
  list: number;
  key: string;
  box: Box;
  fontSize: number;
  /** The list began on an earlier page. */
  continued: boolean;
}

export interface HeadingLook {
  font: string;
  align: 'center' | 'left';
  hasRules: boolean;
}

function runsOf({ list, continued }: ListHeading, { props, words }: LayoutViewContext): TextRun[] {
  const name = { text: props.lists[list]?.name ?? '' };
  return continued ? [name, { text: ` (${words.continued})`, italic: true }] : [name];
}

/** A heading as a screen reader meets it. */
export function withText(heading: ListHeading, context: LayoutViewContext): ListHeading & { text: string } {
  const runs = runsOf(heading, context);
  return { ...heading, text: runs.map(({ text }) => text).join('') };
}

/** A list's name, with fine rules that fade away from it. */
export class Heading extends Container {
  readonly #context: LayoutViewContext;
  readonly #look: HeadingLook;
  readonly #label: Label;
  readonly #rules: Painting;

  constructor(context: LayoutViewContext, look: HeadingLook) {
    super();
    this.#context = context;
    this.#look = look;
    this.#label = this.addChild(new Label(context.surface));
    this.#rules = this.addChild(new Painting(context.surface));
  }

  show(heading: ListHeading): void {
    const { props, surface } = this.#context;
    const { box, fontSize } = heading;
    const { width } = box;
    const align = alignOfNames(this.#look.align, this.#context);
    this.#label.show({
      text: runsOf(heading, this.#context),
      box: { x: 0, y: 0, width, height: fontSize * LINE_HEIGHT_EM },
      font: this.#look.font,
      size: fontSize,
      minSize: 1,
      oneLine: true,
      weight: 500,
      letterSpacing: 0.04,
      color: props.accentColor,
      align,
      fixedSide: true,
      verticalAlign: 'middle',
    });

    const taken = this.#label.textWidth + RULE_GAP_EM * fontSize * (align === 'center' ? 2 : 1);
    const free = width - taken;
    if (!this.#look.hasRules || !this.#label.ready || free < 2 * fontSize) {
      this.#rules.erase();
      return;
    }
    const reach = Math.min(free / 2, MAX_CENTRED_RULE_EM * fontSize);
    // Each runs from beside the text, outward.
    const rules = {
      left: [[taken, width]],
      right: [[free, 0]],
      center: [
        [free / 2, free / 2 - reach],
        [width - free / 2, width - free / 2 + reach],
      ],
    }[align];
    const pixel = 1 / surface.resolution;
    const thickness = Math.max(1, Math.round(fontSize / 36 / pixel)) * pixel;
    const y = Math.round((fontSize * (LINE_HEIGHT_EM / 2 + 0.08)) / pixel) * pixel;
    this.#rules.paint(JSON.stringify(rules), { x: 0, y, width, height: thickness }, (ctx) => {
      for (const [from = 0, to = 0] of rules) {
        const gradient = ctx.createLinearGradient(from, 0, to, 0);
        gradient.addColorStop(0, withOpacity(props.accentColor, 0.75));
        gradient.addColorStop(1, withOpacity(props.accentColor, 0));
        ctx.fillStyle = gradient;
        ctx.fillRect(from, y, to - from, thickness);
      }
    });
  }
}
