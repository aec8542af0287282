import { colord } from 'colord';
import { type Canvas, manifestOf, themedColor, themedProps, type Widget } from '#canvas';
import type { A11yOptions } from '#runtime';
import {
  type ColorRole,
  clamp,
  contains,
  type Direction,
  directionOf,
  mapFields,
  type Words,
  wordsFor,
} from '#widgets';

const LARGE_TEXT_SCALE = 1.35;
const MAX_TEXT_SCALE = 1.7;
const BACKDROP_OPACITY = 0.15;

const onDark = { ink: '#ffffff', accent: '#ffe14d', ground: '#000000' };
const onLight = { ink: '#000000', accent: '#0030a8', ground: '#ffffff' };

/** How a canvas is drawn on one screen: by its theme, and by what a visitor has asked for. */
export class ResolvedTheme {
  readonly words: Words;
  readonly direction: Direction;
  readonly highContrast: boolean;
  readonly textScale: number;
  /** Equal whenever two resolved themes draw alike. */
  readonly key: string;
  /** Changes when the same font would be drawn differently: its family has other files, or one has come late. */
  readonly fontsKey: string;
  readonly #canvas: Canvas;
  readonly #contrast: typeof onDark;

  constructor(canvas: Canvas, { highContrast, largeText, reach }: A11yOptions, lateFonts: number) {
    const { theme, words, locale, background } = canvas;
    this.#canvas = canvas;
    // A light canvas stays light, or its dark icons would vanish.
    this.#contrast = colord(themedColor(canvas, background, 'ground')).isDark() ? onDark : onLight;
    this.words = wordsFor(locale, words);
    this.direction = directionOf(locale);
    this.highContrast = highContrast;
    // Reach shrinks the whole picture, which would leave large text smaller than the usual.
    this.textScale = largeText ? clamp(reach ? 1 / canvas.reach : 1, LARGE_TEXT_SCALE, MAX_TEXT_SCALE) : 1;
    this.fontsKey = JSON.stringify([theme.families, lateFonts]);
    this.key = JSON.stringify([theme, lateFonts, words, locale, highContrast && this.#contrast, this.textScale]);
  }

  color(value: string, role: ColorRole): string {
    const themed = themedColor(this.#canvas, value, role);
    return this.highContrast && role !== 'fixed' && colord(themed).alpha() > 0 ? this.#contrast[role] : themed;
  }

  props(widget: Widget): Widget['props'] {
    return mapFields(manifestOf(widget).props, themedProps(this.#canvas, widget), ({ field, value }) => {
      if (field.kind === 'color') return this.color(String(value), field.role);
      return field.kind === 'fontSize' ? Number(value) * this.textScale : value;
    });
  }

  /** `siblings` are the widgets of its page. */
  opacity(widget: Widget, siblings: readonly Widget[]): number {
    if (!this.highContrast || widget.opacity === 0) return widget.opacity;
    if (!manifestOf(widget).pictorial) return 1;
    const isBackdrop = siblings.slice(siblings.indexOf(widget) + 1).some((other) => {
      const { layer, pictorial } = manifestOf(other);
      return (
        !layer &&
        !pictorial &&
        !other.hidden &&
        contains(widget, { x: other.x + other.width / 2, y: other.y + other.height / 2 })
      );
    });
    return isBackdrop ? Math.min(widget.opacity, BACKDROP_OPACITY) : widget.opacity;
  }
}
