import type { Canvas } from '#canvas';
import { inputOf, nearest, suggest, widgetsIn } from '#canvas';
import { type Cancel, type Clock, LOCAL_API } from '#dfi';
import {
  type HeardOutput,
  type Hello,
  type KnownTrigger,
  MAX_MESSAGE_BYTES,
  subscriptionSchema,
  type TriggerAnswer,
  triggerSchema,
} from '#protocol';
import { parsed, Refusal } from '../platform/http-error';
import type { Programme } from '../playback/playback-manager';
import type { Fleet } from '../screens/cluster-screens';
import { isAimedAt } from '../screens/screen-gateway';
import { type Client, RateLimit } from './rate-limit';

const learnt = new WeakMap<Canvas, Map<string, KnownTrigger>>();

/** By name, in small letters. */
function triggersOf(canvas: Canvas): Map<string, KnownTrigger> {
  if (learnt.has(canvas)) return learnt.get(canvas) as Map<string, KnownTrigger>;
  const all = new Map<string, KnownTrigger>();
  for (const widget of widgetsIn(canvas)) {
    for (const { from, output, input, extra, transition } of widget.interactions) {
      if (from !== LOCAL_API) continue;
      const known = all.get(output.toLowerCase()) ?? { name: output, does: [] };
      known.does.push({
        widget: widget.id,
        input,
        description: inputOf(widget, input)?.label ?? '',
        extra,
        transition,
      });
      all.set(output.toLowerCase(), known);
    }
  }
  learnt.set(canvas, all);
  return all;
}

/** The Device API. Every transport parses its own message and calls this. */
export class Device {
  readonly screens: Fleet;
  readonly #programme: Programme;
  readonly #limit: RateLimit;

  constructor(programme: Programme, screens: Fleet, clock: Clock) {
    this.screens = screens;
    this.#programme = programme;
    this.#limit = new RateLimit(clock);
    // Only what a canvas listens for is kept, so that stray names cannot push real values out.
    screens.on('trigger', (trigger) => {
      for (const wall of programme.walls.values())
        if (triggersOf(wall.canvas).has(trigger.name.toLowerCase())) wall.lastValues.remember(trigger);
    });
  }

  /** The triggers that the playing canvases listen for. */
  get triggers(): KnownTrigger[] {
    const all = new Map<string, KnownTrigger>();
    for (const [key, { name, does }] of this.#canvases.flatMap((canvas) => [...triggersOf(canvas)]))
      all.set(key, { name, does: [...(all.get(key)?.does ?? []), ...does] });
    return [...all.values()];
  }

  get #canvases(): Canvas[] {
    return [...this.#programme.walls.values()].map(({ canvas }) => canvas);
  }

  /** Throws a Refusal for a message that is no trigger, or one too many. */
  trigger(message: unknown, client: Client): TriggerAnswer {
    this.#limit.count(client);
    if (Buffer.byteLength(JSON.stringify(message) ?? '') > MAX_MESSAGE_BYTES) {
      throw new Refusal(413, `the trigger is past the limit of ${MAX_MESSAGE_BYTES / 1_024} KB`);
    }
    const trigger = parsed(triggerSchema, message, 'a trigger');
    const heard = this.#canvases.some((canvas) => triggersOf(canvas).has(trigger.name.toLowerCase()));
    const delivered = this.screens.deliver(trigger);
    if (heard) return { delivered };
    const near = nearest(
      trigger.name,
      this.triggers.map(({ name }) => name),
    );
    return {
      delivered,
      warning: `nothing listens for "${trigger.name}".${near?.close ? ` Did you mean ${near.word}?` : ''}`,
    };
  }

  /** Passes on the outputs that a subscription asks for, whichever screen raises them. */
  subscribe(message: unknown, hear: (output: HeardOutput) => void): Cancel {
    const { widget, output, screen } = parsed(subscriptionSchema, message ?? {}, 'a subscription');
    const ids = this.#canvases.flatMap(widgetsIn).map(({ id }) => id);
    if (widget && !ids.includes(widget))
      throw new Refusal(404, `there is no widget "${widget}".${suggest(widget, ids)}`);

    const pass = (heard: HeardOutput, from: Hello): void => {
      const fits = (widget ?? heard.widget) === heard.widget && (output ?? heard.output) === heard.output;
      if (fits && isAimedAt(from, screen)) hear(heard);
    };
    this.screens.on('output', pass);
    return () => this.screens.off('output', pass);
  }
}
