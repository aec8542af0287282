import { create } from 'fontkitten';
import { appendTo } from '#donors';
import { bundledFonts, type FontFamilies, type OwnFontFace } from '#widgets';

export interface FontDescription extends Omit<OwnFontFace, 'file'> {
  family: string;
}

// By the width class of the OS/2 table. A family's condensed cut would otherwise stand in for its normal one.
const WIDTHS = [
  '',
  'Ultra Condensed',
  'Extra Condensed',
  'Condensed',
  'Semi Condensed',
  '',
  'Semi Expanded',
  'Expanded',
  'Extra Expanded',
  'Ultra Expanded',
];

// Files that were cut from a variable font often have their weight in the family's name.
const STYLE_SUFFIX = /( ((extra|ultra|semi|demi) ?)?(thin|light|regular|medium|bold|black|heavy|italic))+$/i;

/** What a font file says of itself. Undefined if it cannot be read, or does not name its family. */
export function describeFont(bytes: Uint8Array): FontDescription | undefined {
  try {
    const font = create(bytes as Parameters<typeof create>[0]);
    if (font.isCollection) return undefined;
    const { usWeightClass, usWidthClass, fsSelection } = font['OS/2'];
    const { wght, wdth } = font.variationAxes;
    const name = (font.getName('preferredFamily') ?? font.familyName).trim().replace(STYLE_SUFFIX, '');
    const width = wdth || /condensed|narrow|expanded|extended|wide/i.test(name) ? '' : WIDTHS[usWidthClass];
    const withinRange = (weight: number): number => Math.min(Math.max(weight || 400, 1), 1_000);
    if (!/^[\p{L}\p{N}]/u.test(name)) return undefined;
    return {
      family: width ? `${name} ${width}` : name,
      weight: wght ? [withinRange(wght.min), withinRange(wght.max)] : withinRange(usWeightClass),
      italic: Boolean(fsSelection.italic || fsSelection.oblique || font.italicAngle),
    };
  } catch {
    return undefined;
  }
}

export function groupIntoFamilies(files: [path: string, description: FontDescription | undefined][]): FontFamilies {
  const families = new Map<string, OwnFontFace[]>();
  for (const [file, description] of files) {
    if (!description) continue;
    const { family, ...face } = description;
    const name = bundledFonts.some((bundled) => bundled === family) ? `${family} (uploaded)` : family;
    appendTo(families, name, { file, ...face });
  }
  return Object.fromEntries(families);
}

const WEIGHT_NAMES = ['Thin', 'Extra light', 'Light', 'Regular', 'Medium', 'Semibold', 'Bold', 'Extra bold', 'Black'];

/** As in "Regular, Bold, italics". */
export function describeFaces(faces: readonly OwnFontFace[]): string {
  const weights = faces
    .map(({ weight }) => weight)
    .sort((a, b) => Math.min(...[a].flat()) - Math.min(...[b].flat()))
    .map((weight) =>
      Array.isArray(weight) ? `Weights ${weight.join(' to ')}` : (WEIGHT_NAMES[weight / 100 - 1] ?? String(weight)),
    );
  return [...new Set(weights), ...(faces.some(({ italic }) => italic) ? ['italics'] : [])].join(', ');
}
