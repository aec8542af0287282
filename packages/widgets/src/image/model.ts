import { createStore } from 'zustand/vanilla';
import { createAlarm, fill, fillAddress, type Lookup, lookupIn, noVariables } from '#dfi';
import type { ModelContext, WidgetModel } from '../widget-api';
import type { manifest } from './manifest';

const FIRST_RETRY_MS = 2_000;
const MAX_RETRY_MS = 60_000;

interface ImageState {
  /** The picture that the variables ask for. */
  wanted: string;
  alt: string;
  /** While this is true, the fallback shows. */
  failed: boolean;
  /** Rises whenever the wanted picture should be tried again. */
  attempt: number;
}

export interface ImageModel extends WidgetModel<typeof manifest, ImageState> {
  /** What should show now; empty for nothing. */
  src(): string;
  reportLoad(src: string, loaded: boolean): void;
}

export function createModel({ props, clock }: ModelContext<typeof manifest>): ImageModel {
  const fallback = fillAddress(props.src, noVariables);
  const stateFor = (variables: Lookup): ImageState => ({
    wanted: fillAddress(props.src, variables),
    alt: fill(props.alt, variables),
    failed: false,
    attempt: 0,
  });
  const store = createStore<ImageState>(() => stateFor(noVariables));
  const retry = createAlarm(clock, () => store.setState(({ attempt }) => ({ attempt: attempt + 1 })));

  function src(): string {
    const { wanted, failed } = store.getState();
    return failed ? fallback : wanted;
  }

  return {
    store,
    src,
    reportLoad(tried, loaded) {
      const { wanted, attempt } = store.getState();
      if (tried !== wanted) return;
      store.setState({ failed: !loaded });
      retry.set(loaded ? Infinity : clock.now() + Math.min(FIRST_RETRY_MS * 2 ** attempt, MAX_RETRY_MS));
    },
    inputs: {
      apply_exposed_variables(variables) {
        const next = stateFor(lookupIn(variables));
        store.setState(next.wanted === store.getState().wanted ? { alt: next.alt } : next);
      },
    },
    report: () => ({ src: src() }),
    stop: retry.clear,
  };
}
