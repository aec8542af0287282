import type { CellStyle } from '#donors';
import type { Attributes } from '../xml';
import { unprefixed } from '../xml';
import { flag, hexColor } from './styles';
import type { Zip } from './zip';

export interface RunStyle extends CellStyle {
  hidden?: true;
}

const HIGHLIGHTS: Record<string, string> = {
  black: '000000',
  blue: '0000ff',
  cyan: '00ffff',
  darkBlue: '000080',
  darkCyan: '008080',
  darkGray: '808080',
  darkGreen: '008000',
  darkMagenta: '800080',
  darkRed: '800000',
  darkYellow: '808000',
  green: '00ff00',
  lightGray: 'c0c0c0',
  magenta: 'ff00ff',
  red: 'ff0000',
  yellow: 'ffff00',
};
const BODY_TEXT_LEVEL = '9';
const MAX_INHERITANCE = 20;

export const isOn = (value: string | undefined): boolean => !/^(0|false|off)$/.test(value ?? '');

/** What one element among the properties of a run, a paragraph or a cell sets. */
export function propertyOf(tag: string, { val, fill }: Attributes): RunStyle | undefined {
  if (tag === 'strike') return { struck: flag(isOn(val)) };
  if (tag === 'dstrike' && isOn(val)) return { struck: true };
  if (tag === 'b') return { bold: flag(isOn(val)) };
  if (tag === 'i') return { italic: flag(isOn(val)) };
  if (tag === 'vanish') return { hidden: flag(isOn(val)) };
  if (tag === 'color') return { color: hexColor(val) };
  if (tag === 'highlight') return { fill: hexColor(HIGHLIGHTS[val ?? '']) };
  if (tag === 'shd' && hexColor(fill)) return { fill: hexColor(fill) };
  if (tag === 'outlineLvl' && val !== BODY_TEXT_LEVEL) return { bold: true };
  return undefined;
}

/** The named styles, by id, each with what it inherits. A heading is bold however it looks. */
export function readNamedStyles(zip: Zip): Map<string | undefined, RunStyle> {
  const all = new Map<string, { own: RunStyle; parent?: string; isHeading?: boolean }>();
  let current: ReturnType<typeof all.get>;
  zip.visitIfPresent('word/styles.xml', {
    open(tag, prefixed) {
      const attributes = unprefixed(prefixed);
      if (tag === 'style') {
        current = { own: {} };
        all.set(attributes.styleId ?? '', current);
      } else if (!current) return;
      else if (tag === 'basedOn') current.parent = attributes.val;
      else if (tag === 'name') current.isHeading = /^(heading \d|title|subtitle)$/i.test(attributes.val ?? '');
      else Object.assign(current.own, propertyOf(tag, attributes));
    },
  });
  function resolve(id: string | undefined, depth: number): RunStyle {
    const style = id === undefined || depth > MAX_INHERITANCE ? undefined : all.get(id);
    return style ? { ...resolve(style.parent, depth + 1), ...style.own, ...(style.isHeading && { bold: true }) } : {};
  }
  return new Map([...all.keys()].map((id) => [id, resolve(id, 0)]));
}
