import { Container } from 'pixi.js';
import { Tween } from '../../drawing';
import type { Box } from '../../widget-api';
import type { ListEntry } from '../entry';
import type { Arrangement } from '../layout';
import type { LayoutFrame, LayoutViewContext } from '../layout-view';
import { Entrance } from './entrance';

/** Something on a page: a name, or with no entry a heading. */
export interface PageItem {
  /** The same for as long as it stays in view. */
  key: string;
  box: Box;
  entry?: ListEntry | undefined;
}

/** Draws one item with its corner at 0, 0. It is used again for other items, and `show` is called at every update. */
export interface Plate<Item> extends Container {
  show(item: Item, lit: boolean): void;
}

// A page that is drawn this soon after its turn began keeps the clock's time. Later, it was a visitor who turned it.
const MAX_LATENESS_MS = 1_000;
// Painting hundreds of names takes several frames, so those that cannot be seen yet are spread over them.
const PAINT_BUDGET_MS = 7;
// A screen that has just started has more urgent work.
const PAINT_AHEAD_DELAY_MS = 500;
const DIM_SECONDS = 0.6;
const DIMMED_ALPHA = 0.32;

/** The plates in view. One that leaves is kept for the next item that comes. */
class PlatePool<Item extends PageItem> extends Container {
  readonly #plates = new Map<string, Plate<Item>>();
  readonly #spare: Plate<Item>[] = [];
  readonly #createPlate: () => Plate<Item>;

  constructor(createPlate: () => Plate<Item>) {
    super();
    this.#createPlate = createPlate;
  }

  keepOnly(items: readonly Item[]): void {
    const keys = new Set(items.map(({ key }) => key));
    for (const [key, plate] of this.#plates) {
      if (keys.has(key)) continue;
      this.#plates.delete(key);
      this.#spare.push(plate);
      plate.visible = false;
    }
  }

  plateFor(key: string): Plate<Item> {
    const plate = this.#plates.get(key) ?? this.#spare.pop() ?? this.addChild(this.#createPlate());
    this.#plates.set(key, plate);
    return plate;
  }
}

/** Shows a layout's items on pooled plates. It plays the entrance at each page turn, and dims the rest round a highlight. */
export class Pages<Item extends PageItem> extends Container {
  readonly #context: LayoutViewContext;
  #dimming: Tween;
  #front: PlatePool<Item>;
  #back: PlatePool<Item>;
  #shown: { arrangement: Arrangement; turn: number; items: readonly Item[] } | undefined;
  #entrance = new Entrance('none', 0, Infinity);
  #enteredAt = -Infinity;
  #undimmed: ListEntry | undefined;
  #paintAheadTimer: ReturnType<typeof setTimeout> | undefined;

  constructor(context: LayoutViewContext, createPlate: () => Plate<Item>) {
    super();
    this.#context = context;
    this.#dimming = new Tween(context.surface, DIM_SECONDS, 0);
    this.#front = this.addChild(new PlatePool(createPlate));
    this.#back = this.addChild(new PlatePool(createPlate));
  }

