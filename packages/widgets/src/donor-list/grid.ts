import { fillAddress, lookupIn, placeholdersIn } from '#dfi';
import type { PublicDonor } from '#donors';
import { type Box, boxOf, clamp, inset, type Size } from '../widget-api';
import type { DonorListProps } from './manifest';

export interface ListEntry extends PublicDonor {
  /** A closing line, such as the count of anonymous donors. It is not tapped, searched or jumped to. */
  remark?: true;
}

export const LINE_HEIGHT = 1.12;
export const HANGING_INDENT_EM = 0.8;

// A name may shrink this much to save a line.
const MIN_SHRINK_RATIO = 0.86;

/** The rows and columns of a donor list. Server and screens work it out alike, and measure no text for it. */
export interface Grid {
  scrolls: boolean;
  columns: number;
  rows: number;
  area: Box;
  rowHeight: number;
  columnWidth: number;
  columnStep: number;
  fontSize: number;
  logoOf(entry: ListEntry): string | undefined;
  /** How many rows a name takes. */
  slotsOf(entry: ListEntry): number;
}

/** A text's width in font sizes, in a typeface of ordinary width. */
function estimateWidth(text: string): number {
  let width = 0;
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code >= 0x2e80) width += 1;
    else if (code >= 65 && code <= 90) width += 0.66;
    else width += code < 48 || code === 105 || code === 108 ? 0.26 : 0.5;
  }
  return width;
}

/** Fewer and larger names in the same frame. */
export function enlarged(props: DonorListProps, scale: number): DonorListProps {
  return {
    ...props,
    columns: Math.max(1, Math.round(props.columns / scale)),
    rows: Math.max(1, Math.floor(props.rows / scale)),
    fontSize: props.fontSize * scale,
    minFontSize: props.minFontSize * scale,
  };
}

export function gridOf(props: DonorListProps, size: Size): Grid {
  const { columns, rows } = props;
  const area = inset(boxOf(size), props.margin);
  const gap = Math.min(props.columnGap, area.width / columns / 2);
  const columnWidth = (area.width - gap * (columns - 1)) / columns;
  const rowHeight = area.height / rows;
  const fontSize = Math.min(props.fontSize, rowHeight / LINE_HEIGHT);
  const smallest = clamp(props.minFontSize, fontSize * MIN_SHRINK_RATIO, fontSize);
  const logoKeys = placeholdersIn(props.logo).map(({ key }) => key);

  function logoOf({ name, fields, remark }: ListEntry): string | undefined {
    if (logoKeys.length === 0 || remark) return undefined;
    const lookup = lookupIn({ ...fields, fullname: name });
    return logoKeys.every(lookup) ? fillAddress(props.logo, lookup) : undefined;
  }

  function slotsOf(entry: ListEntry): number {
    const width = estimateWidth(entry.name) * smallest;
    // A wrapped line is indented, and rarely ends at the column's edge.
    const wrapped = Math.max(smallest, (columnWidth - HANGING_INDENT_EM * smallest) * 0.88);
    const lines = width <= columnWidth ? 1 : Math.ceil(width / wrapped);
    const slots = Math.ceil((lines * smallest * LINE_HEIGHT) / rowHeight - 1e-6);
    return clamp(logoOf(entry) ? Math.max(slots, props.logoRows) : slots, 1, rows);
  }

  const scrolls = props.mode === 'scroll';
  return {
    scrolls,
    columns,
    rows,
    area,
    rowHeight,
    columnWidth,
    columnStep: columnWidth + gap,
    fontSize,
    logoOf,
    slotsOf,
  };
}
