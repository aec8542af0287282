// A canvas's colours and typeface, made fit for small text on a phone.
import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { type Colord, colord, extend } from 'colord';
import a11y from 'colord/plugins/a11y';
import { type Canvas, themedColor } from '#canvas';
import { withBasePath } from '#protocol';
import { bundledFonts } from '#widgets';
import { Html } from '../../platform/html';
import { memoize } from '../../platform/memoize';
import { packageFile } from '../../platform/package-files';

extend([a11y]);

const BLACK = colord('#000000');
const WHITE = colord('#ffffff');
/** With this much of fonts, a full page of names still weighs less than 100 KB. */
const MAX_FONT_BYTES = 72_000;
export const FONT_FOLDER = packageFile('dist', 'web', 'assets');
export const FONT_FILE = /^[a-z\d-]+-latin(-ext)?-wght-normal-[\w-]+\.woff2$/;
const SUBSETS = {
  latin: 'U+0-FF,U+131,U+152-153,U+2BB-2BC,U+2000-206F,U+20AC',
  'latin-ext': 'U+100-130,U+132-151,U+154-24F',
};

function blend(from: Colord, to: Colord, share: number): Colord {
  const channel = (key: 'r' | 'g' | 'b'): number => from.rgba[key] + (to.rgba[key] - from.rgba[key]) * share;
  return colord(colord({ r: channel('r'), g: channel('g'), b: channel('b') }).toHex());
}

/** Moves a colour toward black or white, no further than it takes to stand out from `ground`. */
function readable(color: Colord, ground: Colord, contrast: number): Colord {
  const end = ground.contrast(WHITE) > ground.contrast(BLACK) ? WHITE : BLACK;
  for (let share = 0; share < 1; share += 0.04) {
    const moved = blend(color, end, share);
    if (moved.contrast(ground) >= contrast) return moved;
  }
  return end;
}

/** Whatever the theme, every text has the contrast that WCAG asks for, on the ground and on a panel. */
export function paletteOf(canvas: Canvas): Record<string, string> {
  const own = blend(BLACK, colord(themedColor(canvas, canvas.pages[0]?.background ?? canvas.background, 'ground')), 1);
  const isDark = own.contrast(WHITE) > own.contrast(BLACK);
  const ground = readable(own, isDark ? WHITE : BLACK, 9);
  const panel = blend(ground, isDark ? WHITE : BLACK, isDark ? 0.06 : 0.04);
  const ink = readable(colord(canvas.theme.colors.text), panel, 7);
  const accent = readable(colord(canvas.theme.colors.accent), panel, 4.6);
  const muted = readable(blend(ink, ground, 0.28), panel, 4.6);
  const fault = readable(colord('#d8402f'), panel, 4.6);
  const colors = { ground, panel, ink, accent, muted, fault, rule: blend(ground, accent, 0.35) };
  return {
    ...Object.fromEntries(Object.entries(colors).map(([name, color]) => [name, color.toHex()])),
    scheme: isDark ? 'dark' : 'light',
  };
}

/** Only a bundled family is served, since a canvas's own font may not be licensed for the web. */
function fontFaces(family: string): string {
  if (!bundledFonts.some((font) => font === family) || !existsSync(FONT_FOLDER)) return '';
  const files = readdirSync(FONT_FOLDER);
  let bytes = 0;
  return Object.entries(SUBSETS)
    .flatMap(([subset, range]) => {
      const start = `${family.toLowerCase().replaceAll(' ', '-')}-${subset}-wght-normal-`;
      const file = files.find((name) => name.startsWith(start));
      bytes += file ? statSync(join(FONT_FOLDER, file)).size : 0;
      if (!file || bytes > MAX_FONT_BYTES) return [];
      return `@font-face{font-family:Wall;src:url(${withBasePath(`/names/fonts/${file}`)});font-weight:200 900;font-display:swap;unicode-range:${range}}`;
    })
    .join('');
}

/** Nothing that a designer typed goes into it as it is. */
export const themeStyle = memoize((canvas: Canvas): Html => {
  const properties = Object.entries(paletteOf(canvas)).map(([name, value]) => `--${name}:${value}`);
  return new Html(`${fontFaces(canvas.theme.fonts.heading)}:root{${properties.join(';')}}`);
});
