import { colord } from 'colord';
import type { CellStyle } from '#donors';
import { isFilled } from '../rows';

/** A row lower than this cannot be read on the screen, and counts as hidden. */
export const MIN_ROW_POINTS = 2;

const PLAIN: CellStyle = {};

export const flag = (isOn: unknown): true | undefined => (isOn ? true : undefined);

/** Excel's colours by index, unless a workbook has a palette of its own. The first eight are repeated. */
export const DEFAULT_PALETTE: readonly string[] = `
  000000 ffffff ff0000 00ff00 0000ff ffff00 ff00ff 00ffff 000000 ffffff ff0000 00ff00 0000ff ffff00 ff00ff 00ffff
  800000 008000 000080 808000 800080 008080 c0c0c0 808080 9999ff 993366 ffffcc ccffff 660066 ff8080 0066cc ccccff
  000080 ff00ff ffff00 00ffff 800080 800000 008080 0000ff 00ccff ccffff ccffcc ffff99 99ccff ff99cc cc99ff ffcc99
  3366ff 33cccc 99cc00 ffcc00 ff9900 ff6600 666699 969696 003366 339966 003300 333300 993300 993366 333399 333333`
  .trim()
  .split(/\s+/);

/** From `rrggbb`, `#rrggbb` or `aarrggbb`. */
export const hexColor = (text: string | undefined): string | undefined =>
  /^(?:#|[\da-f]{2})?([\da-f]{6})$/i.exec(text ?? '')?.[1]?.toLowerCase();

/** Lightens a colour by a tint above 0, and darkens it by one below. */
export function tinted(color: string | undefined, tint: number): string | undefined {
  if (!color || !tint) return color;
  const base = colord(`#${color}`);
  const { r, g, b } = base.toRgb();
  const lightness = (Math.max(r, g, b) + Math.min(r, g, b)) / 510;
  return hexColor(base.lighten(tint * (tint < 0 ? lightness : 1 - lightness)).toHex());
}

/** The style of a text whose parts differ. A strike or a colour counts in any part, bold and italic only in all. */
export function styleOfRuns(runs: readonly CellStyle[]): CellStyle | undefined {
  if (runs.length < 2) return runs[0];
  return {
    struck: flag(runs.some((run) => run.struck)),
    bold: flag(runs.every((run) => run.bold)),
    italic: flag(runs.every((run) => run.italic)),
    color: runs.find(({ color }) => color && color !== '000000')?.color,
    fill: runs.find(({ fill }) => fill && fill !== 'ffffff')?.fill,
  };
}

/** A cell's style with what its text adds. */
export function overlay(base: CellStyle | undefined, added: CellStyle | undefined): CellStyle | undefined {
  if (!base || !added) return base ?? added;
  return { ...base, ...Object.fromEntries(Object.entries(added).filter(([, value]) => value)) };
}

/** Text that comes in pieces, each with a style. */
export class RichText {
  text = '';
  readonly #runs = new Set<CellStyle>();

  add(piece: string, style: CellStyle = PLAIN): void {
    this.text += piece;
    if (isFilled(piece)) this.#runs.add(style);
  }

  append(separator: string, other: RichText): void {
    this.text += (this.text && other.text && separator) + other.text;
    for (const run of other.#runs) this.#runs.add(run);
  }

  get style(): CellStyle | undefined {
    return styleOfRuns([...this.#runs]);
  }
}
