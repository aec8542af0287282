import { colord } from 'colord';
import { Container } from 'pixi.js';
import { Label, Painting, Tween } from '../drawing';
import { type Box, clamp, inset, type Span, type Surface } from '../widget-api';
import { panesOf } from './panes';
import type { CommonProps } from './props';

const FADE_SECONDS = 0.9;
/** A list that is shallower than this, such as a ticker, only lights the name. */
const MIN_AREA_HEIGHT_PX = 240;

/** In the half of the list that the lit name is not in, and on one screen of a wall of several. */
function plaqueBox(area: Box, lit: Box, bezels: readonly Span[]): Box {
  const centre = lit.x + lit.width / 2;
  const panes = panesOf(area, bezels) ?? [];
  const { from = area.x, to = area.x + area.width } = panes.find((pane) => centre <= pane.to) ?? panes.at(-1) ?? {};
  const height = Math.min(area.height * 0.38, (to - from) * 0.34);
  const width = Math.min(to - from, height * 7);
  const isAbove = lit.y + lit.height / 2 > area.y + area.height / 2;
  const [top, bottom] = isAbove ? [area.y, lit.y] : [lit.y + lit.height, area.y + area.height];
  const y = clamp((top + bottom - height) / 2, area.y, area.y + area.height - height);
  return { x: (from + to - width) / 2, y, width, height };
}

export interface Visit {
  name: string;
  level: string;
  /** Where the name stands in the list. */
  box: Box;
}

/** The visitor's name, large enough to be read in a photograph, on a plate in the accent colour. */
export class VisitPlaque extends Container {
  readonly #props: CommonProps;
  readonly #area: Box;
  readonly #bezels: readonly Span[];
  readonly #fade: Tween;
  readonly #plate: Painting;
  readonly #level: Label;
  readonly #name: Label;

  constructor(surface: Surface, props: CommonProps, area: Box, bezels: readonly Span[]) {
    super();
    this.#props = props;
    this.#area = area;
    this.#bezels = bezels;
    this.#fade = new Tween(surface, FADE_SECONDS, 0);
    this.#plate = this.addChild(new Painting(surface));
    this.#level = this.addChild(new Label(surface));
    this.#name = this.addChild(new Label(surface));
  }

  /** Returns whether it wants the next frame. */
  show(visit: Visit | undefined, now: number): boolean {
    const isShown = visit !== undefined && this.#area.height >= MIN_AREA_HEIGHT_PX;
    if (isShown) this.#paint(visit);
    this.#fade.setTarget(isShown ? 1 : 0, now);
    this.alpha = this.#fade.valueAt(now);
    this.visible = this.alpha > 0;
    return this.#fade.isMoving(now);
  }

  #paint({ name, level, box: lit }: Visit): void {
    const { accentColor, font } = this.#props;
    const box = plaqueBox(this.#area, lit, this.#bezels);
    const { x, y, width, height } = box;
    const metal = colord(accentColor).alpha(1);
    const color = metal.isLight() ? metal.darken(0.5).toHex() : '#ffffff';
    this.#plate.paint(accentColor, box, (ctx) => {
      const sheen = ctx.createLinearGradient(x, y, x + width * 0.4, y + height * 2);
      sheen.addColorStop(0, metal.lighten(0.08).toHex());
      sheen.addColorStop(1, metal.darken(0.04).toHex());
      ctx.fillStyle = sheen;
      ctx.beginPath();
      ctx.roundRect(x, y, width, height, height * 0.04);
      ctx.fill();
      const rule = inset(box, height * 0.06);
      ctx.strokeStyle = color;
      ctx.globalAlpha = 0.55;
      ctx.lineWidth = Math.max(1.5, height * 0.006);
      ctx.strokeRect(rule.x, rule.y, rule.width, rule.height);
    });
    const inner = inset(box, height * 0.13);
    const levelHeight = level ? inner.height * 0.22 : 0;
    const look = { font, color, align: 'center', verticalAlign: 'middle', lineHeight: 1.08 } as const;
    this.#name.show({
      ...look,
      text: name,
      box: { ...inner, height: inner.height - levelHeight },
      size: height * 0.38,
      minSize: height * 0.08,
      weight: 500,
    });
    this.#level.show({
      ...look,
      text: level,
      box: { ...inner, y: inner.y + inner.height - levelHeight, height: levelHeight },
      size: height * 0.13,
      minSize: height * 0.05,
      italic: true,
    });
  }
}
