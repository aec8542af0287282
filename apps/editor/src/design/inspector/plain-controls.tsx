import { Autocomplete, NumberInput, SegmentedControl, Select, Switch, TextInput } from '@mantine/core';
import { type JSX, useContext } from 'react';
import type { z } from 'zod';
import { widgetsIn } from '#canvas';
import { bare, fieldOf } from '#widgets';
import { nameOf, pageName } from '../names';
import { session } from '../session';
import { type ControlProps, labelOf, Offers, useTyping } from './control';
import { TemplateInput } from './template-input';

export function NumberControl(props: ControlProps<number> & { prefix?: string }): JSX.Element {
  const { type, ...typing } = useTyping(props);
  const { maxValue } = bare(props.schema) as z.ZodNumber;
  const step = maxValue === 900 ? 100 : (maxValue ?? Infinity) <= 5 ? 0.05 : 1;
  // What has a last zero or point, as in 1.50, comes as text.
  const take = (typed: string | number): void =>
    type(typed === '' || Number.isNaN(Number(typed)) ? (typed as '') : Number(typed));
  const marked = props.prefix && { leftSection: props.prefix, 'aria-label': props.label };
  return (
    <NumberInput
      id={props.id}
      size="xs"
      step={step}
      {...marked}
      {...typing}
      onChange={take}
      onFocus={({ target }) => target.select()}
    />
  );
}

export function TextControl(props: ControlProps<string>): JSX.Element {
  const { type, ...typing } = useTyping(props);
  const suggestions = props.label === 'Time zone' && Intl.supportedValuesOf('timeZone');
  if (suggestions)
    return <Autocomplete id={props.id} size="xs" data={suggestions} limit={40} {...typing} onChange={type} />;
  return <TextInput id={props.id} size="xs" {...typing} onChange={({ target }) => type(target.value)} />;
}

export function TemplateControl({ id, value = '', onChange }: ControlProps<string>): JSX.Element {
  return <TemplateInput id={id} multiline offers={useContext(Offers)} value={value} onChange={onChange} />;
}

export function SwitchControl({ id, value = false, onChange }: ControlProps<boolean>): JSX.Element {
  return (
    <Switch id={id} checked={value} withThumbIndicator={false} onChange={({ target }) => onChange(target.checked)} />
  );
}

export function ChoiceControl({ id, label, schema, value, onChange }: ControlProps<string>): JSX.Element {
  const data = (bare(schema) as z.ZodEnum).options.map((option) => ({
    value: String(option),
    label: labelOf(String(option)).replace('Center', 'Centre'),
  }));
  if (data.map((option) => option.label).join('').length < 22 && data.length < 4) {
    return (
      <SegmentedControl
        aria-label={label}
        size="xs"
        fullWidth
        transitionDuration={0}
        data={data}
        value={value}
        onChange={onChange}
      />
    );
  }
  return (
    <Select
      id={id}
      size="xs"
      allowDeselect={false}
      data={data}
      value={value}
      onChange={(next) => onChange(next ?? undefined)}
    />
  );
}

/** Chooses a page, or a widget of one type. */
export function ReferenceControl({ id, schema, value, onChange }: ControlProps<string>): JSX.Element {
  const [field, { content, page }] = [fieldOf(schema), session()];
  const data =
    field?.kind === 'widget'
      ? widgetsIn(content.canvas).flatMap((widget) =>
          widget.type === field.type ? { value: widget.id, label: nameOf(widget) } : [],
        )
      : content.canvas.pages
          .slice(1)
          .flatMap((other) => (other.id === page ? [] : { value: other.id, label: pageName(other) }));
  const none = field?.kind === 'widget' ? undefined : '';
  return (
    <Select
      id={id}
      size="xs"
      placeholder={none === '' ? 'None' : 'The first'}
      data={data}
      value={value || null}
      onChange={(next) => onChange(next ?? none)}
    />
  );
}
