import type { CellStyle } from '#donors';
import type { Attributes } from '../xml';
import { type CellFormat, cellFormat } from './number-formats';
import { DEFAULT_PALETTE, flag, hexColor, tinted } from './styles';
import type { Zip } from './zip';

export type ColorResolver = (attributes: Attributes) => string | undefined;

const STYLES = 'xl/styles.xml';
/** In the order by which cells count them, which is not the theme's own. */
const THEME_COLORS = 'lt1 dk1 lt2 dk2 accent1 accent2 accent3 accent4 accent5 accent6 hlink folHlink'.split(' ');

function readTheme(zip: Zip): (string | undefined)[] {
  const colors: (string | undefined)[] = [];
  let slot = -1;
  zip.visitIfPresent(zip.names.find((name) => /^xl\/theme\/[^/]+\.xml$/.test(name)) ?? '', {
    open(tag, { val, lastClr }) {
      if (slot >= 0) colors[slot] ??= hexColor(lastClr ?? val);
      slot = THEME_COLORS.indexOf(tag);
    },
  });
  colors[0] ??= 'ffffff';
  return colors;
}

export function readColors(zip: Zip): ColorResolver {
  const themeColors = readTheme(zip);
  const own = zip.elements(STYLES, 'rgbColor').map(({ rgb }) => hexColor(rgb));
  const palette = own.length > 0 ? own : DEFAULT_PALETTE;
  return ({ rgb, theme, indexed, tint }) =>
    tinted(themeColors[Number(theme)] ?? hexColor(rgb) ?? palette[Number(indexed)], Number(tint));
}

/** Applies one element of a font, or of a run of rich text. */
export function setFontProperty(font: CellStyle, tag: string, attributes: Attributes, colorOf: ColorResolver): void {
  const isOn = flag(attributes.val !== '0' && attributes.val !== 'false');
  if (tag === 'strike') font.struck = isOn;
  else if (tag === 'b') font.bold = isOn;
  else if (tag === 'i') font.italic = isOn;
  else if (tag === 'color') font.color = colorOf(attributes);
}

/** By the index that cells give. */
export function readCellFormats(zip: Zip, colorOf: ColorResolver, from1904: boolean): CellFormat[] {
  const codes = new Map<number, string | undefined>();
  const fonts: CellStyle[] = [];
  const fills: (string | undefined)[] = [];
  const cells: Attributes[] = [];
  let section = '';
  let hasPattern = false;
  zip.visitIfPresent(STYLES, {
    open(tag, attributes) {
      if (['numFmts', 'fonts', 'fills', 'cellXfs'].includes(tag)) section = tag;
      else if (section === 'numFmts') codes.set(Number(attributes.numFmtId), attributes.formatCode);
      else if (section === 'cellXfs' && tag === 'xf') cells.push(attributes);
      else if (section === 'fonts') {
        if (tag === 'font') fonts.push({});
        else setFontProperty(fonts.at(-1) ?? {}, tag, attributes, colorOf);
      } else if (section === 'fills') {
        if (tag === 'fill') fills.push(undefined);
        else if (tag === 'patternFill') {
          hasPattern = (attributes.patternType ?? 'none') !== 'none';
          // A solid fill that names no colour is black.
          if (attributes.patternType === 'solid') fills[fills.length - 1] = '000000';
        } else if (tag === 'fgColor' && hasPattern) fills[fills.length - 1] = colorOf(attributes);
        else if (tag === 'color') fills[fills.length - 1] ??= colorOf(attributes);
      }
    },
    close(tag) {
      if (tag === section) section = '';
    },
  });
  return cells.map(({ fontId = 0, fillId, numFmtId }) => {
    const style = { ...fonts[Number(fontId)], fill: fills[Number(fillId)] };
    return cellFormat(style, codes.get(Number(numFmtId)), Number(numFmtId), from1904);
  });
}
