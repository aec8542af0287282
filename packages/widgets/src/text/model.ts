import { createStore } from 'zustand/vanilla';
import { lookupIn, noVariables } from '#dfi';
import type { TextRun } from '../drawing';
import { clamp, type ModelContext, type WidgetModel } from '../widget-api';
import type { manifest } from './manifest';
import { runsOf } from './runs';

interface TextState {
  runs: TextRun[];
  /** The scroll stood at `from` at the time `since`, and has moved in `direction` from then on. */
  from: number;
  since: number;
  direction: -1 | 0 | 1;
}

export interface TextModel extends WidgetModel<typeof manifest, TextState> {
  text(): string;
  scrollAt(now: number): number;
  scrollTo(pixels: number): void;
  /** Only the view can measure how much of the text lies beyond the frame. */
  setOverflow(pixels: number): void;
}

export function createModel({ props, clock }: ModelContext<typeof manifest>): TextModel {
  const store = createStore<TextState>(() => ({
    runs: runsOf(props.text, noVariables),
    from: 0,
    since: 0,
    direction: 0,
  }));
  let overflow = 0;

  const text = (): string =>
    store
      .getState()
      .runs.map((run) => run.text)
      .join('');

  function scrollAt(now: number): number {
    const { from, since, direction } = store.getState();
    return clamp(from + (direction * props.scrollSpeed * Math.max(0, now - since)) / 1_000, 0, overflow);
  }

  function move(direction: TextState['direction']): void {
    const since = clock.now();
    store.setState({ from: scrollAt(since), since, direction: overflow > 0 ? direction : 0 });
  }

  const scrollTo = (from: number): void => store.setState({ from: clamp(from, 0, overflow), direction: 0 });

  return {
    store,
    text,
    scrollAt,
    scrollTo,
    setOverflow(pixels) {
      overflow = pixels;
    },
    inputs: {
      apply_exposed_variables: (variables) =>
        store.setState({ runs: runsOf(props.text, lookupIn(variables)), from: 0, direction: 0 }),
      scrollUp: () => move(-1),
      scrollDown: () => move(1),
      scrollStop: () => move(0),
    },
    report: () => ({ text: text(), scroll: Math.round(scrollAt(clock.now())) }),
    reset: () => scrollTo(0),
  };
}
