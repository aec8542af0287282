import { createStore } from 'zustand/vanilla';
import { createAlarm, fillAddress, lookupIn, noVariables, type Variables } from '#dfi';
import type { ModelContext, WidgetModel } from '../widget-api';
import type { manifest } from './manifest';

const FIRST_RETRY_MS = 2_000;
const MAX_RETRY_MS = 60_000;

interface AppState {
  src: string;
  /** Where the frame goes, once the server has found the app to be there. */
  url: string | undefined;
  variables: Variables;
}

export interface AppModel extends WidgetModel<typeof manifest, AppState> {
  trigger(name: string, value?: string): void;
}

export function createModel({ props, clock, fetchResource, trigger }: ModelContext<typeof manifest>): AppModel {
  const store = createStore<AppState>(() => ({
    src: fillAddress(props.src, noVariables),
    url: undefined,
    variables: {},
  }));
  const retry = createAlarm(clock, resolveUrl);
  let failures = 0;
  let latestRequest = 0;

  async function resolveUrl(): Promise<void> {
    const { src } = store.getState();
    const request = ++latestRequest;
    const url = src ? ((await fetchResource(src).catch(() => undefined)) as string | undefined) : undefined;
    if (request !== latestRequest || !src) return;
    if (url) store.setState({ url });
    retry.set(url ? Infinity : clock.now() + Math.min(FIRST_RETRY_MS * 2 ** failures, MAX_RETRY_MS));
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
        if (moved) resolveUrl();
      },
    },
    receive: resolveUrl,
    report: () => ({ src: store.getState().src }),
    stop() {
      latestRequest++;
      retry.clear();
    },
  };
}
