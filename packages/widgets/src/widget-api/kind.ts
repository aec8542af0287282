import type { Manifest } from './manifest';
import type { Model, ModelContext, WidgetModel } from './model';
import type { Supplier, SupplierContext } from './supplier';

/** A model whose inputs are known only by name. */
export interface AnyModel extends Model {
  inputs: Record<string, ((argument: never) => void) | undefined>;
}

export interface WidgetKind {
  manifest: Manifest;
  createModel(context: ModelContext): AnyModel;
  createSupplier?(context: SupplierContext): Supplier;
}

/** Joins a widget's parts. Its props were parsed by this same manifest, so the registry can forget their type. */
export function defineKind<M extends Manifest>(kind: {
  manifest: M;
  createModel(context: ModelContext<M>): WidgetModel<M>;
  createSupplier?(context: SupplierContext<M>): Supplier;
}): WidgetKind {
  return kind as unknown as WidgetKind;
}
