import { clamp, type Surface } from '../widget-api';

/** A number that eases toward its target, by the clock. With reduced motion it is there at once. */
export class Tween {
  target: number;
  readonly #surface: Surface;
  readonly #durationMs: number;
  #from: number;
  #since = -Infinity;

  constructor(surface: Surface, seconds: number, value: number) {
    this.#surface = surface;
    this.#durationMs = seconds * 1_000;
    this.#from = value;
    this.target = value;
  }

  setTarget(target: number, now: number): void {
    if (target === this.target) return;
    this.#from = this.valueAt(now);
    this.target = target;
    // It starts a frame in, so that the very next frame already shows the change.
    this.#since = now - 16;
  }

  valueAt(now: number): number {
    if (!this.isMoving(now)) return this.target;
    const remaining = 1 - clamp((now - this.#since) / this.#durationMs, 0, 1);
    return this.target + (this.#from - this.target) * remaining ** 2;
  }

  isMoving(now: number): boolean {
    return !this.#surface.reducedMotion && now - this.#since < this.#durationMs;
  }
}
