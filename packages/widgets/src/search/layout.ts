import { type Box, type Direction, directedBox, type Size } from '../widget-api';
import type { KeySet } from './key-sets';

export interface KeyPlace {
  /** A character to type, or the name of another key. */
  key: string;
  box: Box;
}

export interface SearchLayout {
  em: number;
  field: Box;
  lens: Box;
  clear: Box;
  /** The area for results. In a frame that holds only the box, it hangs below the frame. */
  results: Box;
  dropsDown: boolean;
  /** One place a result, in reading order. */
  cells: Box[];
  /** The keys of each face of the keyboard. A face is left out if the frame is too low for it. */
  keyboards: { label: string; keys: KeyPlace[] }[];
}

const DROP_DOWN_ROWS = 5;

function keyPlaces(rows: readonly string[], area: Box, gap: number, canSwitch: boolean): KeyPlace[] {
  const letters = rows.map((row) => [...new Intl.Segmenter().segment(row)].map(({ segment }) => [segment, 1] as const));
  const keysPerRow = Math.max(8, ...letters.map((row) => row.length));
  const last: [string, number][] = [
    ['backspace', keysPerRow * 0.2],
    ['space', keysPerRow * (canSwitch ? 0.35 : 0.5)],
    ['showAll', keysPerRow * 0.3],
  ];
  if (canSwitch) last.splice(1, 0, ['switch', keysPerRow * 0.15]);
  const unit = (area.width + gap) / keysPerRow;
  const step = (area.height + gap) / (rows.length + 1);
  return [...letters, last].flatMap((row, line) => {
    let x = area.x + (unit * (keysPerRow - row.reduce((sum, [, span]) => sum + span, 0))) / 2;
    return row.map(([key, span]) => {
      const box = { x, y: area.y + line * step, width: unit * span - gap, height: step - gap };
      x += unit * span;
      return { key, box };
    });
  });
}

/** With large text, `fontSize` has been enlarged by `textScale`. The letters grow within rows and keys of the usual size. */
export function layOut(
  { width, height }: Size,
  fontSize: number,
  keySets: readonly KeySet[],
  direction: Direction,
  textScale = 1,
): SearchLayout {
  const em = Math.min(fontSize / textScale, height / 1.6);
  const letterSize = Math.min(fontSize, height / 1.6);
  const gap = em * 0.3;
  const field = { x: 0, y: 0, width, height: height < em * 4 ? height : em * 2.4 };
  const rowHeight = em * 1.9;
  const below = height - field.height - gap;
  const room = below * 0.62;
  const fitting = keySets.filter((set) => (set.rows.length + 1) * em * 1.1 <= room);
  const lines = Math.max(0, ...fitting.map((set) => set.rows.length + 1));
  const keyboard = fitting.length > 0 ? Math.min(lines * (em * 2.2 + gap), room) : 0;
  const dropsDown = keyboard === 0 && below < rowHeight;
  const resultsHeight = dropsDown ? rowHeight * DROP_DOWN_ROWS : below - keyboard - (keyboard ? gap : 0);
  const results = { x: 0, y: field.height + gap, width, height: resultsHeight };

  const columns = Math.max(1, Math.floor(width / (letterSize * 19)));
  const rows = Math.max(1, Math.floor(resultsHeight / rowHeight));
  const cells = Array.from({ length: columns * rows }, (_, index) => ({
    x: (Math.floor(index / rows) * width) / columns,
    y: results.y + ((index % rows) * resultsHeight) / rows,
    width: width / columns,
    height: resultsHeight / rows,
  }));
  const directed = (box: Box): Box => directedBox(box, width, direction);
  const keyArea = { x: 0, y: height - keyboard, width, height: keyboard };
  return {
    em: letterSize,
    field,
    lens: directed({ ...field, width: field.height }),
    clear: directed({ ...field, x: width - field.height, width: field.height }),
    results,
    dropsDown,
    cells: cells.map(directed),
    keyboards: fitting.map((set) => ({
      label: set.label,
      keys: keyPlaces(set.rows, keyArea, gap, fitting.length > 1),
    })),
  };
}