  /**
   * `items` are in the order of their entrance. While a page has not all arrived, pass undefined, and the last stays up.
   * Returns whether it wants the next frame.
   */
  show(frame: LayoutFrame, items: readonly Item[] | undefined): boolean {
    const { now, highlighted, isLit } = frame;
    const { size, surface } = this.#context;
    clearTimeout(this.#paintAheadTimer);
    if (items) this.#take(frame, items);
    const shown = this.#shown?.items ?? [];
    const elapsed = surface.reducedMotion ? Infinity : now - this.#enteredAt;
    if (highlighted?.dimsOthers) this.#undimmed = highlighted.entry;
    this.#dimming.setTarget(this.#dimmingOf(frame), now);
    const dimmed = 1 - this.#dimming.valueAt(now) * (1 - DIMMED_ALPHA);

    this.#back.alpha = this.#entrance.leavingAt(elapsed);
    this.#back.visible = this.#back.alpha > 0;
    this.#front.alpha = 1;
    this.#front.visible = true;
    this.#front.keepOnly(shown);
    const paintUntil = performance.now() + PAINT_BUDGET_MS;
    for (const [order, item] of shown.entries()) {
      const { key, box, entry } = item;
      const { alpha, rise } = this.#entrance.enteringAt(elapsed, order);
      const plate = this.#front.plateFor(key);
      plate.visible = alpha > 0;
      if (alpha > 0 || performance.now() < paintUntil) plate.show(item, entry !== undefined && isLit(entry));
      plate.position.set(box.x, box.y + rise * Math.min(size.width, size.height));
      plate.alpha = alpha * (entry && entry !== this.#undimmed ? dimmed : 1);
    }
    return elapsed < this.#entrance.durationMs || this.#dimming.isMoving(now);
  }

  /** Paints the next page while this one stands, so that its entrance has only to show it. Call it after a `show` that returned false. */
  paintAhead(nextItems: () => readonly Item[]): void {
    let waiting: Item[] | undefined;
    const paintSome = (): void => {
      if (this.destroyed) return;
      if (!waiting) {
        waiting = nextItems().toReversed();
        this.#back.keepOnly(waiting);
      }
      const until = performance.now() + PAINT_BUDGET_MS;
      for (let item = waiting.pop(); item; item = performance.now() < until ? waiting.pop() : undefined) {
        const plate = this.#back.plateFor(item.key);
        plate.visible = false;
        plate.show(item, false);
      }
      if (waiting.length > 0) this.#paintAheadTimer = setTimeout(paintSome);
    };
    this.#paintAheadTimer = setTimeout(paintSome, PAINT_AHEAD_DELAY_MS);
  }

  #dimmingOf({ highlighted }: LayoutFrame): number {
    return highlighted?.dimsOthers && !this.#context.surface.highContrast ? 1 : 0;
  }

  #take(frame: LayoutFrame, items: readonly Item[]): void {
    const { arrangement, position, now, turnStartedAt, highlighted } = frame;
    const { entrance } = this.#context.props;
    const before = this.#shown;
    const turn = arrangement.timeline.turnAt(position);
    this.#shown = { arrangement, turn, items };
    if (arrangement.scroll) return;
    const turnMs = 1 / arrangement.rate;

    if (!before || before.items.length === 0) {
      this.#back.keepOnly([]);
      // A screen that opens during an entrance joins in with it. A mere fade is not worth the wait.
      const isTurning = arrangement.timeline.lapLength > 1 || position < 1;
      if (entrance === 'fade' || !isTurning || !(turnStartedAt <= now)) return;
      this.#entrance = new Entrance(entrance, items.length, turnMs);
      this.#enteredAt = turnStartedAt;
      return;
    }
    const isRearranged = arrangement !== before.arrangement;
    if (isRearranged ? sharesName(items, before.items) : turn === before.turn) return;

    // Should one turn follow hard on another, what is still in sight is what fades out.
    if (this.#back.alpha === 0 || !this.#back.visible) [this.#front, this.#back] = [this.#back, this.#front];
    const isOnTime = !isRearranged && turnStartedAt <= now && now - turnStartedAt < MAX_LATENESS_MS;
    // Pages that turn only when told to have their entrance too, but a visitor who is looking for a name should not wait.
    const isUnhurried = !isRearranged && !highlighted && (isOnTime || arrangement.rate === 0);
    const dimming = this.#dimmingOf(frame);
    const jump = dimming > 0 || this.#dimming.target > 0 ? 'dissolve' : 'fade';
    // The new page comes in as dim as it will stay, or all of its names would flare up first.
    this.#dimming = new Tween(this.#context.surface, DIM_SECONDS, dimming);
    this.#entrance = new Entrance(isUnhurried || entrance === 'none' ? entrance : jump, items.length, turnMs);
    this.#enteredAt = isOnTime ? turnStartedAt : now;
  }
}

/** New data on the same page is no page turn, and must not blink. Names that change their size do fade. */
function sharesName(items: readonly PageItem[], others: readonly PageItem[]): boolean {
  const keyOf = ({ entry, box }: PageItem): string =>
    `${Math.round(box.width)} ${Math.round(box.height)} ${entry?.name}`;
  const keys = new Set(others.map(keyOf));
  return items.some((item) => item.entry && keys.has(keyOf(item)));
}
