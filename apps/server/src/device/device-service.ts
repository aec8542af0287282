import { type Canvas, nearest, suggest, widgetsIn } from '#canvas';
import type { Cancel, Clock } from '#dfi';
import {
  commandSchema,
  commandValues,
  type KnownTrigger,
  type LastValue,
  MAX_MESSAGE_BYTES,
  type ScreenIdentity,
  type ScreenOutput,
  type ScreenState,
  subscriptionSchema,
  type Trigger,
  type TriggerAnswer,
  triggerSchema,
} from '#protocol';
import type { Cluster } from '../platform/cluster';
import { HttpError, parseRequest } from '../platform/http-error';
import type { PlaybackManager } from '../playback/playback-manager';
import { problemWithValue, triggerWiresOf, wiresFor } from '../playback/trigger-wires';
import { createDelivery, type Delivery, withWarnings } from '../screens/cluster-delivery';
import type { ClusterScreens } from '../screens/cluster-screens';
import { matchesTarget, type ScreenGateway } from '../screens/screen-gateway';
import { ClientQueue } from './client-queue';
import { type CommandService, commandNamed } from './command-service';
import { type Client, RateLimit } from './rate-limit';

interface DeviceServiceOptions {
  playback: PlaybackManager;
  gateway: ScreenGateway;
  screens: ClusterScreens;
  commands: CommandService;
  cluster: Cluster;
  clock: Clock;
}

/** The Device API. Every transport parses its own message and calls this. */
export class DeviceService {
  readonly screens: ClusterScreens;
  readonly commands: CommandService;
  readonly #playback: PlaybackManager;
  readonly #gateway: ScreenGateway;
  readonly #limit: RateLimit;
  readonly #queue = new ClientQueue();
  readonly #deliver: Delivery<Trigger>;
  readonly #clear: Delivery<{ name: string; screen?: undefined }>;

  constructor(options: DeviceServiceOptions) {
    this.screens = options.screens;
    this.commands = options.commands;
    this.#playback = options.playback;
    this.#gateway = options.gateway;
    this.#limit = new RateLimit(options.clock);
    this.#deliver = createDelivery('trigger', options, (trigger) => this.#deliverHere(trigger));
    this.#clear = createDelivery('clearing', options, ({ name }) => this.#clearHere(name));
  }

  /** The triggers that the playing canvases listen for. */
  get triggers(): KnownTrigger[] {
    const all = new Map<string, KnownTrigger>();
    for (const [key, wires] of this.#canvases.flatMap((canvas) => [...triggerWiresOf(canvas)])) {
      const does = wires.map(({ widget, input, spec, extra, transition }) => ({
        widget: widget.id,
        input,
        description: spec?.label ?? '',
        extra,
        transition,
      }));
      all.set(key, { name: wires[0]?.output ?? key, does: [...(all.get(key)?.does ?? []), ...does] });
    }
    return [...all.values()];
  }

  /** What each playing canvas keeps for late screens, oldest first. */
  get lastValues(): LastValue[] {
    return [...this.#playback.sessions.values()].flatMap(({ canvas, lastValues }) =>
      lastValues.all().map((trigger) => {
        const wires = wiresFor(canvas, trigger.name).filter(({ spec }) => spec?.setsState);
        return { ...trigger, canvas: canvas.name, widgets: [...new Set(wires.map(({ widget }) => widget.id))] };
      }),
    );
  }

