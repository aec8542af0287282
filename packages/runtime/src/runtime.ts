import equal from 'fast-deep-equal';
import { createStore } from 'zustand/vanilla';
import {
  bezelsAcross,
  CANVAS_ID,
  type Canvas,
  type CanvasInput,
  canvasTarget,
  donorOutputsOf,
  findLanguage,
  fixedArgument,
  inLanguage,
  inputOf,
  manifestOf,
  type Page,
  type Widget,
  widgetsIn,
  widgetsOn,
  wiresIn,
} from '#canvas';
import {
  type Clock,
  Engine,
  type EngineEvent,
  type InputCall,
  type InputCause,
  LOCAL_API,
  outputKey,
  type VariableSet,
  type Variables,
} from '#dfi';
import type { CanvasPayload, ScreenState, Trigger } from '#protocol';
import { APPLY_VARIABLES, directionOf, fieldOf, kindOf, type Model, type ModelContext } from '#widgets';
import { undoClearedValues } from './cleared-values';
import { canShareModel, type Instance } from './instance';
import { Navigation } from './navigation';
import { VariableRouter } from './variable-router';
import { VisitorSession } from './visitor-session';

export interface RuntimeOptions {
  clock: Clock;
  /** Fetches a resource from a widget's data provider, as the text of its JSON. */
  fetchResource(widget: string, key: string): Promise<string>;
  /** Is told of a widget that has failed. */
  warn(widget: string, message: string): void;
  /** Is called for every output and trigger. */
  observe?(event: EngineEvent): void;
}

const MAX_LAST_VALUES = 1_000;

interface RuntimeState {
  canvas: Canvas | undefined;
  instances: ReadonlyMap<string, Instance>;
}

