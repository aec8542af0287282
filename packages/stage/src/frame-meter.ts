/** The rate is that of about this much of the latest motion. */
const WINDOW_MS = 3_000;
const MIN_MEASURED_MS = 1_000;
/** A page is busy with itself at first. */
const SETTLE_MS = 5_000;
/** A longer gap is a page that was hidden or asleep. */
const MAX_GAP_MS = 2_000;
const PROBE_MS = 1_200;
const PROBE_INTERVAL_MS = 20_000;

/** Measures how many frames a second a screen manages while something moves. Rests between motions do not count. */
export class FrameMeter {
  #gaps: number[] = [];
  #total = 0;
  #lastFrameAt: number | undefined;
  #probeAt = SETTLE_MS;

  /** Undefined until enough has moved. */
  get rate(): number | undefined {
    return this.#total < MIN_MEASURED_MS ? undefined : Math.round((this.#gaps.length * 1_000) / this.#total);
  }

  /** `time` counts from the page's start. `wantsNext` says that the next frame is to follow at once. */
  count(time: number, wantsNext: boolean): void {
    if (this.#lastFrameAt !== undefined) this.#add(this.#lastFrameAt, time);
    this.#lastFrameAt = wantsNext ? time : undefined;
  }

  /**
   * For motion that the compositor carries, which does not say how many frames it shows. A browser that falls behind
   * gives the page fewer frames too, so now and then this asks for a second of empty ones.
   */
  probe(): void {
    const now = performance.now();
    if (now < this.#probeAt) return;
    this.#probeAt = now + PROBE_INTERVAL_MS;
    const follow = (first?: number, last?: number): number =>
      requestAnimationFrame((time) => {
        if (last !== undefined) this.#add(last, time);
        // Counted from the first frame, since on a weak player that comes late.
        if (time < (first ?? time) + PROBE_MS) follow(first ?? time, time);
      });
    follow();
  }

  #add(from: number, to: number): void {
    if (from < SETTLE_MS || to - from > MAX_GAP_MS) return;
    this.#gaps.push(to - from);
    this.#total += to - from;
    while (this.#total > WINDOW_MS) this.#total -= this.#gaps.shift() ?? 0;
  }
}
