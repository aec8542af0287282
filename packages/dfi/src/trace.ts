import type { Variables } from './variables';

export const MAX_TRACE_STEPS = 500;

export interface Step {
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
  readonly #steps: Step[] = [];

  /** Oldest first. */
  get steps(): readonly Step[] {
    return this.#steps;
  }

  add(step: Step): void {
    if (this.#steps.push(step) > MAX_TRACE_STEPS) this.#steps.shift();
  }
}
