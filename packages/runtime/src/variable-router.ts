import { type Canvas, donorOutputsOf, inputOf, type Widget, widgetsIn } from '#canvas';
import { outputKey, placeholdersIn, type VariableSet, variablesIn, type Wire, withSet } from '#dfi';
import { APPLY_VARIABLES, type Model } from '#widgets';
import type { Instance } from './instance';

/** What the router needs of the canvas that is running. */
interface VariableRouterOptions {
  instance(id: string): Instance | undefined;
  instances(): Instance[];
  widgetsOn(page: string): Widget[];
  /** Reports a model that throws, and goes on. */
  callSafely(instance: Instance, action: (model: Model) => unknown): void;
}

/** Gives widgets their variables, hands those on to the pages that they show, and takes them back. */
export class VariableRouter {
  readonly #options: VariableRouterOptions;
  /** The outputs that come with a donor's fields. */
  #donorSources = new Set<string>();

  constructor(options: VariableRouterOptions) {
    this.#options = options;
  }

  setCanvas(canvas: Canvas): void {
    this.#donorSources = new Set(
      widgetsIn(canvas)
        .flatMap(donorOutputsOf)
        .map(({ from, output }) => outputKey(from, output)),
    );
  }

  /** Besides the variables themselves, an input that takes one of them in place of a prop, such as a Counter's value. */
  isSeeded({ to, input, extra }: Wire): boolean {
    const widget = this.#options.instance(to)?.widget;
    const overridesProp = widget && inputOf(widget, input)?.overrides !== undefined;
    return input === APPLY_VARIABLES || Boolean(overridesProp && placeholdersIn(extra ?? '').length > 0);
  }

  give(instance: Instance, set: VariableSet): void {
    if (instance.variableSets.some(({ source, order }) => source === set.source && order >= set.order)) return;
    instance.variableSets = withSet(instance.variableSets, set);
    this.#options.callSafely(instance, () => this.apply(instance));
    this.share(instance);
  }

  /** Takes an output's variables from every widget that has them, and resets those widgets. */
  clear(from: string, output: string): void {
    const { instances, callSafely } = this.#options;
    const isCleared = ({ source }: VariableSet): boolean => source === outputKey(from, output);
    const holders = instances().filter(({ variableSets }) => variableSets.some(isCleared));
    for (const instance of holders) {
      instance.variableSets = instance.variableSets.filter((set) => !isCleared(set));
      callSafely(instance, () => this.apply(instance));
    }
    // Only now, since a reset may give new variables from the same output.
    for (const instance of holders) callSafely(instance, (model) => model.reset?.());
  }

  /** Of several donors only the newest counts, or one without a photo would be shown with another's. */
  apply({ model, variableSets }: Instance): void {
    const newestDonor = variableSets.find(({ source }) => this.#donorSources.has(source));
    const sets = variableSets.filter((set) => set === newestDonor || !this.#donorSources.has(set.source));
    model?.inputs[APPLY_VARIABLES]?.(variablesIn(sets) as never);
  }

  /** Hands a widget's variables to every widget on the pages that it shows. */
  share({ model, variableSets }: Instance): void {
    if (variableSets.length === 0) return;
    const { instance, widgetsOn } = this.#options;
    for (const { id } of model?.pages?.().flatMap((page) => widgetsOn(page)) ?? []) {
      const inner = instance(id);
      if (inner) for (const set of variableSets) this.give(inner, set);
    }
  }
}
