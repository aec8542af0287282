import { Tween } from '../drawing';
import { clamp, type Surface } from '../widget-api';
import type { Arrangement } from './layout';

const GLIDE_SECONDS = 1.8;
/** A name that is further away than this is come upon from here, or the names between would be a blur. */
const MAX_GLIDE_VIEWS = 3;

/** Takes a scroll to a highlighted name and back by a glide, where it would otherwise jump. */
export class Glide {
  readonly #surface: Surface;
  #offset: Tween | undefined;
  #name: string | undefined;

  constructor(surface: Surface) {
    this.#surface = surface;
  }

  /** How many rows from `position` it is to be drawn. `drawnAt` is where it last was. */
  offsetAt(
    now: number,
    { scroll, timeline }: Arrangement,
    name: string | undefined,
    position: number,
    drawnAt: number,
  ): number {
    if (name !== this.#name && scroll && timeline.lapLength > 0) {
      const distance = drawnAt - position;
      const shortest = distance - Math.round(distance / timeline.lapLength) * timeline.lapLength;
      const reach = MAX_GLIDE_VIEWS * scroll.rowsInView;
      this.#offset = new Tween(this.#surface, GLIDE_SECONDS, clamp(shortest, -reach, reach));
      this.#offset.setTarget(0, now);
    }
    this.#name = name;
    return this.#offset?.valueAt(now) ?? 0;
  }
}
