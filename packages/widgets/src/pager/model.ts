import { createStore } from 'zustand/vanilla';
import { createAlarm } from '#dfi';
import type { ModelContext, WidgetModel } from '../widget-api';
import type { News } from './data-provider';
import type { manifest } from './manifest';

interface PagerState {
  message: string | null;
  since: number;
}

export type PagerModel = WidgetModel<typeof manifest, PagerState>;

export function createModel({ props, clock, emit, fetchResource }: ModelContext<typeof manifest>): PagerModel {
  const store = createStore<PagerState>(() => ({ message: null, since: 0 }));
  const expiry = createAlarm(clock, hide);
  /** The last that the feeds gave; undefined until the data provider has published. */
  let lastNewsId: string | null | undefined;

  const endOf = (since: number): number => (props.expireSeconds > 0 ? since + props.expireSeconds * 1_000 : Infinity);

  function show(message: string, since: number): void {
    store.setState({ message, since });
    expiry.set(endOf(since));
  }

  function announce(message: string, since: number): void {
    const isNew = message !== store.getState().message;
    show(message, since);
    if (isNew) emit('onShow', { message });
  }

  function hide(): void {
    expiry.clear();
    if (store.getState().message === null) return;
    store.setState({ message: null });
    emit('onHide');
  }

  return {
    store,
    inputs: {
      announce(message) {
        if (!message.trim()) throw new Error('there is no text to announce');
        announce(message, clock.now());
      },
      dismiss() {
        // If the server is away, the worst is that a reload brings the message back.
        if (lastNewsId) fetchResource(lastNewsId).catch(() => undefined);
        hide();
      },
    },
    receive(data) {
      const { news } = data as { news: News | null };
      const before = lastNewsId;
      lastNewsId = news?.id ?? null;
      if (!news || news.id === before) return;
      if (news.text === null) hide();
      // A screen that opens during a message joins it, and announces nothing.
      else if (!news.dismissed && endOf(news.time) > clock.now())
        (before === undefined ? show : announce)(news.text, news.time);
    },
    report: () => ({ message: store.getState().message }),
    stop: expiry.clear,
  };
}
