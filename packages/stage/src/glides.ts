import { colord } from 'colord';
import equal from 'fast-deep-equal';
import { type Container, Rectangle } from 'pixi.js';
import type { Drift } from '#widgets';
import type { Frame } from './frame';
import { Glide, type Lane } from './glide';
import type { Scene } from './scene';
import type { Viewport } from './viewport';

// How often a gliding view is brought up to date, for its mirror's sake.
const TICK = 500;
// How far the clock may be corrected before a strip follows.
const SLIP = 3;

export interface Setting {
  /** The widgets of the page on screen, lowest first. */
  frames: Frame[];
  ground: string;
  viewport: Viewport;
}

/** Hands steady scrolls to the compositor while nothing lies over them. Without a GPU, that takes less than half the work of drawing every frame. */
export class Glides {
  /** How many frames the strips were due to show. The compositor does not say how many it did. */
  frames = 0;
  readonly #picture: HTMLElement;
  readonly #scene: Scene;
  readonly #all = new Map<Frame, Glide>();
  #timer: ReturnType<typeof setInterval> | undefined;
  #clockOffset = 0;

  constructor(picture: HTMLElement, scene: Scene) {
    this.#picture = picture;
    this.#scene = scene;
  }

  /** Takes out of `moving` those that need no frames. Those that can glide no longer are added to it. Returns whether only strips have changed. */
  settle(updated: ReadonlySet<Frame>, moving: Set<Frame>, setting: Setting, now: number): boolean {
    const glides = new Map(this.#all);
    for (const frame of new Set([...moving, ...this.#all.keys()])) {
      const before = this.#all.get(frame);
      const drift = frame.destroyed ? undefined : frame.drift();
      const lane = drift && drift.spare / drift.speed > 3 * TICK ? this.#laneOf(frame, drift, setting) : undefined;
      if (before && !equal(lane, before.lane)) {
        before.end();
        this.#all.delete(frame);
        if (!frame.destroyed && !updated.has(frame)) frame.update(now);
        if (drift) moving.add(frame);
      }
      if (!lane) continue;
      const glide = this.#all.get(frame) ?? new Glide(this.#picture, lane);
      if (glide !== before || updated.has(frame))
        glide.show(frame.drift() ?? (drift as Drift), setting.viewport.resolution, now);
      this.#all.set(frame, glide);
      moving.delete(frame);
    }
    if (this.#all.size === 0) this.end();
    else this.#timer ??= setInterval(() => this.#tick(), TICK);
    return (
      updated.size > 0 &&
      [...updated, ...glides.keys(), ...this.#all.keys()].every(
        (frame) => glides.has(frame) && glides.get(frame) === this.#all.get(frame),
      )
    );
  }

  /** Puts them back into the drawing, until the next frame. */
  end(): void {
    for (const [frame, glide] of this.#all) {
      glide.end();
      this.#scene.invalidate(frame);
    }
    this.#all.clear();
    clearInterval(this.#timer);
    this.#timer = undefined;
  }

  /** Has them brought up to date in the next frame. */
  wake(): void {
    for (const frame of this.#all.keys()) this.#scene.invalidate(frame);
  }

  #tick(): void {
    const now = this.#scene.runtime.clock.now();
    const slipped = Math.abs(now - performance.now() - this.#clockOffset) > SLIP;
    this.frames +=
      (Math.min(60, Math.max(...[...this.#all.values()].map(({ stepsASecond }) => stepsASecond))) * TICK) / 1_000;
    if (slipped) this.#clockOffset = now - performance.now();
    for (const [frame, glide] of this.#all) {
      if (slipped || frame.destroyed || !glide.lastsUntil(now + 2 * TICK) || !frame.update(now) || !frame.drift())
        this.#scene.invalidate(frame);
    }
  }

  #laneOf(frame: Frame, { box }: Drift, { frames, ground, viewport: { pixels } }: Setting): Lane | undefined {
    const level = frames.indexOf(frame);
    if (level < 0 || frame.angle !== 0 || frame.alpha !== 1) return undefined;
    const [from, to] = [frame.toGlobal(box), frame.toGlobal({ x: box.x + box.width, y: box.y + box.height })];
    const [x, y] = [from.x, from.y].map((edge) => Math.max(0, Math.round(edge))) as [number, number];
    const area = new Rectangle(
      x,
      y,
      Math.min(pixels.width, Math.round(to.x)) - x,
      Math.min(pixels.height, Math.round(to.y)) - y,
    );
    const meets = (other: Container): boolean => other.getBounds().rectangle.intersects(area);
    if (
      area.width <= 0 ||
      area.height <= 0 ||
      [...frames.slice(level + 1), ...this.#scene.overlay.renderLayerChildren].some(meets)
    )
      return undefined;
    return {
      x,
      y,
      width: area.width,
      height: area.height,
      ground: colord(ground).alpha() === 1 && !frames.slice(0, level).some(meets) ? ground : undefined,
    };
  }
}
