import { clamp } from '../../widget-api';
import type { CommonProps } from '../props';

/** `dissolve` is the slow fade to and from the page of a highlighted name. */
export type EntranceStyle = CommonProps['entrance'] | 'dissolve';

interface Timing {
  /** The old page is gone before the new one begins, so that two names never read as one. */
  leaveMs: number;
  /** How long one name takes. */
  enterMs: number;
  /** How long after the first name the last begins: so much for each name, up to a limit. */
  staggerMs: number;
  maxStaggerMs: number;
  /** How far below its place a name begins, as a share of the frame's shorter side. */
  rise: number;
}

const timings: Record<EntranceStyle, Timing> = {
  none: { leaveMs: 0, enterMs: 0, staggerMs: 0, maxStaggerMs: 0, rise: 0 },
  fade: { leaveMs: 130, enterMs: 320, staggerMs: 0, maxStaggerMs: 0, rise: 0 },
  dissolve: { leaveMs: 450, enterMs: 900, staggerMs: 0, maxStaggerMs: 0, rise: 0 },
  rise: { leaveMs: 350, enterMs: 1_000, staggerMs: 30, maxStaggerMs: 500, rise: 0.028 },
  sequence: { leaveMs: 350, enterMs: 800, staggerMs: 160, maxStaggerMs: 3_000, rise: 0 },
};

// An entrance leaves most of a short turn for reading.
const MAX_SHARE_OF_TURN = 0.4;

/** How the `count` names of a page come in. It is a function of the time since the turn began, so screens agree. */
export class Entrance {
  readonly durationMs: number;
  readonly #timing: Timing;
  readonly #stepMs: number;
  readonly #speed: number;

  constructor(style: EntranceStyle, count: number, turnMs: number) {
    const timing = timings[style];
    const stagger = Math.min(timing.staggerMs * Math.max(0, count - 1), timing.maxStaggerMs);
    const natural = timing.leaveMs + stagger + timing.enterMs;
    this.durationMs = Math.min(natural, turnMs * MAX_SHARE_OF_TURN);
    this.#timing = timing;
    this.#stepMs = stagger / Math.max(1, count - 1);
    this.#speed = natural / this.durationMs;
  }

  /** The opacity of the page before. */
  leavingAt(elapsedMs: number): number {
    return elapsedMs >= this.durationMs ? 0 : clamp(1 - (elapsedMs * this.#speed) / this.#timing.leaveMs, 0, 1);
  }

  /** The opacity of the name at `order`, and how far it has yet to rise, as a share of the frame's shorter side. */
  enteringAt(elapsedMs: number, order: number): { alpha: number; rise: number } {
    if (elapsedMs >= this.durationMs) return { alpha: 1, rise: 0 };
    const { leaveMs, enterMs, rise } = this.#timing;
    const remaining = 1 - clamp((elapsedMs * this.#speed - leaveMs - order * this.#stepMs) / enterMs, 0, 1);
    return { alpha: 1 - remaining ** 2, rise: rise * remaining ** 3 };
  }
}
