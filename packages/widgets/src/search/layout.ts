import type { Box, Size } from '../widget-api';

export interface KeyPlace {
  /** A character to type, or the name of another key. */
  key: string;
  box: Box;
}

export interface SearchLayout {
  em: number;
  field: Box;
  clear: Box;
  /** The area for results. In a frame that holds only the box, it hangs below the frame. */
  results: Box;
  dropsDown: boolean;
  /** One place a result, in reading order. */
  cells: Box[];
  keys: KeyPlace[];
}

const DROP_DOWN_ROWS = 5;

function keyPlaces(rows: readonly string[], area: Box, gap: number): KeyPlace[] {
  const letters = rows.map((row) => [...new Intl.Segmenter().segment(row)].map(({ segment }) => [segment, 1] as const));
  const keysPerRow = Math.max(8, ...letters.map((row) => row.length));
  const last = [
    ['backspace', keysPerRow * 0.2],
    ['space', keysPerRow * 0.5],
    ['showAll', keysPerRow * 0.3],
  ] as const;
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

export function layOut({ width, height }: Size, fontSize: number, keyRows: readonly string[]): SearchLayout {
  const em = Math.min(fontSize, height / 1.6);
  const gap = em * 0.3;
  const field = { x: 0, y: 0, width, height: height < em * 4 ? height : em * 2.4 };
  const rowHeight = em * 1.9;
  const below = height - field.height - gap;
  const lines = keyRows.length + 1;
  const wanted = Math.min(lines * (em * 2.2 + gap), below * 0.62);
  const keyboard = keyRows.length > 0 && wanted >= lines * em * 1.1 ? wanted : 0;
  const dropsDown = keyboard === 0 && below < rowHeight;
  const resultsHeight = dropsDown ? rowHeight * DROP_DOWN_ROWS : below - keyboard - (keyboard ? gap : 0);
  const results = { x: 0, y: field.height + gap, width, height: resultsHeight };

  const columns = Math.max(1, Math.floor(width / (em * 19)));
  const rows = Math.max(1, Math.floor(resultsHeight / rowHeight));
  const cells = Array.from({ length: columns * rows }, (_, index) => ({
    x: (Math.floor(index / rows) * width) / columns,
    y: results.y + ((index % rows) * resultsHeight) / rows,
    width: width / columns,
    height: resultsHeight / rows,
  }));
  return {
    em,
    field,
    clear: { ...field, x: width - field.height, width: field.height },
    results,
    dropsDown,
    cells,
    keys: keyboard ? keyPlaces(keyRows, { x: 0, y: height - keyboard, width, height: keyboard }, gap) : [],
  };
}
