import equal from 'fast-deep-equal';
import { createStore } from 'zustand/vanilla';
import { type Canvas, inputOf, manifestOf, type Page, type Widget, widgetsIn, wiresIn } from '#canvas';
import {
  type Clock,
  type Delivery,
  Engine,
  LOCAL_API,
  type Occurrence,
  outputKey,
  type VariableSet,
  variablesIn,
  withSet,
} from '#dfi';
import type { ScreenState, Show, Trigger } from '#protocol';
import { APPLY_VARIABLES, fieldOf, kindOf, type Model, type ModelContext } from '#widgets';
import { behavesAlike, type Instance } from './instance';
import { Visit } from './visit';

export interface RuntimeOptions {
  clock: Clock;
  /** Puts a model's question to its supplier. */
  ask(widget: string, question: string): Promise<unknown>;
  /** Hears of a widget that has failed. */
  warn(widget: string, message: string): void;
  /** Hears every output and trigger. */
  observe?(occurrence: Occurrence): void;
}

interface RuntimeState {
  canvas: Canvas | undefined;
  instances: ReadonlyMap<string, Instance>;
}

/** Runs a canvas without drawing it. */
export class Runtime {
  readonly store = createStore<RuntimeState>(() => ({ canvas: undefined, instances: new Map() }));
  readonly engine: Engine;
  readonly visit: Visit;
  readonly clock: Clock;
  readonly warn: RuntimeOptions['warn'];
  readonly #ask: RuntimeOptions['ask'];
  #start = 0;

