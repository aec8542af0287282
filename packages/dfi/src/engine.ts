import { type Alarm, type Clock, createAlarm } from './clock';
import { fill } from './template';
import { Trace, type TraceStep } from './trace';
import { lookupIn, type VariableSet, type Variables } from './variables';
import { type IndexedWire, LOCAL_API, outputKey, routesByOutput, type Wire } from './wiring';

export const MAX_STEPS = 1_000;
export const MAX_DELAYS = 10_000;

// A delay counts from when its cause was due, so chains keep their beat; after a long hang they start afresh instead.
const MAX_CATCH_UP_MS = 1_000;

/** A widget's output, or a trigger. */
export interface EngineEvent {
  from: string;
  output: string;
  variables?: Variables | undefined;
  /** A trigger's value. */
  value?: string | undefined;
  /** When the server took a trigger. */
  at?: number | undefined;
}

/** What an input may need to know of the event that runs it. */
export interface InputCause {
  /** For a trigger from the server: when it came, with the interaction's delay added. */
  sentAt?: number | undefined;
  /** It is a last value, which is given again each time that the canvas is loaded. */
  isReplay?: boolean;
  /** For a donor's visit: until when the widget is to hold what it shows. */
  holdUntil?: number;
}

export interface InputCall {
  to: string;
  input: string;
  argument: string;
  set: VariableSet;
  /** The `from` of the event that began this chain. */
  origin: string;
  cause: InputCause;
}

export interface EngineOptions {
  clock: Clock;
  /** Runs one input. What it throws goes into the trace, and the other inputs still run. */
  deliver(call: InputCall): void;
  /** Is called for every event, whether or not a widget listens. */
  observe?(event: EngineEvent): void;
  /** Whether an interaction only hands an output's variables on, so that `seed` may run it. */
  isSeeded?(wire: Wire): boolean;
}

/** All that follows from one event without a delay. */
interface Chain {
  origin: string;
  steps: number;
}

interface Task {
  route: IndexedWire;
  event: EngineEvent;
  order: number;
  due: number;
  chain: Chain;
}

/** Runs Data Flow Interactions (DFI): routes each output or trigger to the inputs that listen to it. */
export class Engine {
  readonly trace = new Trace();
  readonly #options: EngineOptions;
  readonly #alarm: Alarm;
  readonly #ready: Task[] = [];
  /** By due time, then in document order. */
  #delayed: Task[] = [];
  #routes = new Map<string, IndexedWire[]>();
  #sources = new Set<string>();
  #running: Task | undefined;
  /** The outputs whose replays are under way, the outermost first. */
  readonly #replaying: string[] = [];
  #events = 0;

  constructor(options: EngineOptions) {
    this.#options = options;
    this.#alarm = createAlarm(options.clock, () => this.#run());
  }

  /** Replaces the interactions. Delays that are under way still arrive. */
  connect(wires: readonly Wire[]): void {
    this.#routes = routesByOutput(wires);
    this.#sources = new Set(wires.map(({ from }) => from));
  }

  /** Whether any interaction listens to this widget. */
  listensTo(from: string): boolean {
    return this.#sources.has(from);
  }

  /** The order for a set of variables that is newer than all so far. */
  nextOrder(): number {
    return ++this.#events;
  }

  emit(event: EngineEvent): void {
    if (this.#replaying.length > 0) {
      this.seed(event);
      return;
    }
    // What is overdue comes first, however late its timer is.
    this.#run();
    this.#options.observe?.(event);
    const now = this.#options.clock.now();
    const cause = this.#running;
    const time = cause && now - cause.due <= MAX_CATCH_UP_MS ? cause.due : now;
    const chain = cause?.chain ?? { origin: event.from, steps: 0 };
    const routes = this.#routesOf(event);
    const order = ++this.#events;
    if (routes.length === 0) this.#record(event, { result: 'nothing listens' });
    for (const route of routes) {
      const task = { route, event, order, due: time + (route.transition ?? 0), chain };
      if (route.transition) this.#delay({ ...task, chain: { origin: chain.origin, steps: 0 } });
      else this.#ready.push(task);
    }
    this.#run();
  }

