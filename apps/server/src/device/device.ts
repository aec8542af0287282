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
import type { Wall } from '../canvases/wall';
import { parsed, Refusal } from '../refusal';
import { isAimedAt, type Screens } from '../screens/screens';
import { type Client, RateLimit } from './rate-limit';

/** The Device API. Every transport parses its own message and calls this. */
export class Device {
  readonly screens: Screens;
  readonly #wall: Wall;
  readonly #limit: RateLimit;
  /** By name, in small letters. */
  readonly #known = new Map<string, KnownTrigger>();

  constructor(wall: Wall, screens: Screens, clock: Clock) {
    this.screens = screens;
    this.#wall = wall;
    this.#limit = new RateLimit(clock);
    this.#learn();
    wall.on('show', () => this.#learn());
  }

  /** The triggers that the canvas listens for. */
  get triggers(): KnownTrigger[] {
    return [...this.#known.values()];
  }

  /** Throws a Refusal for a message that is no trigger, or one too many. */
  trigger(message: unknown, client: Client): TriggerAnswer {
    this.#limit.count(client);
    if (Buffer.byteLength(JSON.stringify(message) ?? '') > MAX_MESSAGE_BYTES) {
      throw new Refusal(413, `the trigger is past the limit of ${MAX_MESSAGE_BYTES / 1_024} KB`);
    }
    const trigger = parsed(triggerSchema, message, 'a trigger');
    const heard = this.#known.has(trigger.name.toLowerCase());
    // Only what the canvas listens for is kept, so that stray names cannot push real values out.
    if (heard) this.#wall.lastValues.remember(trigger);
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
    const ids = widgetsIn(this.#wall.canvas).map(({ id }) => id);
    if (widget && !ids.includes(widget))
      throw new Refusal(404, `there is no widget "${widget}".${suggest(widget, ids)}`);

    const pass = (heard: HeardOutput, from: Hello): void => {
      const fits = (widget ?? heard.widget) === heard.widget && (output ?? heard.output) === heard.output;
      if (fits && isAimedAt(from, screen)) hear(heard);
    };
    this.screens.on('output', pass);
    return () => this.screens.off('output', pass);
  }

  #learn(): void {
    this.#known.clear();
    for (const widget of widgetsIn(this.#wall.canvas)) {
      for (const { from, output, input, extra, transition } of widget.interactions) {
        if (from !== LOCAL_API) continue;
        const known = this.#known.get(output.toLowerCase()) ?? { name: output, does: [] };
        known.does.push({
          widget: widget.id,
          input,
          description: inputOf(widget, input)?.label ?? '',
          extra,
          transition,
        });
        this.#known.set(output.toLowerCase(), known);
      }
    }
  }
}
