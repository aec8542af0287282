/** Where a list stands at any time: on the path that all screens share, or on its own since somebody moved it. */
export class Motion {
  /** The data provider's correction to the shared path. */
  shift = 0;
  rate: number;
  readonly #start: number;
  /** It is paused at `position` until `since`, and moves on from there. */
  #localPath: { position: number; since: number } | undefined;

  constructor(start: number, rate: number) {
    this.#start = start;
    this.rate = rate;
  }

  get isShared(): boolean {
    return !this.#localPath;
  }

  get #path(): { position: number; since: number } {
    return this.#localPath ?? { position: this.shift, since: this.#start };
  }

  /** Until when it is paused; in the past while it moves. */
  get pausedUntil(): number {
    return this.#path.since;
  }

  positionAt(time: number): number {
    return this.#path.position + Math.max(0, time - this.#path.since) * this.rate;
  }

  /** When it will reach a position that lies ahead; Infinity if it never does. */
  timeOf(position: number): number {
    return this.rate > 0 ? this.#path.since + (position - this.#path.position) / this.rate : Infinity;
  }

  moveTo(position: number, since: number): void {
    this.#localPath = { position, since };
  }

  rejoinShared(): void {
    this.#localPath = undefined;
  }
}