  /** Restores a state: runs the chosen inputs of an event at once. The outputs that they raise are only seeded. */
  replay(event: EngineEvent, shouldRun: (wire: Wire) => boolean): void {
    const key = outputKey(event.from, event.output);
    if (this.#replaying.includes(key)) return;
    const order = ++this.#events;
    const due = this.#options.clock.now();
    this.#replaying.push(key);
    for (const route of this.#routesOf(event).filter(shouldRun)) {
      this.#perform({ route, event, order, due, chain: { origin: event.from, steps: 0 } });
    }
    this.#replaying.pop();
  }

  /** Hands an output's variables to the widgets that show them, without the event having happened. */
  seed(event: EngineEvent): void {
    this.replay(event, (wire) => this.#options.isSeeded?.(wire) ?? false);
  }

  /** Forgets what an output has carried: its waiting inputs, and its variables in the trace. */
  clearVariables(from: string, output: string): void {
    this.#delayed = this.#delayed.filter(({ event }) => event.from !== from || event.output !== output);
    for (const step of this.trace.steps)
      if (step.from === from && step.output === output) Object.assign(step, { variables: {}, argument: '' });
  }

  stop(): void {
    this.#delayed = [];
    this.#routes.clear();
    this.#alarm.clear();
  }

  #routesOf({ from, output }: EngineEvent): IndexedWire[] {
    return this.#routes.get(outputKey(from, output)) ?? [];
  }

  #delay(task: Task): void {
    if (this.#delayed.length >= MAX_DELAYS) {
      this.#recordTask(task, '', `dropped: ${MAX_DELAYS.toLocaleString('en')} delays are already waiting`);
      return;
    }
    const before = this.#delayed.findLastIndex(
      (other) => other.due < task.due || (other.due === task.due && other.route.position <= task.route.position),
    );
    this.#delayed.splice(before + 1, 0, task);
  }

  #run(): void {
    if (this.#running) return;
    const now = this.#options.clock.now();
    do {
      for (let task = this.#ready.shift(); task; task = this.#ready.shift()) {
        this.#running = task;
        this.#perform(task);
      }
      const due = this.#delayed[0]?.due ?? Infinity;
      if (due > now) break;
      const later = this.#delayed.findIndex((task) => task.due !== due);
      this.#ready.push(...this.#delayed.splice(0, later < 0 ? Infinity : later));
    } while (this.#ready.length > 0);
    this.#running = undefined;
    this.#alarm.set(this.#delayed[0]?.due ?? Infinity);
  }

  #perform(task: Task): void {
    const { route, event, order, chain } = task;
    if (++chain.steps > MAX_STEPS) {
      const path = `${route.from}.${route.output} → ${route.to}.${route.input}`;
      const limit = MAX_STEPS.toLocaleString('en');
      if (chain.steps === MAX_STEPS + 1)
        this.#recordTask(task, '', `loop cut at ${path}: ${limit} steps without a delay`);
      return;
    }
    const variables = variablesOf(event);
    const argument = route.extra ? fill(route.extra, lookupIn(variables)) : (event.value ?? '');
    const triggered = event.from === LOCAL_API;
    const set: VariableSet = {
      source: triggered ? LOCAL_API : outputKey(route.from, route.output),
      order,
      // A button that sends no value can still say something: the extra data stands in.
      variables: triggered && !event.value ? { ...variables, [LOCAL_API]: argument } : variables,
    };
    const step = this.#recordTask(task, argument, 'done');
    try {
      const sentAt = event.at === undefined ? undefined : event.at + (route.transition ?? 0);
      const cause = { sentAt, isReplay: this.#replaying.length > 0 };
      this.#options.deliver({ to: route.to, input: route.input, argument, set, origin: chain.origin, cause });
    } catch (error) {
      step.result = error instanceof Error ? error.message : String(error);
    }
  }

  #recordTask({ event, route }: Task, argument: string, result: string): TraceStep {
    return this.#record(event, { to: route.to, input: route.input, argument, result });
  }

  #record(event: EngineEvent, outcome: Pick<TraceStep, 'to' | 'input' | 'argument' | 'result'>): TraceStep {
    const { from, output } = event;
    const step = { time: this.#options.clock.now(), from, output, variables: variablesOf(event), ...outcome };
    this.trace.add(step);
    return step;
  }
}

function variablesOf({ variables = {}, value }: EngineEvent): Variables {
  return value === undefined ? variables : { ...variables, [LOCAL_API]: value };
}
