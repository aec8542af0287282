import equal from 'fast-deep-equal';
import { type Canvas, FORMAT, parseCanvas, widgetsIn } from '#canvas';
import { type Alarm, createAlarm } from '#dfi';
import { canvasAt, DARK, localTime, type Show } from '#protocol';
import type { Runtime } from '#runtime';
import type { Kept } from './offline/keeper';

const MINUTE = 60_000;

/** Plays the canvas that the screen's schedule has for this minute. It needs no server. */
export class Director {
  readonly runtime: Runtime;
  kept: Kept | undefined;
  /** Undefined in dark hours. */
  show: Show | undefined;
  readonly #alarm: Alarm;
  readonly #changed: () => void;

  constructor(runtime: Runtime, changed: () => void) {
    this.runtime = runtime;
    this.#changed = changed;
    this.#alarm = createAlarm(runtime.clock, () => this.look());
  }

  play(kept: Kept): void {
    this.kept = kept;
    this.look();
    this.#changed();
  }

  /** To be called when the clock has been corrected, too. */
  look(): void {
    if (!this.kept) return;
    const [{ plan, shows }, now] = [this.kept, this.runtime.clock.now()];
    const id = plan.slots.length > 0 ? canvasAt(plan, localTime(now, plan.timeZone)) : plan.otherwise;
    const show = id === DARK ? undefined : (shows.find((one) => one.id === id) ?? shows[0]);
    this.#alarm.set(plan.slots.length > 0 ? now - (now % MINUTE) + MINUTE : Infinity);
    const before = this.runtime.store.getState().canvas;
    if (show === this.show && before) return;
    this.show = show;
    this.runtime.load(show ?? { canvas: black(), start: 0, data: {}, lastValues: [] });
    this.#changed();
  }

  receive(id: string, widget: string, data: unknown): void {
    Object.assign(this.kept?.shows.find((show) => show.id === id)?.data ?? {}, { [widget]: data });
    if (this.show?.id === id) this.runtime.receive(widget, data);
  }

  /** Takes a coming version's data for the widgets that it leaves as they are. */
  freshen({ id, canvas, data }: Show): void {
    const old = this.kept?.shows.find((show) => show.id === id);
    const widgets = new Map(old && widgetsIn(old.canvas).map((widget) => [widget.id, widget]));
    for (const widget of widgetsIn(canvas))
      if (widget.id in data && equal(widget, widgets.get(widget.id))) this.receive(id, widget.id, data[widget.id]);
  }
}

const black = (): Canvas =>
  parseCanvas({
    format: FORMAT,
    name: 'Dark hours',
    background: '#000000',
    accessButton: 'never',
    pages: [{ id: DARK }],
  }).canvas as Canvas;
