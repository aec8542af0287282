import { outputKey, placeholdersIn, variableKey } from '#dfi';
import { columnLetter } from '#donors';
import { APPLY_VARIABLES } from '#widgets';
import { fixedArgument, manifestOf, pageChanges, pagesOf, templatesOf, widgetsIn } from './outline';
import type { Canvas, Widget } from './schema';

/** An output of a widget, or a trigger. */
export interface Feed {
  from: string;
  output: string;
}

const donorOutputs = (widget: Widget): Feed[] =>
  Object.entries(manifestOf(widget).outputs).flatMap(([output, spec]) =>
    spec.donorFields ? { from: widget.id, output } : [],
  );

/** For each widget's id, the outputs whose variables can reach its props: directly, or through a widget that shows its page. */
export function feedsOf(canvas: Canvas): Map<string, Feed[]> {
  const feeds = new Map(widgetsIn(canvas).map(({ id }) => [id, new Map<string, Feed>()]));

  function propagate(widget: Widget, feed: Feed): void {
    const reaching = feeds.get(widget.id);
    const key = outputKey(feed.from, feed.output);
    if (!reaching || reaching.has(key)) return;
    reaching.set(key, feed);
    const anyPage = pageChanges(widget).some((change) => fixedArgument(change) === undefined);
    const named = pagesOf(widget);
    const pages = canvas.pages.filter(({ id }, index) => named.includes(id) || (anyPage && index > 0));
    for (const inner of pages.flatMap((page) => page.widgets)) propagate(inner, feed);
  }

  for (const widget of widgetsIn(canvas)) {
    // A widget that holds donors can use their columns in its own props.
    for (const feed of donorOutputs(widget)) propagate(widget, feed);
    for (const { from, output, input } of widget.interactions)
      if (input === APPLY_VARIABLES) propagate(widget, { from, output });
  }
  return new Map([...feeds].map(([id, reaching]) => [id, [...reaching.values()]]));
}

/** The variables that the canvas asks of one widget's donors. No other column of theirs leaves the server. */
export function donorVariablesOf(canvas: Canvas, donorWidget: Widget): string[] {
  const outputs = donorOutputs(donorWidget);
  if (outputs.length === 0) return [];
  const carries = (feed: Feed): boolean =>
    outputs.some(({ from, output }) => from === feed.from && output === feed.output);
  const feeds = feedsOf(canvas);
  const templates = widgetsIn(canvas).flatMap((widget) => [
    ...(feeds.get(widget.id)?.some(carries) ? templatesOf(widget).map(({ value }) => value) : []),
    ...widget.interactions.filter(carries).map(({ extra }) => extra ?? ''),
  ]);
  const builtIn = outputs.flatMap(({ output }) => manifestOf(donorWidget).outputs[output]?.variables ?? []);
  const keys = new Set(templates.flatMap(placeholdersIn).map(({ key }) => key));
  return [...keys].filter((key) => !builtIn.includes(key)).sort();
}

/** A table's columns by the variables that name them: by header, and by letter. */
export function columnsByVariable(headers: readonly string[]): Map<string, number> {
  const byLetter = headers.map((_, index) => [variableKey(`column_${columnLetter(index)}`), index] as const);
  const byHeader = headers.map((header, index) => [variableKey(header), index] as const).filter(([key]) => key);
  // Of two equal headers, the first counts.
  return new Map([...byLetter, ...byHeader.toReversed()]);
}
