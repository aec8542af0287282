import { Container } from 'pixi.js';
import type { Box } from '../seam';
import type { Entry, Grid } from './grid';
import type { NamePlate } from './name-plate';
import { evenHeight, pack } from './packing';
import type { Placed } from './roll';

/** A name's place in the widget, when row `top` is at the top of the view. */
export function placeOf({ area, columnStep, columnWidth, rowHeight }: Grid, name: Placed, top: number): Box {
  return {
    x: area.x + name.column * columnStep,
    y: area.y + (name.row - top) * rowHeight,
    width: columnWidth,
    height: name.slots * rowHeight,
  };
}

/** The same names, in columns of about one height. */
export function balanced(names: readonly Placed[], columns: number): Placed[] {
  const sizes = names.map(({ slots }) => slots);
  const height = evenHeight(sizes, columns);
  const starts = pack(sizes, height);
  return names.map((name, at) => ({
    ...name,
    column: Math.floor((starts[at] ?? 0) / height),
    row: (starts[at] ?? 0) % height,
  }));
}

/** The same names, balanced over only the columns that they need, and if `centred` in the middle of the frame. */
export function gathered(names: readonly Placed[], { columns, rows }: Grid, centred: boolean): Placed[] {
  const needed = (names.at(-1)?.column ?? 0) + 1;
  const even = balanced(names, needed);
  const height = Math.max(0, ...even.map(({ row, slots }) => row + slots));
  const [right, down] = centred ? [(columns - needed) / 2, (rows - height) / 2] : [0, 0];
  return even.map((name) => ({ ...name, column: name.column + right, row: name.row + down }));
}

/** The names in view. A plate that leaves is kept for the next name that comes. */
export class Sheet extends Container {
  readonly #plates = new Map<string, NamePlate>();
  readonly #spare: NamePlate[] = [];
  readonly #newPlate: () => NamePlate;

  constructor(newPlate: () => NamePlate) {
    super();
    this.#newPlate = newPlate;
  }

  show(grid: Grid, names: readonly Placed[], top: number, isLit: (entry: Entry) => boolean): void {
    const keys = new Set(names.map(({ key }) => key));
    for (const [key, plate] of this.#plates) {
      if (keys.has(key)) continue;
      this.#plates.delete(key);
      this.#spare.push(plate);
    }
    for (const name of names) {
      const plate = this.#plates.get(name.key) ?? this.#spare.pop() ?? this.addChild(this.#newPlate());
      this.#plates.set(name.key, plate);
      const { x, y } = placeOf(grid, name, top);
      plate.position.set(x, y);
      plate.visible = true;
      plate.show(grid, name.entry, name.slots, isLit(name.entry));
    }
    for (const plate of this.#spare) plate.visible = false;
  }
}