/** Runs a canvas without drawing it. */
export class Runtime {
  readonly store = createStore<RuntimeState>(() => ({ canvas: undefined, instances: new Map() }));
  readonly engine: Engine;
  readonly visitor: VisitorSession;
  readonly navigation: Navigation;
  readonly clock: Clock;
  readonly warn: RuntimeOptions['warn'];
  /** The screen's, if staff have set one. */
  timeZone: string | undefined;
  readonly #fetchResource: RuntimeOptions['fetchResource'];
  readonly #variables = new VariableRouter({
    instance: (id) => this.instance(id),
    instances: () => this.#instances(),
    widgetsOn: (page) => this.widgetsOn(page),
    callSafely: (instance, action) => this.#callSafely(instance, action),
  });
  #start = 0;
  /** In its own language. */
  #original: Canvas | undefined;
  #language: string | undefined;
  /** By name, for the models that a change of language makes anew. */
  #lastValues = new Map<string, Trigger>();
  /** A donor may be on show whom a model has handed out that is gone, and so cannot take them back. */
  #hasOrphanedDonor = false;

  constructor({ clock, fetchResource, warn, observe }: RuntimeOptions) {
    this.clock = clock;
    this.warn = warn;
    this.#fetchResource = fetchResource;
    this.engine = new Engine({
      clock,
      observe,
      deliver: (call) => this.#deliver(call),
      isSeeded: (wire) => this.#variables.isSeeded(wire),
    });
    this.navigation = new Navigation(clock);
    this.visitor = new VisitorSession(clock, (controlled) => {
      for (const instance of this.#instances())
        if (!controlled.has(instance.widget.id)) this.#callSafely(instance, (model) => model.reset?.());
      if (!controlled.has(CANVAS_ID)) {
        this.navigation.reset();
        this.#setLanguage(undefined);
      }
      this.#selectCurrentButtons();
    });
  }

  /** Plays a canvas, or a new version of it. A widget that has not changed carries on undisturbed. */
  load({ canvas: original, start, data, lastValues }: Omit<CanvasPayload, 'id' | 'media'>): void {
    const before = this.store.getState();
    const continues = start === this.#start;
    if (!continues) this.#language = undefined;
    const canvas = inLanguage(original, this.#language);
    this.#original = original;
    this.#start = start;
    const { remade, stripped } = undoClearedValues([...this.#lastValues.values()], lastValues, before.instances);
    for (const instance of stripped) this.#callSafely(instance, () => this.#variables.apply(instance));
    this.#lastValues = new Map(lastValues.map((trigger) => [trigger.name, trigger]));
    this.#variables.setCanvas(canvas);
    const instances = new Map<string, Instance>();
    for (const widget of widgetsIn(canvas)) {
      const old = continues ? before.instances.get(widget.id) : undefined;
      // What lies above the page, such as an open pop-up, stays through a change of language.
      const fitsLanguage = canvas.locale === before.canvas?.locale || manifestOf(widget).layer;
      if (
        old &&
        fitsLanguage &&
        !remade.has(old) &&
        canShareModel(old.widget, widget) &&
        equal(old.bezels, bezelsAcross(canvas, widget))
      )
        instances.set(widget.id, Object.assign(old, { widget }));
      else instances.set(widget.id, this.#create(canvas, widget, old?.variableSets ?? []));
    }
    for (const [id, old] of before.instances) {
      if (instances.get(id) === old) continue;
      this.#callSafely(old, (model) => model.stop?.());
      this.#hasOrphanedDonor ||= continues && donorOutputsOf(old.widget).length > 0;
    }

    this.engine.connect(wiresIn(canvas));
    this.visitor.idleSeconds = canvas.idleSeconds;
    this.navigation.setPages(
      canvas.pages.map(({ id }) => id),
      continues,
    );
    this.store.setState({ canvas, instances });
    for (const [id, published] of Object.entries(data)) this.#receive(id, published, before.instances.get(id)?.data);
    for (const instance of this.#instances()) this.#callSafely(instance, (model) => model.connect?.());
    for (const instance of this.#instances()) this.#variables.share(instance);
    for (const trigger of lastValues) {
      this.engine.replay(eventOf(trigger), ({ to, input }) => {
        const widget = instances.get(to)?.widget;
        return (widget && inputOf(widget, input)?.setsState) ?? false;
      });
    }
    this.#selectCurrentButtons();
  }

  receive(id: string, data: unknown): void {
    this.#receive(id, data, this.instance(id)?.data);
  }

  trigger(trigger: Trigger): void {
    // Deleting first keeps them in the order in which they came.
    this.#lastValues.delete(trigger.name);
    if (this.engine.listensTo(LOCAL_API) && this.#lastValues.size < MAX_LAST_VALUES)
      this.#lastValues.set(trigger.name, trigger);
    this.engine.emit(eventOf(trigger));
  }

  /** Runs an input for a controller, with no interaction. `CANVAS_ID` is the canvas itself. Throws if it is refused. */
  runInput(to: string, input: string, argument: string, cause: InputCause = {}): void {
    const set = { source: LOCAL_API, order: this.engine.nextOrder(), variables: {} };
    this.#deliver({ to, input, argument, set, origin: LOCAL_API, cause });
  }

  instance(id: string): Instance | undefined {
    return this.store.getState().instances.get(id);
  }

  page(id: string): Page | undefined {
    return this.store.getState().canvas?.pages.find((page) => page.id === id);
  }

  /** The widgets that show with a page, those of the pages beneath it first. */
  widgetsOn(id: string): Widget[] {
    const page = this.page(id);
    return page ? widgetsOn(this.store.getState().canvas as Canvas, page) : [];
  }

  /** Whether any interaction listens to one of a widget's outputs. */
  isWired(widget: Widget): boolean {
    return this.engine.listensTo(widget.id);
  }

  /** Whether an output says that a donor was chosen. */
  isDonorOutput(from: string, output: string): boolean {
    const widget = this.instance(from)?.widget;
    const spec = widget && manifestOf(widget).outputs[output];
    return (spec?.donorFields && !spec.forOwnPages) ?? false;
  }

  state(): ScreenState {
    const { canvas } = this.store.getState();
    const widgets = this.#instances().map((instance) => [
      instance.widget.id,
      this.#callSafely(instance, (model) => model.report()) ?? {},
    ]);
    return {
      canvas: canvas?.name ?? '',
      page: this.navigation.page,
      ...(canvas?.translations && { language: canvas.locale }),
      widgets: Object.fromEntries(widgets),
    };
  }

  stop(): void {
    for (const instance of this.#instances()) this.#callSafely(instance, (model) => model.stop?.());
    this.engine.stop();
    this.visitor.stop();
  }

  #instances(): Instance[] {
    return [...this.store.getState().instances.values()];
  }

  #receive(id: string, data: unknown, earlier: unknown): void {
    const instance = this.instance(id);
    if (!instance || equal(instance.data, data)) return;
    if (
      this.#hasOrphanedDonor &&
      earlier !== undefined &&
      donorOutputsOf(instance.widget).length > 0 &&
      !equal(earlier, data)
    ) {
      this.#hasOrphanedDonor = false;
      for (const { from, output } of this.#instances().flatMap(({ widget }) => donorOutputsOf(widget)))
        if (this.isDonorOutput(from, output)) this.#clearVariables(from, output);
    }
    instance.data = data;
    this.#callSafely(instance, (model) => model.receive?.(data));
  }

  #runCanvasInput(input: CanvasInput, argument: string): void {
    const left = this.widgetsOn(this.navigation.page);
    if (input === 'setLanguage') {
      const language = findLanguage(this.#original as Canvas, argument);
      if (!language) throw new Error(`the canvas has no language "${argument}"`);
      this.#setLanguage(language);
      return;
    }
    if (input === 'goBack') this.navigation.goBack();
    else this.navigation.goTo(argument);
    // A pop-up that was open must not be there still when a visitor comes back.
    const shown = this.widgetsOn(this.navigation.page);
    for (const widget of left.filter((one) => manifestOf(one).layer && !shown.includes(one)))
      this.#callSafely(this.instance(widget.id) as Instance, (model) => model.reset?.());
    this.#selectCurrentButtons();
  }

  #setLanguage(language: string | undefined): void {
    const canvas = this.#original;
    if (!canvas || (language ?? canvas.locale) === (this.#language ?? canvas.locale)) return;
    this.#language = language;
    const data = this.#instances().flatMap(({ widget, data: own }) => (own === undefined ? [] : [[widget.id, own]]));
    this.load({
      canvas,
      start: this.#start,
      data: Object.fromEntries(data),
      lastValues: [...this.#lastValues.values()],
    });
  }

  /** A button that leads to the page or the language on show is selected, with no interaction for it. */
  #selectCurrentButtons(): void {
    const { canvas } = this.store.getState();
    const isCurrent = new Map<string, boolean>();
    for (const interaction of canvas?.interactions ?? []) {
      const { from, input } = interaction;
      const argument = fixedArgument(interaction);
      if (!argument || input === 'goBack') continue;
      const leadsHere =
        input === 'goToPage'
          ? argument === this.navigation.page
          : findLanguage(this.#original as Canvas, argument) === canvas?.locale;
      isCurrent.set(from, leadsHere && (isCurrent.get(from) ?? true));
    }
    for (const [id, current] of isCurrent)
      this.instance(id)?.model?.inputs[current ? 'select' : 'deselect']?.('' as never);
  }

  #create(canvas: Canvas, widget: Widget, variableSets: VariableSet[]): Instance {
    const { locale } = canvas;
    const bezels = bezelsAcross(canvas, widget);
    const { id: from, props, width, height } = widget;
    const giveToOwnPages = (output: string, variables: Variables = {}): void => {
      if (manifestOf(widget).outputs[output]?.forOwnPages)
        this.#variables.give(instance, { source: outputKey(from, output), order: this.engine.nextOrder(), variables });
    };
    const context: ModelContext = {
      props,
      size: { width, height },
      bezels,
      locale,
      direction: directionOf(locale),
      clock: this.clock,
      timeZone: () => this.timeZone,
      start: this.#start,
      emit: (output, variables) => {
        giveToOwnPages(output, variables);
        this.engine.emit({ from, output, variables });
      },
      seedVariables: (output, variables) => {
        giveToOwnPages(output, variables);
        this.engine.seed({ from, output, variables });
      },
      clearVariables: (output) => this.#clearVariables(from, output),
      keepVisitorUntil: (time) => this.visitor.keepUntil(from, time),
      trigger: (name, value) => this.trigger({ name, value }),
      fetchResource: async (key) => JSON.parse(await this.#fetchResource(from, key)),
      fetchResourceText: (key) => this.#fetchResource(from, key),
      findModels: <Found extends Model>(type: string, id?: string) =>
        this.#instances().flatMap(({ widget: other, model }) =>
          model && other.type === type && (id ?? other.id) === other.id ? (model as unknown as Found) : [],
        ),
    };
    const instance: Instance = { widget, bezels, model: undefined, variableSets, data: undefined };
    try {
      instance.model = kindOf(widget.type).createModel(context);
      if (variableSets.length > 0) this.#variables.apply(instance);
    } catch (error) {
      this.warn(from, (error as Error).message);
    }
    return instance;
  }

  #callSafely<Result>({ widget, model }: Instance, action: (model: Model) => Result): Result | undefined {
    try {
      return model && action(model);
    } catch (error) {
      this.warn(widget.id, (error as Error).message);
      return undefined;
    }
  }

  #deliver({ to, input, argument, set, origin, cause }: InputCall): void {
    const instance = this.instance(to);
    const target = to === CANVAS_ID ? canvasTarget(this.#original as Canvas) : instance?.model && instance.widget;
    const spec = target && inputOf(target, input);
    if (!spec) throw new Error(`"${to}" is not running`);
    if (instance && input === APPLY_VARIABLES) {
      this.#variables.give(instance, set);
      return;
    }
    if (spec.argument && fieldOf(spec.argument)?.kind === 'page' && !this.page(argument)) {
      throw new Error(`there is no page "${argument}"`);
    }
    if (origin === LOCAL_API) this.visitor.markControlled(to);
    if (!instance) {
      this.#runCanvasInput(input as CanvasInput, argument);
      return;
    }
    instance.model?.inputs[input]?.(argument as never, cause);
    this.#variables.share(instance);
  }

  #clearVariables(from: string, output: string): void {
    this.engine.clearVariables(from, output);
    this.#variables.clear(from, output);
  }
}

function eventOf({ name, value, variables, at }: Trigger): EngineEvent {
  return { from: LOCAL_API, output: name, value, variables, at };
}
