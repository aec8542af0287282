import { Container } from 'pixi.js';
import { faint, Label, Panel } from '../drawing';
import { type Box, type FeedItem, inset, type ViewContext } from '../seam';
import type { manifest } from './manifest';

type Context = Pick<ViewContext<typeof manifest>, 'props' | 'size' | 'surface'>;

/** Side by side in a wide frame, else one above another. */
export function cardBoxes({ props, size }: Context, count: number): Box[] {
  const gap = props.fontSize * 0.6;
  const across = size.width / count > size.height;
  const step = ((across ? size.width : size.height) + gap) / count;
  return Array.from({ length: count }, (_, at) =>
    across
      ? { x: at * step, y: 0, width: step - gap, height: size.height }
      : { x: 0, y: at * step, width: size.width, height: step - gap },
  );
}

/** As many whole words as will roughly fit. */
function shortened(text: string, { width, height }: Box, size: number): string {
  const room = Math.floor(height / (size * 1.3)) * Math.floor(width / (size * 0.52));
  return text.length <= room
    ? text
    : room > 20
      ? `${text
          .slice(0, room - 1)
          .replace(/\s+\S*$/, '')
          .toWellFormed()}…`
      : '';
}

export class Card extends Container {
  readonly update: () => void;

  constructor({ props, surface }: Context, item: FeedItem, box: Box) {
    super();
    const panel = this.addChild(new Panel(surface));
    const [date, title, summary] = [1, 2, 3].map(() => this.addChild(new Label(surface))) as [Label, Label, Label];
    const { font, fontSize: em, color } = props;
    const room = inset(box, props.background ? Math.min(em * 0.7, box.height * 0.1) : 0);
    const roomy = room.height > em * 3;
    const day = item.time && roomy ? new Date(item.time).toLocaleDateString(surface.locale, { dateStyle: 'long' }) : '';
    const below = (top: number): Box => ({ ...room, y: room.y + top, height: room.height - top });

    this.update = () => {
      panel.show({ box, fill: props.background, radius: props.radius });
      date.show({ text: day, box: room, font, size: em * 0.6, weight: 600, color: props.accentColor });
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
      const text = roomy ? shortened(item.summary, rest, em * 0.72) : '';
      summary.show({
        text,
        box: rest,
        font,
        size: em * 0.72,
        minSize: em * 0.5,
        lineHeight: 1.3,
        color: faint(color, 0.8),
      });
    };
  }
}
