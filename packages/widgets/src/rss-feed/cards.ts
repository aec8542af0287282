import { Container } from 'pixi.js';
import { Label, Panel, withOpacity } from '../drawing';
import { type Box, type FeedItem, inset, type ViewContext } from '../widget-api';
import type { manifest } from './manifest';

type Context = Pick<ViewContext<typeof manifest>, 'props' | 'size' | 'surface'>;

/** Side by side in a wide frame, else one above another. */
export function cardBoxes({ props, size }: Context, count: number): Box[] {
  const gap = props.fontSize * 0.6;
  const horizontal = size.width / count > size.height;
  const step = ((horizontal ? size.width : size.height) + gap) / count;
  return Array.from({ length: count }, (_, index) =>
    horizontal
      ? { x: index * step, y: 0, width: step - gap, height: size.height }
      : { x: 0, y: index * step, width: size.width, height: step - gap },
  );
}

/** As many whole words as will roughly fit. */
function truncate(text: string, { width, height }: Box, size: number): string {
  const maxCharacters = Math.floor(height / (size * 1.3)) * Math.floor(width / (size * 0.52));
  return text.length <= maxCharacters
    ? text
    : maxCharacters > 20
      ? `${text
          .slice(0, maxCharacters - 1)
          .replace(/\s+\S*$/, '')
          .toWellFormed()}…`
      : '';
}

export class Card extends Container {
  readonly update: () => void;

  constructor({ props, surface }: Context, item: FeedItem, box: Box) {
    super();
    const panel = this.addChild(new Panel(surface));
    const date = this.addChild(new Label(surface));
    const title = this.addChild(new Label(surface));
    const summary = this.addChild(new Label(surface));
    const { font, fontSize: em, color } = props;
    const inner = inset(box, props.background ? Math.min(em * 0.7, box.height * 0.1) : 0);
    const roomy = inner.height > em * 3;
    const day = item.time && roomy ? new Date(item.time).toLocaleDateString(surface.locale, { dateStyle: 'long' }) : '';
    const below = (top: number): Box => ({ ...inner, y: inner.y + top, height: inner.height - top });

    this.update = () => {
      panel.show({ box, fill: props.background, radius: props.radius });
      date.show({ text: day, box: inner, font, size: em * 0.6, weight: 600, color: props.accentColor });
      const top = day ? em * 0.9 : 0;
      const verticalAlign = roomy ? 'top' : 'middle';
      title.show({
        text: item.title,
        box: below(top),
        font,
        size: em,
        minSize: em * 0.5,
        weight: 600,
        lineHeight: 1.15,
        verticalAlign,
        color,
      });
      const rest = below(top + title.textHeight + em * 0.25);
      const text = roomy ? truncate(item.summary, rest, em * 0.72) : '';
      summary.show({
        text,
        box: rest,
        font,
        size: em * 0.72,
        minSize: em * 0.5,
        lineHeight: 1.3,
        color: withOpacity(color, 0.8),
      });
    };
  }
}
