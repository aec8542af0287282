import { readFile } from 'node:fs/promises';
import { type Colord, colord, extend } from 'colord';
import a11y from 'colord/plugins/a11y';
import { appendTo } from '#donors';
import type { Palette } from '#protocol';

extend([a11y]);

const SAMPLE_SIDE_PX = 96;
const OPAQUE = 200;
const PLATES = ['#ffffff', '#14181a'];
/** Under this contrast, a part of a logo is lost on its ground. */
const MIN_LOGO_CONTRAST = 2.3;
/** A plate must save this much more of a logo than the wall's own colour does. */
const MIN_SHARE_SAVED = 0.1;
/** A plate that is nearly the wall's colour only looks like a mistake. */
const MIN_PLATE_CONTRAST = 1.25;
const MIN_ACCENT_CONTRAST = 4.6;
const MIN_CHROMA = 36;
const MIN_COLOR_SHARE = 0.03;
const MIN_HUE_DISTANCE = 28;
/** From orange to yellow. Made darker, these turn to mud. */
const GOLDEN_HUES = { from: 22, to: 72 };
const BRONZE_HUE = 34;

export interface Logo {
  /** In the canvas's folder. */
  path: string;
  /** Width over height. */
  shape: number;
  /** The colour of its corner, if it has no clear part. */
  ground: string | undefined;
  /** Its colours, each with its share of what is drawn, the commonest first. */
  inks: { color: Colord; share: number }[];
}

export async function readLogo(file: string, path: string): Promise<Logo> {
  const { default: sharp } = await import('sharp');
  const { data, info } = await sharp(await readFile(file))
    .autoOrient()
    .resize(SAMPLE_SIDE_PX, SAMPLE_SIDE_PX, { fit: 'inside', kernel: 'nearest' })
    .toColourspace('srgb')
    .ensureAlpha()
    .raw()
    .toBuffer({ resolveWithObject: true });
  const pixels = Array.from({ length: info.width * info.height }, (_, at) => {
    const [r = 0, g = 0, b = 0, alpha = 0] = data.subarray(at * 4);
    return alpha < OPAQUE ? [] : { r, g, b };
  }).flat();
  const alike = new Map<string, typeof pixels>();
  for (const pixel of pixels) appendTo(alike, [pixel.r >> 5, pixel.g >> 5, pixel.b >> 5].join(), pixel);
  const inks = [...alike.values()]
    .sort((a, b) => b.length - a.length)
    .map((group) => ({ color: colord(group[group.length >> 1] ?? ''), share: group.length / pixels.length }));
  const isSolid = pixels.length === info.width * info.height;
  return { path, shape: info.width / info.height, inks, ground: isSolid ? colord(pixels[0] ?? '').toHex() : undefined };
}

/** The colour that a logo needs behind it, if the wall's will not do. Most are drawn for white paper, and some for black. */
export function plateFor({ inks, ground }: Logo, wall: string): string | undefined {
  if (ground) return ground;
  const lostOn = (behind: string): number =>
    inks.reduce((sum, { color, share }) => sum + (color.contrast(behind) < MIN_LOGO_CONTRAST ? share : 0), 0);
  const best = PLATES.reduce((one, other) => (lostOn(other) < lostOn(one) ? other : one));
  const isOfUse = lostOn(best) < lostOn(wall) - MIN_SHARE_SAVED && colord(best).contrast(wall) >= MIN_PLATE_CONTRAST;
  return isOfUse ? best : undefined;
}

/** Its colours that are no greys, one for each hue. */
function huesOf({ inks }: Logo): Colord[] {
  const found: Colord[] = [];
  for (const { color, share } of inks) {
    const { r, g, b } = color.toRgb();
    const isNew = found.every((other) => 180 - Math.abs(Math.abs(other.hue() - color.hue()) - 180) > MIN_HUE_DISTANCE);
    if (share >= MIN_COLOR_SHARE && Math.max(r, g, b) - Math.min(r, g, b) >= MIN_CHROMA && isNew) found.push(color);
  }
  return found;
}

const isGolden = (color: Colord): boolean => color.hue() >= GOLDEN_HUES.from && color.hue() <= GOLDEN_HUES.to;

/** The colour, made lighter or darker until letters in it can be read. Gold darkens to bronze, and not to olive. */
function legibleOn(surface: string, color: Colord): string {
  const isDark = colord(surface).isDark();
  let ink = color;
  if (!isDark && isGolden(ink) && ink.contrast(surface) < MIN_ACCENT_CONTRAST)
    ink = ink.hue(Math.min(ink.hue(), BRONZE_HUE));
  while (ink.contrast(surface) < MIN_ACCENT_CONTRAST) ink = isDark ? ink.lighten(0.02) : ink.darken(0.02);
  return ink.toHex();
}

/** A design's palette in a logo's hues. It stays as light or as dark as it was, and a logo of greys changes nothing. */
export function paletteFrom(logo: Logo, own: Palette): Palette {
  const hues = huesOf(logo);
  const [main] = hues;
  if (!main) return own;
  const isDark = colord(own.surface).isDark();
  const deepest = hues.reduce((one, other) => (other.luminance() < one.luminance() ? other : one));
  // Gold makes no ground, so it is set on the design's own.
  if (isGolden(deepest))
    return { ...own, accent: legibleOn(own.surface, main), third: isDark ? own.third : main.toHex() };
  const tone = (saturation: number, l: number): string =>
    colord({ h: deepest.hue(), s: Math.min(saturation, deepest.toHsl().s), l }).toHex();
  const surface = isDark ? tone(55, 10) : tone(30, 97);
  const legible = hues.find((color) => color.contrast(surface) >= 3) ?? (isDark ? main : deepest);
  const [second, third] = hues.filter((color) => color !== legible);
  const shade = (of: Colord, l: number): Colord => colord({ ...of.toHsl(), l });
  return {
    surface,
    text: isDark ? tone(30, 95) : tone(40, 13),
    accent: legibleOn(surface, legible),
    second: (second ?? shade(legible, isDark ? 30 : 62).desaturate(0.2)).toHex(),
    third: (third ?? shade(isDark ? legible : (second ?? legible), 74)).toHex(),
  };
}
