import { LOCAL_API, outputKey } from '#dfi';
import { appendTo, fold } from '#donors';
import { fixedArgument, inputOf, manifestOf, pageChanges, targetsIn, widgetsIn, wiresIn } from '../outline';
import { suggest } from '../problem';
import type { Interaction, Widget } from '../schema';
import type { CheckContext } from './context';
import { unknownPage } from './props';

export function checkInteractions(context: CheckContext): void {
  const { canvas, widgets, unreadIds: unread, report } = context;
  for (const widget of targetsIn(canvas)) {
    const fail = (part: Interaction, key: keyof Interaction, message: string): void =>
      report('error', { widget, part, path: [key] }, message);
    const inputs = Object.keys(manifestOf(widget).inputs);

    for (const interaction of widget.interactions) {
      const { from, output, input } = interaction;
      const source = widgets.get(from);
      const outputs = source && Object.keys(manifestOf(source).outputs);
      if (!source && from !== LOCAL_API && !unread.has(from)) {
        fail(
          interaction,
          'from',
          `there is no widget "${from}" to listen to.${suggest(from, [...widgets.keys(), LOCAL_API])}`,
        );
      }
      if (outputs && from !== LOCAL_API && !outputs.includes(output)) {
        fail(
          interaction,
          'output',
          `"${output}" is not an output of ${source.type} "${from}".${suggest(output, outputs) || ' It has none.'}`,
        );
      }
      if (!inputs.includes(input)) {
        fail(
          interaction,
          'input',
          `"${input}" is not an input of ${widget.type}.${suggest(input, inputs) || ' It has none.'}`,
        );
      }
    }
    for (const change of pageChanges(widget)) {
      const page = fixedArgument(change);
      const message = page && unknownPage(context, page);
      if (message) fail(change, 'extra', message);
    }
  }
}

/** Buttons that do nothing, and arguments that name nothing. They are warnings, since released canvases may have them. */
export function checkEffects({ canvas, report }: CheckContext): void {
  const heard = new Set(wiresIn(canvas).map(({ from }) => from));
  for (const widget of widgetsIn(canvas)) {
    const { needsListener, argumentsFor } = manifestOf(widget);
    if (needsListener && !widget.hidden && !heard.has(widget.id))
      report(
        'warning',
        { widget, part: widget },
        'nothing happens when this button is tapped. Give it an interaction.',
      );
    for (const interaction of widget.interactions) {
      const argument = fixedArgument(interaction);
      const known = argumentsFor?.(widget.props, interaction.input);
      if (!argument || !known || known.some((one) => fold(one) === fold(argument.trim()))) continue;
      const message = `${interaction.input} names "${argument}", which this widget does not have.${suggest(argument, known)}`;
      report('warning', { widget, part: interaction, path: ['extra'] }, message);
    }
  }
}

interface Link {
  widget: Widget;
  interaction: Interaction;
}

/** Follows each output to the inputs that listen to it at once, and on to the outputs that those can raise. */
export function checkLoops({ canvas, report }: CheckContext): void {
  const listeners = new Map<string, Link[]>();
  for (const widget of widgetsIn(canvas)) {
    for (const interaction of widget.interactions.filter(({ transition }) => !transition)) {
      appendTo(listeners, outputKey(interaction.from, interaction.output), { widget, interaction });
    }
  }
  const explored = new Set<Link>();
  const reported = new Set<Link>();
  const trail: Link[] = [];

  function visit(link: Link): void {
    const { widget, interaction } = link;
    if (trail.includes(link) && !reported.has(link)) {
      const loop = trail.slice(trail.indexOf(link));
      for (const member of loop) reported.add(member);
      const steps = loop.map(
        (step) => `${step.interaction.from}.${step.interaction.output} → ${step.widget.id}.${step.interaction.input}`,
      );
      report(
        'warning',
        { widget, part: interaction },
        `a loop without a delay: ${steps.join(', ')}. Give one of these a transition.`,
      );
    }
    if (explored.has(link)) return;
    explored.add(link);
    trail.push(link);
    for (const output of inputOf(widget, interaction.input)?.raises ?? []) {
      for (const next of listeners.get(outputKey(widget.id, output)) ?? []) visit(next);
    }
    trail.pop();
  }

  for (const link of [...listeners.values()].flat()) visit(link);
}
