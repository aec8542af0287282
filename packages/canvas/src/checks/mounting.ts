// What follows from a screen's real size and place. docs/reference/checks.md says where each threshold comes from.
import { type Box, buttonOutputs, type Point, type Turn } from '#widgets';
import { hostWidgetOf, manifestOf, wiresIn } from '../outline';
import type { Canvas, Page, Widget } from '../schema';
import { widgetsOn } from '../underlays';
import type { CheckContext } from './context';

const LOWEST_REACH_INCHES = 15;
const HIGHEST_REACH_INCHES = 48;
const MIN_TARGET_INCHES = 44 / 96;
/** The height of a capital over the viewing distance: 15 minutes of arc. */
const MIN_LETTER_RATIO = 0.004;
/** The height of a capital over the font size, in a usual typeface. */
const CAPITAL_EM = 0.66;
const WORDS_PER_SECOND = 3;

/** Undefined unless the canvas says how its screen is mounted. */
export function pixelsPerInch({ width, height, mounting }: Canvas): number | undefined {
  return mounting && Math.hypot(width, height) / mounting.diagonalInches;
}

/** What is wrong with letters of a font size, if anything. */
export function letterSizeFault(canvas: Canvas, fontSize: number): string | undefined {
  const { viewingFeet = 0 } = canvas.mounting ?? {};
  const least = Math.ceil((viewingFeet * 12 * MIN_LETTER_RATIO * (pixelsPerInch(canvas) ?? 0)) / CAPITAL_EM);
  if (Math.round(fontSize) >= least) return undefined;
  return `its letters are too small to read from ${viewingFeet} ft. Their size is ${Math.round(fontSize)}, and needs to be ${least}.`;
}

/** Where a page's corner is on the screen. */
function originOf(canvas: Canvas, page: Page, seen: Page[] = []): Point {
  const host = hostWidgetOf(canvas, page);
  const outer = host && canvas.pages.find(({ widgets }) => widgets.includes(host));
  if (!host || !outer || seen.includes(outer)) return { x: 0, y: 0 };
  const { x, y } = originOf(canvas, outer, [...seen, page]);
  return { x: x + host.x, y: y + host.y };
}

/** One button needs only a fingertip of it within reach, and a widget of many needs all of itself there. */
function reachFault(canvas: Canvas, { y, height }: Box, hasManyButtons: boolean): string | undefined {
  const perInch = pixelsPerInch(canvas) ?? 1;
  const inchesAt = (down: number): number => (canvas.mounting?.floorInches ?? 0) + (canvas.height - down) / perInch;
  const [low, high] = [inchesAt(y + height), inchesAt(y)];
  const needed = hasManyButtons ? high - low : Math.min(high - low, MIN_TARGET_INCHES);
  const tooHigh = low + needed - HIGHEST_REACH_INCHES;
  const tooLow = LOWEST_REACH_INCHES - (high - needed);
  if (tooHigh <= 0 && tooLow <= 0) return undefined;
  const pixels = Math.ceil(Math.max(tooHigh, tooLow) * perInch - 1e-6);
  const advice =
    needed > HIGHEST_REACH_INCHES - LOWEST_REACH_INCHES
      ? 'Make it less tall.'
      : `Move it ${tooHigh > 0 ? 'down' : 'up'} by ${pixels} pixels.`;
  return `it is ${low.toFixed(1)} to ${high.toFixed(1)} inches above the floor, and a seated visitor reaches from ${LOWEST_REACH_INCHES} to ${HIGHEST_REACH_INCHES}. ${advice}`;
}

function targetFault(canvas: Canvas, { width, height }: Box): string | undefined {
  const least = Math.ceil(MIN_TARGET_INCHES * (pixelsPerInch(canvas) ?? 0));
  if (Math.min(width, height) >= least) return undefined;
  return `it is too small for a finger on this screen. Make it at least ${least} pixels each way.`;
}

/** A variable counts as one word. */
function wordsOn(canvas: Canvas, id: string): number {
  const page = canvas.pages.find((one) => one.id === id);
  const texts = (page ? widgetsOn(canvas, page) : []).flatMap((widget) =>
    widget.hidden ? [] : String(widget.props[manifestOf(widget).inlineEditProp ?? ''] ?? ''),
  );
  const plain = texts.join(' ').replace(/\$\{[^}]*\}/g, 'word');
  const segments = new Intl.Segmenter(canvas.locale, { granularity: 'word' }).segment(
    plain.replace(/<\/?[biu]>/gi, ''),
  );
  return [...segments].filter(({ isWordLike }) => isWordLike).length;
}

/** What is wrong with the time that visitors have to read something, if anything. */
export function readingTimeFault(canvas: Canvas, { seconds, page = '', names = 0 }: Turn): string | undefined {
  const words = names || wordsOn(canvas, page);
  const needed = Math.ceil(words / WORDS_PER_SECOND);
  if (seconds === 0 || seconds >= needed) return undefined;
  const shown = Math.floor(seconds * 10) / 10;
  return `it shows ${words} ${names ? 'names' : 'words'} for ${shown} s, and reading them takes ${needed} s.`;
}

/** The size that it sets its letters in, or that they may shrink to where it fits them itself. */
function fontSizeOf(widget: Widget): unknown {
  const { unusedProps, inlineEditProp = '' } = manifestOf(widget);
  if (widget.props[inlineEditProp] === '') return undefined;
  return widget.props[unusedProps?.(widget.props).includes('fontSize') ? 'minFontSize' : 'fontSize'];
}

export function checkMounting({ canvas, report }: CheckContext): void {
  if (!canvas.mounting) return;
  const tapped = new Set(wiresIn(canvas).flatMap(({ from, output }) => (output in buttonOutputs ? from : [])));
  for (const page of canvas.pages) {
    const origin = originOf(canvas, page);
    for (const widget of page.widgets.filter(({ hidden }) => !hidden)) {
      const warn = (message: string | undefined, ...path: (string | number)[]): unknown =>
        message && report('warning', { widget, part: widget, path }, message);
      const { hasButtons = false, turns } = manifestOf(widget);
      if (hasButtons || tapped.has(widget.id)) {
        warn(reachFault(canvas, { ...widget, y: origin.y + widget.y }, hasButtons), 'y');
        warn(targetFault(canvas, widget), 'height');
      }

      const fontSize = fontSizeOf(widget);
      if (typeof fontSize === 'number') warn(letterSizeFault(canvas, fontSize), 'props', 'fontSize');

      for (const turn of turns?.(widget.props, widget) ?? [])
        warn(readingTimeFault(canvas, turn), 'props', ...turn.path);
    }
  }
}
