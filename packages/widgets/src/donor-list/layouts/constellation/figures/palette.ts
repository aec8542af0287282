import { type Colord, colord } from 'colord';
import { clamp } from '../../../../widget-api';
import { lerp } from './random';

const RAMP_STEPS = 24;
// In degrees.
const LEAF_HUE = 88;
const LAST_COOL_HUE = 310;
const GOLD_HUE = 42;
const GREEN_HUE = 90;
const MAX_WARMING = 20;

/** A colour for each share from 0 to 1. */
export type Ramp = (share: number) => string;

export interface ThemeColors {
  text: string;
  accent: string;
  ground: string;
}

/** Every colour of a figure, made from three of the theme's. */
export interface Palette extends ThemeColors {
  isDark: boolean;
  /** Donors, from shade to full light. The three differ a little in hue. */
  donors: readonly [Ramp, Ramp, Ramp];
  /** What fills a figure behind the donors, from deep to near. */
  filler: Ramp;
  /** A tile that is nobody's, from shade to light. */
  emptyTile: Ramp;
  /** Wood, from shade to light. */
  bark: Ramp;
  /** Stars, from cool to warm. */
  starlight: Ramp;
  /** The band of a sky: its outskirts, its clouds and its core. */
  nebula: readonly [Colord, Colord, Colord];
}

export function mix(from: string | Colord, to: string | Colord, share: number): Colord {
  const a = colord(from).toRgb();
  const b = colord(to).toRgb();
  return colord({ r: lerp(a.r, b.r, share), g: lerp(a.g, b.g, share), b: lerp(a.b, b.b, share) });
}

/** One of the palette's colours, made translucent. */
export const withAlpha = (color: string, alpha: number): string => colord(color).alpha(alpha).toRgbString();

function ramp(...stops: (string | Colord)[]): Ramp {
  const colors = Array.from({ length: RAMP_STEPS + 1 }, (_, step) => {
    const position = (step / RAMP_STEPS) * (stops.length - 1);
    const from = Math.min(Math.floor(position), stops.length - 2);
    return mix(stops[from] as Colord, stops[from + 1] as Colord, position - from).toHex();
  });
  return (share) => colors[Math.round(clamp(share, 0, 1) * RAMP_STEPS)] as string;
}

/** A colour as light falls on it. Red and brown turn toward gold, but never past it into lime. */
function warmed(color: Colord): Colord {
  const hue = color.hue();
  return color.rotate(hue < GREEN_HUE ? clamp(GOLD_HUE - hue, 0, MAX_WARMING) : MAX_WARMING);
}

export function paletteOf(colors: ThemeColors): Palette {
  const text = colord(colors.text).alpha(1);
  const accent = colord(colors.accent).alpha(1);
  const ground = colord(colors.ground).alpha(1);
  const isDark = text.brightness() > ground.brightness();
  // The cool side of the picture is the darker of ground and text, unless that is a grey.
  const cool = (isDark ? ground : text).toHsl();
  const coolTone = (turn: number, saturation: number, lightness: number): Colord =>
    colord({ h: cool.h + turn, s: Math.min(saturation, cool.s * 2), l: lightness });
  // Foliage on a light ground turns from that hue toward a leaf's: by way of blue from a cool one, and of ochre from a warm one.
  const toLeaf = cool.h > LAST_COOL_HUE ? LEAF_HUE + 360 - cool.h : LEAF_HUE - cool.h;
  const leafTone = (turn: number, saturation: number, lightness: number): Colord =>
    coolTone(clamp(toLeaf, -turn, turn), saturation, lightness);

  function donorRamp(turn: number): Ramp {
    const hue = accent.rotate(turn);
    return isDark
      ? ramp(
          mix(hue.rotate(-9).saturate(0.14).darken(0.3), ground, 0.28),
          hue.saturate(0.12).darken(0.03),
          mix(hue.rotate(2).saturate(0.4), '#ffffff', 0.58),
        )
      : ramp(mix(hue.darken(0.08), text, 0.4), hue.rotate(3), warmed(hue).saturate(0.1).lighten(0.22));
  }

  const wood = mix(accent.desaturate(0.12), isDark ? '#6b5238' : text, isDark ? 0.45 : 0.55);
  return {
    text: text.toHex(),
    accent: accent.toHex(),
    ground: ground.toHex(),
    isDark,
    donors: [donorRamp(-3), donorRamp(0), donorRamp(3)],
    filler: isDark
      ? ramp(
          mix(ground, coolTone(4, 45, 30), 0.16),
          mix(ground, coolTone(0, 38, 32), 0.6),
          mix(mix(ground, coolTone(-14, 34, 42), 0.8), accent, 0.16),
        )
      : ramp(
          mix(ground, leafTone(30, 18, 45), 0.2),
          mix(ground, leafTone(30, 18, 42), 0.34),
          mix(ground, leafTone(36, 20, 38), 0.74),
          mix(ground, leafTone(56, 18, 46), 0.64),
          mix(mix(ground, leafTone(80, 22, 56), 0.52), accent.rotate(30), 0.08),
        ),
    emptyTile: isDark
      ? ramp(mix(ground, accent.saturate(0.3).darken(0.1), 0.26), mix(ground, accent.saturate(0.3).darken(0.1), 0.54))
      : ramp(mix(ground, accent.saturate(0.2), 0.46), mix(ground, accent.saturate(0.2), 0.14)),
    bark: isDark
      ? ramp(mix(wood.darken(0.26), ground, 0.35), wood.darken(0.1), mix(wood, accent, 0.7).lighten(0.04))
      : ramp(mix(wood, text, 0.35), mix(wood, ground, 0.14), mix(wood, ground, 0.5)),
    starlight: isDark
      ? ramp(mix(coolTone(0, 80, 78), text, 0.3), text, mix(text, accent, 0.5), accent.saturate(0.2).lighten(0.06))
      : ramp(coolTone(0, 50, 42), text, text, accent),
    nebula: isDark
      ? [coolTone(-8, 62, 42), mix(coolTone(24, 46, 62), accent, 0.16), mix(accent.saturate(0.2), text, 0.55)]
      : [coolTone(0, 42, 66), coolTone(24, 36, 68), mix(warmed(accent).lighten(0.2), ground, 0.6)],
  };
}
