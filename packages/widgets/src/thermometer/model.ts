import { createStore } from 'zustand/vanilla';
import { parseAmount } from '#donors';
import type { ModelContext, WidgetModel } from '../seam';
import { parsePercent } from './figures';
import type { manifest } from './manifest';

interface ThermometerState {
  percent: number;
}

export type ThermometerModel = WidgetModel<typeof manifest, ThermometerState>;

export function createModel({ props, emit }: ModelContext<typeof manifest>): ThermometerModel {
  const percentOf = (amount: number): number => (amount * 100) / props.goal;
  const store = createStore<ThermometerState>(() => ({ percent: percentOf(props.raised) }));

  function setPercent(percent: number): void {
    const reached = percent >= 100 && store.getState().percent < 100;
    store.setState({ percent: Math.max(0, percent) });
    if (reached) emit('onGoalReached');
  }

  return {
    store,
    inputs: {
      updateProgress(text) {
        const percent = parsePercent(text);
        if (percent === undefined) throw new Error(`"${text}" is not a percentage`);
        setPercent(percent);
      },
      setAmount(text) {
        const cents = parseAmount(text, undefined)?.cents;
        if (cents === undefined) throw new Error(`"${text}" is not an amount`);
        setPercent(percentOf(cents / 100));
      },
    },
    report: () => ({ ...store.getState() }),
  };
}
