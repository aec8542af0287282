import {
  CANVAS_ID,
  type Canvas,
  fixedArgument,
  hostWidgetOf,
  type Interaction,
  inputOf,
  languagesOf,
  manifestOf,
  pagesOf,
  type Widget,
  widgetsIn,
} from '#canvas';
import { nativeNameOf } from '#donors';
import { fieldOf } from '#widgets';
import { pageName, widgetName } from '../names';

/** Something that a tap can do: one input of a widget, or of the canvas. */
export interface TapAction {
  group: string;
  label: string;
  to: string;
  input: string;
  extra?: string;
}

function canvasActions(canvas: Canvas, source: Widget): TapAction[] {
  const isDestination = (page: Canvas['pages'][number]): boolean =>
    !hostWidgetOf(canvas, page) &&
    !canvas.pages.some(({ underlay }) => underlay === page.id) &&
    !page.widgets.some(({ id }) => id === source.id);
  const toPages = canvas.pages
    .filter(isDestination)
    .map((page) => ({ group: 'Go to a page', label: `Go to ${pageName(page)}`, input: 'goToPage', extra: page.id }));
  const back = toPages.length > 0 ? [{ group: 'Go to a page', label: 'Go back', input: 'goBack' }] : [];
  const languages = (canvas.translations ? languagesOf(canvas) : []).map((extra) => ({
    group: 'Switch the language',
    label: `Switch to ${nativeNameOf(extra)}`,
    input: 'setLanguage',
    extra,
  }));
  return [...toPages, ...back, ...languages].map((action) => ({ ...action, to: CANVAS_ID }));
}

function widgetActions(widget: Widget): TapAction[] {
  const { inputs, argumentsFor } = manifestOf(widget);
  return Object.entries(inputs).flatMap(([input, { label, argument, setsState }]): TapAction[] => {
    const action = { group: widgetName(widget), to: widget.id, input };
    if (!argument) return setsState ? [] : [{ ...action, label }];
    return (argumentsFor?.(widget.props, input) ?? []).map((extra) => ({
      ...action,
      label: `${label}: ${extra}`,
      extra,
    }));
  });
}

/** What a designer can choose without typing: pages and languages, then the widgets that show pages, then the rest. */
export function tapActionsFor(canvas: Canvas, source: Widget): TapAction[] {
  // A widget whose words are edited in place is rarely what a button drives, and a canvas has many.
  const targets = widgetsIn(canvas).filter((widget) => widget.id !== source.id && !manifestOf(widget).inlineEditProp);
  const hostsFirst = targets.toSorted((a, b) => Math.sign(pagesOf(b).length) - Math.sign(pagesOf(a).length));
  return [...canvasActions(canvas, source), ...hostsFirst.flatMap(widgetActions)];
}

/** An interaction's argument as a designer knows it: a page by its name. */
export function argumentInWords(canvas: Canvas, target: Widget, interaction: Interaction): string {
  const argument = inputOf(target, interaction.input)?.argument;
  const isPage = argument && fieldOf(argument)?.kind === 'page';
  const page = isPage ? canvas.pages.find(({ id }) => id === fixedArgument(interaction)) : undefined;
  return page ? pageName(page) : (interaction.extra ?? '');
}
