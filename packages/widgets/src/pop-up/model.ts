import { createStore } from 'zustand/vanilla';
import { createAlarm } from '#dfi';
import type { ModelContext, WidgetModel } from '../widget-api';
import type { manifest } from './manifest';

interface PopUpState {
  shown: boolean;
  page: string;
}

export type PopUpModel = WidgetModel<typeof manifest, PopUpState>;

export function createModel({ props, clock, emit }: ModelContext<typeof manifest>): PopUpModel {
  const store = createStore<PopUpState>(() => ({ shown: false, page: props.page }));
  const closing = createAlarm(clock, () => setShown(false));

  function keepOpen(): void {
    closing.set(props.closeSeconds > 0 ? clock.now() + props.closeSeconds * 1_000 : Infinity);
  }

  function setShown(shown: boolean): void {
    if (shown) keepOpen();
    else closing.clear();
    // Two pop-ups that close each other would never rest if a repeat were an event too.
    if (store.getState().shown === shown) return;
    store.setState({ shown });
    emit(shown ? 'onShow' : 'onHide');
  }

  return {
    store,
    inputs: {
      // The runtime hands the variables on to the widgets of `pages`.
      apply_exposed_variables: () => {},
      show: () => setShown(true),
      hide: () => setShown(false),
      toggleShow: () => setShown(!store.getState().shown),
      changePage: (page) => store.setState({ page }),
    },
    report: () => ({ ...store.getState() }),
    pages: () => [store.getState().page],
    onTouch: keepOpen,
    reset() {
      setShown(false);
      store.setState({ page: props.page });
    },
    stop: closing.clear,
  };
}
