import { colord } from 'colord';
import { Container } from 'pixi.js';
import { Label } from '../../drawing';
import type { Size } from '../../widget-api';
import type { Captions } from '../captions';
import type { ListEntry } from '../entry';
import type { LayoutViewContext } from '../layout-view';
import type { CommonProps } from '../props';
import {
  estimateWidth,
  HANGING_INDENT_EM,
  LINE_HEIGHT,
  SECOND_LINE_HEIGHT,
  SECOND_LINE_SCALE,
  secondLineHeight,
} from '../text-width';
import { alignOfNames } from './direction';

export interface NameLabelSpec extends Size {
  entry: ListEntry;
  /** It shrinks from this size if it must. */
  fontSize: number;
  align: CommonProps['align'];
  /** Puts its first line in the middle of a first row of this height. Without it, the whole stands in the middle. */
  firstRowHeight?: number | undefined;
  lit: boolean;
}

const QUIET_ALPHA = 0.74;
const lowerCase = (words: string[]): string[] => words.map((word) => word.toLowerCase());

/** The colour of second lines and legends. */
export function quietColor({ props, surface }: LayoutViewContext): string {
  const color = colord(props.color);
  return surface.highContrast ? props.color : color.alpha(color.alpha() * QUIET_ALPHA).toRgbString();
}

/** A donor's name with its marks and its second line, in a box whose corner is at 0, 0. One can show many names in turn. */
export class NameLabel extends Container {
  readonly #context: LayoutViewContext;
  readonly #captions: Captions;
  readonly #name: Label;
  #secondLine: Label | undefined;
  #entry: ListEntry | undefined;
  #drawKey = '';

  constructor(context: LayoutViewContext, captions: Captions) {
    super();
    this.#context = context;
    this.#captions = captions;
    this.#name = this.addChild(new Label(context.surface));
  }

  /** It costs nothing to call this again with the same. */
  show({ entry, width, height, fontSize, align, firstRowHeight, lit }: NameLabelSpec): void {
    const { props, surface, direction } = this.#context;
    const drawKey = `${width} ${height} ${fontSize} ${align} ${firstRowHeight} ${lit} ${surface.resolution}`;
    if (entry === this.#entry && drawKey === this.#drawKey) return;
    const side = alignOfNames(align, this.#context);
    const style = { font: props.font, align: side, fixedSide: true, minSize: 1 };

    const text = this.#captions.secondLineOf(entry);
    if (text) this.#secondLine ??= this.addChild(new Label(surface));
    const secondLine = this.#secondLine;
    secondLine?.show({
      ...style,
      text,
      box: {
        x: 0,
        y: 0,
        width,
        height: Math.min(height * 0.7, secondLineHeight(estimateWidth(text), fontSize, width)),
      },
      size: fontSize * SECOND_LINE_SCALE,
      italic: true,
      color: lit ? props.accentColor : quietColor(this.#context),
      lineHeight: SECOND_LINE_HEIGHT,
    });

    const nameHeight = height - (secondLine?.textHeight ?? 0);
    this.#name.show({
      ...style,
      text: this.#captions.markedName(entry),
      box: { x: 0, y: 0, width, height: nameHeight },
      size: fontSize,
      weight: props.fontWeight,
      italic: entry.remark,
      color: lit ? props.accentColor : props.color,
      verticalAlign: 'middle',
      lineHeight: LINE_HEIGHT,
      indent: side === (direction === 'rtl' ? 'right' : 'left') ? HANGING_INDENT_EM : 0,
      breakBefore: lowerCase(props.breakBefore),
      breakAfter: lowerCase(props.breakAfter),
    });
    const { textHeight } = this.#name;
    const middleTop = (nameHeight - textHeight) / 2;
    const top = firstRowHeight
      ? Math.min(middleTop, Math.max(0, firstRowHeight - fontSize * LINE_HEIGHT) / 2)
      : middleTop;
    this.#name.y = top - middleTop;
    if (secondLine) secondLine.y = top + textHeight;

    this.#entry = entry;
    this.#drawKey = this.#name.ready && (!text || secondLine?.ready) ? drawKey : '';
  }
}
