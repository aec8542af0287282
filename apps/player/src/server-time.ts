const SAMPLES = 5;
// Below this a correction would do no good: it is a quarter of a frame.
const TOLERANCE = 4;
const KEPT = 'laurel clock';

/** The server's time, whatever this machine's own clock says or does. */
export class ServerTime {
  /** Until the server answers, this machine's clock is taken to be as wrong as it last was. */
  #offset = Date.now() + Number(localStorage.getItem(KEPT)) - performance.now();
  #known = false;
  #pinned: number | undefined;

  readonly now = (): number => this.#pinned ?? performance.now() + this.#offset;

  /** The clock stands at `time` while `work` runs. */
  asOf(time: number, work: () => void): void {
    this.#pinned = time;
    try {
      work();
    } finally {
      this.#pinned = undefined;
    }
  }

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
    localStorage.setItem(KEPT, String(Math.round(this.now() - Date.now())));
  }
}