  constructor({ clock, ask, warn, observe }: RuntimeOptions) {
    this.clock = clock;
    this.warn = warn;
    this.#ask = ask;
    this.engine = new Engine({ clock, observe, deliver: (delivery) => this.#deliver(delivery) });
    this.visit = new Visit(clock, (controlled) => {
      for (const instance of this.#all())
        if (!controlled.has(instance.widget.id)) this.#call(instance, (model) => model.reset?.());
    });
  }

  /** Plays a canvas, or a new version of it. A widget that has not changed carries on undisturbed. */
  load({ canvas, start, data, lastValues }: Omit<Show, 'id' | 'media'>): void {
    const before = this.store.getState();
    const continues = start === this.#start && canvas.locale === before.canvas?.locale;
    this.#start = start;
    const instances = new Map<string, Instance>();
    for (const widget of widgetsIn(canvas)) {
      const old = continues ? before.instances.get(widget.id) : undefined;
      if (old && behavesAlike(old.widget, widget)) instances.set(widget.id, Object.assign(old, { widget }));
      else instances.set(widget.id, this.#create(canvas, widget, old?.held ?? []));
    }
    for (const [id, old] of before.instances) if (instances.get(id) !== old) this.#call(old, (model) => model.stop?.());

    this.engine.connect(wiresIn(canvas));
    this.visit.idleSeconds = canvas.idleSeconds;
    this.store.setState({ canvas, instances });
    for (const [id, published] of Object.entries(data)) this.receive(id, published);
    for (const instance of this.#all()) this.#call(instance, (model) => model.connect?.());
    for (const instance of this.#all()) this.#share(instance);
    for (const trigger of lastValues) {
      this.engine.replay(occurrenceOf(trigger), ({ to, input }) => {
        const widget = instances.get(to)?.widget;
        return (widget && inputOf(widget, input)?.setsState) ?? false;
      });
    }
  }

  receive(id: string, data: unknown): void {
    const instance = this.instance(id);
    if (!instance || equal(instance.data, data)) return;
    instance.data = data;
    this.#call(instance, (model) => model.receive?.(data));
  }

  trigger(trigger: Trigger): void {
    this.engine.emit(occurrenceOf(trigger));
  }

  instance(id: string): Instance | undefined {
    return this.store.getState().instances.get(id);
  }

  page(id: string): Page | undefined {
    return this.store.getState().canvas?.pages.find((page) => page.id === id);
  }

  /** Whether any interaction listens to one of a widget's outputs. */
  isWired(widget: Widget): boolean {
    return this.engine.listensTo(widget.id);
  }

  /** Whether an output says that a donor was chosen. */
  isOfDonor(from: string, output: string): boolean {
    const widget = this.instance(from)?.widget;
    return (widget && manifestOf(widget).outputs[output]?.donorFields) ?? false;
  }

  state(): ScreenState {
    const { canvas } = this.store.getState();
    const widgets = this.#all().map((instance) => [
      instance.widget.id,
      this.#call(instance, (model) => model.report()) ?? {},
    ]);
    return { canvas: canvas?.name ?? '', page: canvas?.pages[0]?.id ?? '', widgets: Object.fromEntries(widgets) };
  }

  stop(): void {
    for (const instance of this.#all()) this.#call(instance, (model) => model.stop?.());
    this.engine.stop();
    this.visit.stop();
  }

  #all(): Instance[] {
    return [...this.store.getState().instances.values()];
  }

  #create({ locale }: Canvas, widget: Widget, held: VariableSet[]): Instance {
    const { id: from, props, width, height } = widget;
    const context: ModelContext = {
      props,
      size: { width, height },
      locale,
      clock: this.clock,
      start: this.#start,
      emit: (output, variables) => this.engine.emit({ from, output, variables }),
      prime: (output, variables) =>
        this.engine.replay({ from, output, variables }, ({ input }) => input === APPLY_VARIABLES),
      retract: (output) => this.#retract(from, output),
      trigger: (name, value) => this.trigger({ name, value }),
      ask: (question) => this.#ask(from, question),
      find: <Found extends Model>(type: string, id?: string) =>
        this.#all().flatMap(({ widget: other, model }) =>
          model && other.type === type && (id ?? other.id) === other.id ? (model as unknown as Found) : [],
        ),
    };
    const instance: Instance = { widget, model: undefined, held, data: undefined };
    try {
      instance.model = kindOf(widget.type).createModel(context);
      if (held.length > 0) apply(instance);
    } catch (error) {
      this.warn(from, (error as Error).message);
    }
    return instance;
  }

  #call<Result>({ widget, model }: Instance, action: (model: Model) => Result): Result | undefined {
    try {
      return model && action(model);
    } catch (error) {
      this.warn(widget.id, (error as Error).message);
      return undefined;
    }
  }

  #deliver({ to, input, argument, set, origin }: Delivery): void {
    const instance = this.instance(to);
    const spec = instance && inputOf(instance.widget, input);
    if (!instance?.model || !spec) throw new Error(`"${to}" is not running`);
    if (input === APPLY_VARIABLES) {
      this.#give(instance, set);
      return;
    }
    if (spec.argument && fieldOf(spec.argument)?.kind === 'page' && !this.page(argument)) {
      throw new Error(`there is no page "${argument}"`);
    }
    if (origin === LOCAL_API) this.visit.noteControlled(to);
    instance.model.inputs[input]?.(argument as never);
    this.#share(instance);
  }

  #give(instance: Instance, set: VariableSet): void {
    if (instance.held.some(({ source, order }) => source === set.source && order >= set.order)) return;
    instance.held = withSet(instance.held, set);
    this.#call(instance, () => apply(instance));
    this.#share(instance);
  }

  #retract(from: string, output: string): void {
    this.engine.retract(from, output);
    for (const instance of this.#all()) {
      const kept = instance.held.filter(({ source }) => source !== outputKey(from, output));
      if (kept.length === instance.held.length) continue;
      instance.held = kept;
      this.#call(instance, (model) => {
        apply(instance);
        model.reset?.();
      });
    }
  }

  /** Hands a widget's variables to every widget on the pages that it shows. */
  #share({ model, held }: Instance): void {
    if (held.length === 0) return;
    for (const { id } of model?.pages?.().flatMap((page) => this.page(page)?.widgets ?? []) ?? []) {
      const inner = this.instance(id);
      if (inner) for (const set of held) this.#give(inner, set);
    }
  }
}

function apply({ model, held }: Instance): void {
  model?.inputs[APPLY_VARIABLES]?.(variablesIn(held) as never);
}

function occurrenceOf({ name, value, variables }: Trigger): Occurrence {
  return { from: LOCAL_API, output: name, value, variables };
}
