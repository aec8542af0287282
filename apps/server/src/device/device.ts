import { wiresIn } from '#canvas';
import { LOCAL_API, outputKey, routesByOutput } from '#dfi';
import { MAX_MESSAGE_BYTES, triggerSchema } from '#protocol';
import type { Wall } from '../canvases/wall';
import { Refusal } from '../refusal';
import type { Screens } from '../screens/screens';
import type { LastValues } from './last-values';

export interface TriggerAnswer {
  /** The number of screens. */
  delivered: number;
}

/** The Device API. Every transport parses its own message and calls this. */
export class Device {
  readonly screens: Screens;
  readonly #lastValues: LastValues;
  #routes: ReturnType<typeof routesByOutput>;

  constructor(wall: Wall, screens: Screens, lastValues: LastValues) {
    this.screens = screens;
    this.#lastValues = lastValues;
    this.#routes = routesByOutput(wiresIn(wall.canvas));
    wall.on('show', () => {
      this.#routes = routesByOutput(wiresIn(wall.canvas));
    });
  }

  /** Throws a Refusal for a message that is no trigger. */
  trigger(message: unknown): TriggerAnswer {
    if (Buffer.byteLength(JSON.stringify(message) ?? '') > MAX_MESSAGE_BYTES) {
      throw new Refusal(413, `the trigger is past the limit of ${MAX_MESSAGE_BYTES / 1_024} KB`);
    }
    const { data: trigger, error } = triggerSchema.safeParse(message);
    if (!trigger) {
      const reasons = error.issues.map(
        ({ path, message: fault }) => `${path.length > 0 ? `"${path.join('.')}"` : 'a trigger'} ${fault}`,
      );
      throw new Refusal(400, reasons.slice(0, 3).join('; '));
    }
    // Only what the canvas listens for is kept, so that stray names cannot push real values out.
    if (this.#routes.has(outputKey(LOCAL_API, trigger.name))) this.#lastValues.remember(trigger);
    return { delivered: this.screens.deliver(trigger) };
  }
}
