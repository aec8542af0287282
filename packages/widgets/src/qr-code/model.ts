import { createStore } from 'zustand/vanilla';
import { fill, fillAddress, isWebAddress, type Lookup, lookupIn, noVariables } from '#dfi';
import type { ModelContext, WidgetModel } from '../seam';
import type { manifest } from './manifest';

interface QrCodeState {
  value: string;
  alt: string;
}

export type QrCodeModel = WidgetModel<typeof manifest, QrCodeState>;

export function createModel({ props }: ModelContext<typeof manifest>): QrCodeModel {
  const stateFor = (lookup: Lookup): QrCodeState => ({
    value: (isWebAddress(props.value) ? fillAddress : fill)(props.value, lookup),
    alt: fill(props.alt, lookup),
  });
  const store = createStore(() => stateFor(noVariables));
  return {
    store,
    inputs: { apply_exposed_variables: (variables) => store.setState(stateFor(lookupIn(variables))) },
    report: () => ({ value: store.getState().value }),
  };
}
