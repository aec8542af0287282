import { LOCAL_API, placeholdersIn } from '#dfi';
import { APPLY_VARIABLES, type DonorSource, fieldKeysIn } from '#widgets';
import { columnsByVariable, donorHolderOf, type VariableSource, variableSourcesOf } from '../flow';
import { fieldsOf, fieldsOfKind, manifestOf, targetsIn, templatesOf } from '../outline';
import { nearest, suggest } from '../problem';
import type { Widget } from '../schema';
import type { CheckContext } from './context';

export interface SuppliedVariables {
  keys: string[];
  /** There may be others: a trigger can bring any variable, and an unreadable list any column. */
  open: boolean;
}

/** The fields of a widget's donors, or of those of the Donor List that it names. */
function donorFieldsOf({ canvas, environment }: CheckContext, widget: Widget): SuppliedVariables {
  const sources = fieldsOfKind(donorHolderOf(canvas, widget), 'donors');
  const tables = sources.map(({ value }) => environment.headersOf(value as DonorSource));
  const keys = tables.flatMap((headers) => [...columnsByVariable(headers ?? []).keys()]);
  // A list that has no donors yet may get any.
  return { keys, open: tables.length === 0 || tables.includes(undefined) };
}

function checkDonorFields(context: CheckContext, widget: Widget): void {
  for (const { field, value, path } of fieldsOf(widget)) {
    if (field.kind !== 'donorField' || field.except.includes(String(value))) continue;
    const { keys, open } = donorFieldsOf(context, widget);
    const wanted = fieldKeysIn(String(value));
    if (open || wanted.length === 0 || wanted.some((key) => keys.includes(key))) continue;
    const named = [...field.except, ...new Set(keys.filter((key) => !key.startsWith('column_')))];
    const message = `its donors have no public field "${wanted.join('" or "')}".${suggest(wanted[0] ?? '', named)}`;
    context.report('warning', { widget, part: widget, path: ['props', ...path] }, message);
  }
}

/** The variables that come with an output. */
function suppliedBy(context: CheckContext, { from, output }: VariableSource): SuppliedVariables {
  if (from === LOCAL_API) return { keys: [LOCAL_API], open: true };
  const source = context.widgets.get(from);
  const spec = source && manifestOf(source).outputs[output];
  if (!source || !spec) return { keys: [], open: true };
  const { keys, open } = spec.donorFields
    ? donorFieldsOf(context, source)
    : { keys: [], open: spec.moreVariables ?? false };
  return { keys: [...(spec.variables ?? []), ...keys], open };
}

function unsupplied(template: string, supplied: readonly SuppliedVariables[]): string[] {
  const keys = new Set(supplied.flatMap((supply) => supply.keys));
  const open = supplied.some((supply) => supply.open);
  const used = new Set(placeholdersIn(template).map(({ key }) => key));
  return [...used].flatMap((key) => {
    // Where anything may come, only what looks like a typo is worth a warning.
    if (keys.has(key) || (open && !nearest(key, keys)?.close)) return [];
    const named = [...keys].filter((other) => key.startsWith('column') || !other.startsWith('column_'));
    const advice = suggest(key, named) || ` Add an interaction with the input ${APPLY_VARIABLES}.`;
    return `nothing supplies the variable "${key}".${advice}`;
  });
}

export function checkVariables(context: CheckContext): void {
  const { canvas, report } = context;
  const variableSources = variableSourcesOf(canvas);
  for (const widget of targetsIn(canvas)) {
    checkDonorFields(context, widget);
    const supplied = variableSources.get(widget.id)?.map((variableSource) => suppliedBy(context, variableSource)) ?? [];
    for (const { value, path } of templatesOf(widget)) {
      for (const message of unsupplied(value, supplied))
        report('warning', { widget, part: widget, path: ['props', ...path] }, message);
    }
    for (const part of widget.interactions.filter(({ extra }) => extra)) {
      for (const message of unsupplied(part.extra ?? '', [suppliedBy(context, part)])) {
        report('warning', { widget, part, path: ['extra'] }, message);
      }
    }
  }
}