  get #canvases(): Canvas[] {
    return this.#playback.onScreens.flatMap((id) => this.#playback.sessions.get(id)?.canvas ?? []);
  }

  listensFor(name: string): boolean {
    return this.#canvases.some((canvas) => wiresFor(canvas, name).length > 0);
  }

  /** Throws an HttpError, at once, for a message that is no trigger or is one too many. */
  trigger(message: unknown, client: Client): Promise<TriggerAnswer> {
    this.#admit(message, client, 'trigger');
    const trigger = parseRequest(triggerSchema, message, 'a trigger');
    return this.#queue.after(client, async () => {
      const warning = this.#warningFor(trigger);
      return withWarnings(await this.#deliver({ ...trigger, at: Date.now() }), warning);
    });
  }

  /** The same for a command, which can also be refused later, for its value. */
  command(message: unknown, client: Client): Promise<TriggerAnswer> {
    this.#admit(message, client, 'command');
    const command = parseRequest(commandSchema, message, 'a command');
    const run = (): Promise<TriggerAnswer> => this.commands.run(command);
    const name = commandNamed(command.command);
    if (name === 'play' || name === 'highlight') return this.#queue.before(client, run);
    // The others do not depend on the canvas, and a takeover must wait for nothing.
    return name === 'page' || name === 'resume' ? this.#queue.after(client, run) : run();
  }

  /** How many screens a target names, and the state of the first, if that has drawn its canvas. */
  playing(
    target: string | undefined,
    client: Client,
  ): Promise<{ count: number; state?: ScreenIdentity & ScreenState }> {
    this.#limit.count(client);
    return this.#queue.after(client, async () => {
      const named = this.screens.connected.filter((screen) => matchesTarget(screen, target));
      const [state] = named[0] ? await this.screens.states({ target: named[0].id }) : [];
      return { count: named.length, state };
    });
  }

  /** Forgets a trigger's last values, and has the screens return to the canvas's own. */
  clearValue(name: string): Promise<TriggerAnswer> {
    const names = new Set(this.lastValues.map((value) => value.name.toLowerCase()));
    // One that is clear already is no mistake.
    if (!names.has(name.toLowerCase()) && !this.listensFor(name))
      throw new HttpError(404, `there is no last value "${name.slice(0, 200)}".${suggest(name.slice(0, 200), names)}`);
    return this.#clear({ name });
  }

  /** Passes on the outputs that a subscription asks for, whichever screen raises them. */
  subscribe(message: unknown, listener: (output: ScreenOutput) => void): Cancel {
    const { widget, output, screen } = parseRequest(subscriptionSchema, message ?? {}, 'a subscription');
    const ids = this.#canvases.flatMap(widgetsIn).map(({ id }) => id);
    if (widget && !ids.includes(widget))
      throw new HttpError(404, `there is no widget "${widget}".${suggest(widget, ids)}`);

    const forward = (raised: ScreenOutput, from: ScreenIdentity): void => {
      const fits = (widget ?? raised.widget) === raised.widget && (output ?? raised.output) === raised.output;
      if (fits && matchesTarget(from, screen)) listener(raised);
    };
    this.screens.on('output', forward);
    return () => this.screens.off('output', forward);
  }

  #admit(message: unknown, client: Client, what: string): void {
    this.#limit.count(client);
    if (Buffer.byteLength(JSON.stringify(message) ?? '') > MAX_MESSAGE_BYTES)
      throw new HttpError(413, `the ${what} is past the limit of ${MAX_MESSAGE_BYTES / 1_024} KB`);
  }

  #warningFor(trigger: Trigger): string | undefined {
    if (this.listensFor(trigger.name)) return problemWithValue(this.#canvases, trigger);
    const word = trigger.name.toLowerCase();
    if (Object.hasOwn(commandValues, word))
      return `nothing listens for "${trigger.name}". For the command, send @${word}, or over HTTP and MQTT command/${word}.`;
    const near = nearest(
      trigger.name,
      this.triggers.map(({ name }) => name),
    );
    return `nothing listens for "${trigger.name}".${near?.close ? ` Did you mean ${near.word}?` : ''}`;
  }

  /** Keeps a trigger's value for late screens, and sends it to this server's screens. Returns how many it went to. */
  #deliverHere(trigger: Trigger): number {
    // Neither a stray name nor a value that is refused may push a real value out.
    for (const { canvas, lastValues } of this.#playback.sessions.values())
      if (wiresFor(canvas, trigger.name).length > 0 && !problemWithValue([canvas], trigger))
        lastValues.remember(trigger);
    return this.#gateway.deliver(trigger);
  }

  #clearHere(name: string): number {
    for (const session of this.#playback.sessions.values()) session.clearLastValue(name);
    return this.#gateway.socketsFor(undefined).length;
  }
}
