const SAMPLES = 5;

// Below this a correction would show as a twitch in a scroll, and do no good.
const TOLERANCE = 25;

/** The server's time, whatever this machine's own clock says. */
export class ServerTime {
  #offset = Date.now() - performance.now();
  #known = false;

  readonly now = (): number => performance.now() + this.#offset;

  /** A first reading, late by the time that its message took. */
  hint(serverNow: number): void {
    if (!this.#known) this.#offset = serverNow - performance.now();
    this.#known = true;
  }

  /** Asks a few times, and trusts the answer that came back soonest. */
  async measure(ask: () => Promise<number>): Promise<void> {
    let best = { delay: Infinity, offset: this.#offset };
    for (let sample = 0; sample < SAMPLES; sample++) {
      const sent = performance.now();
      const serverNow = await ask();
      const delay = (performance.now() - sent) / 2;
      if (delay < best.delay) best = { delay, offset: serverNow - (sent + delay) };
    }
    if (Math.abs(best.offset - this.#offset) > Math.max(TOLERANCE, best.delay)) this.#offset = best.offset;
  }
}
