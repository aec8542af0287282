import { type Alarm, type Clock, createAlarm } from './clock';
import { fill } from './template';
import { type Step, Trace } from './trace';
import { lookupIn, type VariableSet, type Variables } from './variables';
import { LOCAL_API, outputKey, type Route, routesByOutput, type Wire } from './wiring';

export const MAX_STEPS = 1_000;
export const MAX_DELAYS = 10_000;

// A delay counts from when its cause was due, so chains keep their beat; after a long hang they start afresh instead.
const MAX_CATCH_UP = 1_000;

/** A widget's output, or a trigger. */
export interface Occurrence {
  from: string;
  output: string;
  variables?: Variables | undefined;
  /** A trigger's value. */
  value?: string | undefined;
}

export interface Delivery {
  to: string;
  input: string;
  argument: string;
  set: VariableSet;
  /** The `from` of the event that began this chain. */
  origin: string;
}

export interface EngineOptions {
  clock: Clock;
  /** Runs one input. What it throws goes into the trace, and the other inputs still run. */
  deliver(delivery: Delivery): void;
  /** Hears every event, whether or not a widget listens. */
  observe?(occurrence: Occurrence): void;
}

/** All that follows from one event without a delay. */
interface Chain {
  origin: string;
  steps: number;
}

interface Task {
  route: Route;
  occurrence: Occurrence;
  order: number;
  due: number;
  chain: Chain;
}

export class Engine {
  readonly trace = new Trace();
  readonly #options: EngineOptions;
  readonly #alarm: Alarm;
  readonly #ready: Task[] = [];
  /** By due time, then in document order. */
  #delayed: Task[] = [];
  #routes = new Map<string, Route[]>();
  #sources = new Set<string>();
  #running: Task | undefined;
  #replaying = false;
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

  emit(occurrence: Occurrence): void {
    if (this.#replaying) return;
    // What is overdue comes first, however late its timer is.
    this.#run();
    this.#options.observe?.(occurrence);
    const now = this.#options.clock.now();
    const cause = this.#running;
    const time = cause && now - cause.due <= MAX_CATCH_UP ? cause.due : now;
    const chain = cause?.chain ?? { origin: occurrence.from, steps: 0 };
    const routes = this.#routesOf(occurrence);
    const order = ++this.#events;
    if (routes.length === 0) this.#note(occurrence, { result: 'nothing listens' });
    for (const route of routes) {
      const task = { route, occurrence, order, due: time + (route.transition ?? 0), chain };
      if (route.transition) this.#delay({ ...task, chain: { origin: chain.origin, steps: 0 } });
      else this.#ready.push(task);
    }
    this.#run();
  }

  /** Restores a state: runs the chosen inputs of an event at once, and lets them raise no outputs. */
  replay(occurrence: Occurrence, chosen: (wire: Wire) => boolean): void {
    const order = ++this.#events;
    const due = this.#options.clock.now();
    this.#replaying = true;
    for (const route of this.#routesOf(occurrence).filter(chosen)) {
      this.#perform({ route, occurrence, order, due, chain: { origin: occurrence.from, steps: 0 } });
    }
    this.#replaying = false;
  }

  /** Forgets what an output has carried: its waiting inputs, and its variables in the trace. */
  retract(from: string, output: string): void {
    this.#delayed = this.#delayed.filter(({ occurrence }) => occurrence.from !== from || occurrence.output !== output);
    for (const step of this.trace.steps)
      if (step.from === from && step.output === output) Object.assign(step, { variables: {}, argument: '' });
  }

  stop(): void {
    this.#delayed = [];
    this.#routes.clear();
    this.#alarm.clear();
  }

  #routesOf({ from, output }: Occurrence): Route[] {
    return this.#routes.get(outputKey(from, output)) ?? [];
  }

  #delay(task: Task): void {
    if (this.#delayed.length >= MAX_DELAYS) {
      this.#noteTask(task, '', `dropped: ${MAX_DELAYS.toLocaleString('en')} delays are already waiting`);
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
    const { route, occurrence, order, chain } = task;
    if (++chain.steps > MAX_STEPS) {
      const path = `${route.from}.${route.output} → ${route.to}.${route.input}`;
      const limit = MAX_STEPS.toLocaleString('en');
      if (chain.steps === MAX_STEPS + 1)
        this.#noteTask(task, '', `loop cut at ${path}: ${limit} steps without a delay`);
      return;
    }
    const variables = variablesOf(occurrence);
    const argument = route.extra ? fill(route.extra, lookupIn(variables)) : (occurrence.value ?? '');
    const triggered = occurrence.from === LOCAL_API;
    const set: VariableSet = {
      source: triggered ? LOCAL_API : outputKey(route.from, route.output),
      order,
      // A button that sends no value can still say something: the extra data stands in.
      variables: triggered && !occurrence.value ? { ...variables, [LOCAL_API]: argument } : variables,
    };
    const step = this.#noteTask(task, argument, 'done');
    try {
      this.#options.deliver({ to: route.to, input: route.input, argument, set, origin: chain.origin });
    } catch (error) {
      step.result = error instanceof Error ? error.message : String(error);
    }
  }

  #noteTask({ occurrence, route }: Task, argument: string, result: string): Step {
    return this.#note(occurrence, { to: route.to, input: route.input, argument, result });
  }

  #note(occurrence: Occurrence, outcome: Pick<Step, 'to' | 'input' | 'argument' | 'result'>): Step {
    const { from, output } = occurrence;
    const step = { time: this.#options.clock.now(), from, output, variables: variablesOf(occurrence), ...outcome };
    this.trace.add(step);
    return step;
  }
}

function variablesOf({ variables = {}, value }: Occurrence): Variables {
  return value === undefined ? variables : { ...variables, [LOCAL_API]: value };
}
