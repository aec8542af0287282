import { Container } from 'pixi.js';
import { Painting, typeset } from '../../../drawing';
import { inset, type Size } from '../../../widget-api';
import type { Captions } from '../../captions';
import type { IdentifiedDonor, ListEntry } from '../../entry';
import type { LayoutViewContext } from '../../layout-view';
import { NameLabel, type PageItem, type Plate } from '../../parts';
import { LINE_HEIGHT, SECOND_LINE_HEIGHT, SECOND_LINE_SCALE } from '../../text-width';
import type { Artwork } from './artwork';
import { withAlpha } from './figures/palette';
import type { Geometry } from './geometry';
import type { ConstellationProps } from './manifest';
import { type Anchor, nearestPointIn } from './plaque-placement';

const PADDING_EM = { x: 0.6, y: 0.3 };

/** A name that has surfaced. Its box is its plaque. */
export interface CalloutItem extends IdentifiedDonor, PageItem {
  entry: ListEntry;
  anchor: Anchor;
  artwork: Artwork;
  fontSize: number;
  /** It is highlighted, or has just arrived. */
  isStrong: boolean;
  alpha: number;
}

/** The size of a donor's plaque, or undefined while its fonts are on their way. */
export function measurePlaque(
  { props, surface }: LayoutViewContext,
  captions: Captions,
  entry: ListEntry,
  { fontSize, cell, gap }: Geometry,
): Size | undefined {
  const padding = { x: 2 * PADDING_EM.x * fontSize, y: 2 * PADDING_EM.y * fontSize };
  const maxWidth = cell.width - gap - padding.x;
  const { font, fontWeight: weight, breakBefore, breakAfter } = props;
  const name = typeset(
    surface,
    [{ text: captions.markedName(entry) }],
    { font, size: fontSize, weight, breakBefore, breakAfter },
    maxWidth,
  );
  const text = captions.secondLineOf(entry);
  const second = text
    ? typeset(surface, [{ text }], { font, size: fontSize * SECOND_LINE_SCALE, italic: true }, maxWidth)
    : { lines: [], ready: true };
  if (!name.ready || !second.ready) return undefined;
  const width = Math.max(...[...name.lines, ...second.lines].map((line) => line.width));
  const height =
    (name.lines.length * LINE_HEIGHT + second.lines.length * SECOND_LINE_SCALE * SECOND_LINE_HEIGHT) * fontSize;
  return {
    width: Math.min(Math.ceil(width + padding.x) + 2, cell.width - gap),
    height: Math.min(Math.ceil(height + padding.y), cell.height - gap),
  };
}

/** A plaque with a donor's name, their lit mark, and a line between the two. */
export class Callout extends Container implements Plate<CalloutItem> {
  readonly #context: LayoutViewContext;
  readonly #content = this.addChild(new Container());
  readonly #pointer: Painting;
  readonly #plaque: Painting;
  readonly #label: NameLabel;

  constructor(context: LayoutViewContext<ConstellationProps>, captions: Captions) {
    super();
    this.#context = context;
    this.#pointer = this.#content.addChild(new Painting(context.surface));
    this.#plaque = this.#content.addChild(new Painting(context.surface));
    // A lit plaque takes the accent colour, and its name that of the ground.
    const props = { ...context.props, accentColor: withAlpha(context.props.groundColor, 1) };
    this.#label = this.#content.addChild(new NameLabel({ ...context, props }, captions));
  }

  show(item: CalloutItem, lit: boolean): void {
    const { box, entry, fontSize, isStrong } = item;
    this.#content.alpha = item.alpha;
    this.#content.visible = item.alpha > 0;
    this.#paintPointer(item);
    this.#paintPlaque(item, lit || isStrong);
    const text = inset({ ...box, x: 0, y: 0 }, PADDING_EM.x * fontSize, PADDING_EM.y * fontSize * 0.8);
    this.#label.position.set(text.x, text.y);
    this.#label.show({
      entry,
      width: text.width,
      height: text.height,
      fontSize,
      align: 'center',
      lit: lit || isStrong,
    });
  }

  #paintPointer(item: CalloutItem): void {
    const { box, anchor, artwork, isStrong } = item;
    const end = nearestPointIn(inset(box, 4), anchor);
    const reach = anchor.radius * (isStrong ? 4 : 2);
    const x = Math.min(anchor.x - reach, end.x - 4);
    const y = Math.min(anchor.y - reach, end.y - 4);
    const width = Math.max(anchor.x + reach, end.x + 4) - x;
    const height = Math.max(anchor.y + reach, end.y + 4) - y;
    const key = `${anchor.x} ${anchor.y} ${anchor.radius} ${isStrong}`;
    this.#pointer.paint(key, { x: x - box.x, y: y - box.y, width, height }, (ctx) => {
      const { ground, accent } = artwork.palette;
      const share = Math.min(1, anchor.radius / Math.hypot(end.x - anchor.x, end.y - anchor.y));
      ctx.translate(-box.x, -box.y);
      ctx.moveTo(anchor.x + (end.x - anchor.x) * share, anchor.y + (end.y - anchor.y) * share);
      ctx.lineTo(end.x, end.y);
      // A dark edge keeps the line clear of leaves in its own colour.
      ctx.strokeStyle = withAlpha(ground, 0.85);
      ctx.lineWidth = 6 * artwork.unit;
      ctx.stroke();
      ctx.strokeStyle = accent;
      ctx.lineWidth = Math.max(1, 1.6 * artwork.unit);
      ctx.stroke();
      artwork.paintHalo(ctx, anchor, isStrong);
      artwork.paintMark(ctx, item);
    });
  }

  #paintPlaque({ box, fontSize, artwork }: CalloutItem, lit: boolean): void {
    const { props, surface } = this.#context;
    const own = { ...box, x: 0, y: 0 };
    this.#plaque.paint(String(lit), inset(own, -1), (ctx) => {
      ctx.lineWidth = Math.max(1, fontSize / (surface.highContrast ? 12 : 26));
      const { x, y, width, height } = inset(own, ctx.lineWidth / 2);
      ctx.roundRect(x, y, width, height, fontSize * 0.22);
      ctx.fillStyle = lit
        ? artwork.palette.accent
        : withAlpha(artwork.palette.ground, surface.highContrast ? 1 : artwork.plaqueOpacity);
      ctx.fill();
      ctx.strokeStyle = withAlpha(props.accentColor, lit || surface.highContrast ? 1 : 0.7);
      ctx.stroke();
    });
  }
}
