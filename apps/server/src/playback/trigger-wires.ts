import {
  type Canvas,
  findLanguage,
  type Interaction,
  inputOf,
  languagesOf,
  manifestOf,
  suggest,
  targetsIn,
  templatesOf,
  type Widget,
} from '#canvas';
import { fill, LOCAL_API, lookupIn, placeholdersIn } from '#dfi';
import { appendTo, fold } from '#donors';
import type { Trigger } from '#protocol';
import { APPLY_VARIABLES, fieldOf, type InputSpec } from '#widgets';
import { digest } from '../platform/hash';
import { memoize } from '../platform/memoize';

/** An interaction that listens for a trigger. */
export interface TriggerWire extends Interaction {
  widget: Widget;
  spec: InputSpec | undefined;
}

/** By the trigger's name, in small letters. */
export const triggerWiresOf = memoize((canvas: Canvas): Map<string, TriggerWire[]> => {
  const all = new Map<string, TriggerWire[]>();
  for (const widget of targetsIn(canvas)) {
    for (const interaction of widget.interactions.filter(({ from }) => from === LOCAL_API)) {
      const name = interaction.output.toLowerCase();
      appendTo(all, name, { ...interaction, widget, spec: inputOf(widget, interaction.input) });
    }
  }
  return all;
});

export const wiresFor = (canvas: Canvas, name: string): TriggerWire[] =>
  triggerWiresOf(canvas).get(name.toLowerCase()) ?? [];

/** Why an input would refuse its argument; null if it would take it, and undefined if it takes any. */
function refusalOf(canvas: Canvas, { widget, input, spec }: TriggerWire, argument: string): string | null | undefined {
  const quoted = JSON.stringify(argument.slice(0, 100));
  if (spec?.refusal)
    return spec.refusal(argument, widget.props, canvas.locale)?.replace(/^/, () => `${quoted} `) ?? null;
  if (spec?.argument && fieldOf(spec.argument)?.kind === 'page') {
    const pages = canvas.pages.map(({ id }) => id);
    return pages.includes(argument) ? null : `there is no page ${quoted}.${suggest(argument, pages)}`;
  }
  if (input === 'setLanguage')
    return findLanguage(canvas, argument)
      ? null
      : `there is no language ${quoted}.${suggest(argument, languagesOf(canvas))}`;
  const valid = manifestOf(widget).argumentsFor?.(widget.props, input);
  if (!valid) return undefined;
  const isValid = valid.some((one) => fold(one) === fold(argument.trim()));
  return isValid ? null : `${widget.id} has no ${quoted}.${suggest(argument, valid)}`;
}

/** Why a trigger's value is of no use on these canvases, if some input refuses it and no other that checks it takes it. */
export function problemWithValue(canvases: Canvas[], { name, value, variables }: Trigger): string | undefined {
  const lookup = lookupIn({ ...variables, ...(value !== undefined && { [LOCAL_API]: value }) });
  const refusals = canvases.flatMap((canvas) =>
    wiresFor(canvas, name).map((wire) =>
      refusalOf(canvas, wire, wire.extra ? fill(wire.extra, lookup) : (value ?? '')),
    ),
  );
  return refusals.includes(null) ? undefined : refusals.find((refusal) => typeof refusal === 'string');
}

/** By widget and input, a digest of what the canvas itself says where a trigger's value stands in its place. */
export function ownValuesUnder(canvas: Canvas, name: string): Record<string, string> {
  const entries = wiresFor(canvas, name).flatMap(({ widget, input, spec }) => {
    const own =
      input === APPLY_VARIABLES
        ? templatesOf(widget).flatMap(({ value }) => placeholdersIn(value).flatMap(({ fallback }) => fallback ?? []))
        : spec?.overrides?.map((prop) => widget.props[prop]);
    return own ? [[`${widget.id} ${input}`, digest(JSON.stringify(own))]] : [];
  });
  return Object.fromEntries(entries);
}
