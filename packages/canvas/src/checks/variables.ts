import { LOCAL_API, placeholdersIn } from '#dfi';
import { APPLY_VARIABLES, type DonorSource } from '#widgets';
import { columnsByVariable, type VariableSource, variableSourcesOf } from '../flow';
import { fieldsOf, manifestOf, templatesOf, widgetsIn } from '../outline';
import { nearest, suggest } from '../problem';
import type { CheckContext } from './context';

export interface SuppliedVariables {
  keys: string[];
  /** There may be others: a trigger can bring any variable, and an unreadable list any column. */
  open: boolean;
}

/** The variables that come with an output. */
function suppliedBy(
  { widgets, environment }: Pick<CheckContext, 'widgets' | 'environment'>,
  { from, output }: VariableSource,
): SuppliedVariables {
  if (from === LOCAL_API) return { keys: [LOCAL_API], open: true };
  const source = widgets.get(from);
  const spec = source && manifestOf(source).outputs[output];
  if (!source || !spec) return { keys: [], open: true };
  const sources = spec.donorFields ? fieldsOf(source).filter(({ field }) => field.kind === 'donors') : [];
  const tables = sources.map(({ value }) => environment.headersOf(value as DonorSource));
  const columns = tables.flatMap((headers) => [...columnsByVariable(headers ?? []).keys()]);
  return { keys: [...(spec.variables ?? []), ...columns], open: tables.includes(undefined) };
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
  for (const widget of widgetsIn(canvas)) {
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
