import { createStore } from 'zustand/vanilla';
import { createAlarm, fillAddress, lookupIn, noVariables, type Variables } from '#dfi';
import type { ModelContext, WidgetModel } from '../seam';
import type { manifest } from './manifest';

const FIRST_RETRY = 2_000;
const LONGEST_RETRY = 60_000;

interface AppState {
  src: string;
  /** Where the frame goes, once the server has found the app to be there. */
  url: string | undefined;
  variables: Variables;
}

export interface AppModel extends WidgetModel<typeof manifest, AppState> {
  trigger(name: string, value?: string): void;
}

export function createModel({ props, clock, ask, trigger }: ModelContext<typeof manifest>): AppModel {
  const store = createStore<AppState>(() => ({
    src: fillAddress(props.src, noVariables),
    url: undefined,
    variables: {},
  }));
  const retry = createAlarm(clock, locate);
  let failures = 0;
  let asked = 0;

  async function locate(): Promise<void> {
    const { src } = store.getState();
    const mine = ++asked;
    const url = src ? ((await ask(src).catch(() => undefined)) as string | undefined) : undefined;
    if (mine !== asked || !src) return;
    if (url) store.setState({ url });
    retry.set(url ? Infinity : clock.now() + Math.min(FIRST_RETRY * 2 ** failures, LONGEST_RETRY));
    failures = url ? 0 : failures + 1;
  }

  return {
    store,
    trigger,
    inputs: {
      apply_exposed_variables(variables) {
        const src = fillAddress(props.src, lookupIn(variables));
        const moved = src !== store.getState().src;
        store.setState(moved ? { src, url: undefined, variables } : { variables });
        if (moved) locate();
      },
    },
    receive: locate,
    report: () => ({ src: store.getState().src }),
    stop() {
      asked++;
      retry.clear();
    },
  };
}
