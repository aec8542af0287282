const SAMPLES = 5;
// Below this a correction would do no good: it is a quarter of a frame.
const TOLERANCE_MS = 4;
const OFFSET_STORAGE_KEY = 'laurel clock';

/** The server's time, whatever this machine's own clock says or does. */
export class ServerTime {
  /** Until the server answers, this machine's clock is taken to be as wrong as it last was. */
  #offset = Date.now() + Number(localStorage.getItem(OFFSET_STORAGE_KEY)) - performance.now();
  #known = false;
  #pinned: number | undefined;

  readonly now = (): number => this.#pinned ?? performance.now() + this.#offset;

  /** The clock is pinned at `time` while `work` runs. */
  runAt(time: number, work: () => void): void {
    this.#pinned = time;
    try {
      work();
    } finally {
      this.#pinned = undefined;
    }
  }

  /** A first reading, late by the time that its message took. */
  estimate(serverNow: number): void {
    if (!this.#known) this.#offset = serverNow - performance.now();
    this.#known = true;
  }

  /** Asks a few times, and trusts the answer that came back soonest. */
  async sync(askServer: () => Promise<number>): Promise<void> {
    let best = { delay: Infinity, offset: this.#offset };
    for (let sample = 0; sample < SAMPLES; sample++) {
      const sent = performance.now();
      const serverNow = await askServer();
      const delay = (performance.now() - sent) / 2;
      if (delay < best.delay) best = { delay, offset: serverNow - (sent + delay) };
    }
    if (Math.abs(best.offset - this.#offset) > Math.max(TOLERANCE_MS, best.delay)) this.#offset = best.offset;
    localStorage.setItem(OFFSET_STORAGE_KEY, String(Math.round(this.now() - Date.now())));
  }
}
