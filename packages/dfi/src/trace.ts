import type { Variables } from './variables';

export const MAX_TRACE_STEPS = 500;

export interface TraceStep {
  time: number;
  from: string;
  output: string;
  variables: Variables;
  /** The reacting widget, its input and the argument; absent where nothing listens. */
  to?: string;
  input?: string;
  argument?: string;
  /** `done`, or why not. */
  result: string;
}

export class Trace {
  readonly #steps: TraceStep[] = [];

  /** Oldest first. */
  get steps(): readonly TraceStep[] {
    return this.#steps;
  }

  add(step: TraceStep): void {
    if (this.#steps.push(step) > MAX_TRACE_STEPS) this.#steps.shift();
  }
}
