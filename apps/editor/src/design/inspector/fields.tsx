import { Button, Group, Paper, Stack, Switch, Tooltip, UnstyledButton } from '@mantine/core';
import { ArrowDown, ArrowUp, CalendarClock, ChevronDown, ChevronRight, Plus, Trash2 } from 'lucide-react';
import { type JSX, useId, useState } from 'react';
import { z } from 'zod';
import { fieldOf, unwrapSchema } from '#widgets';
import { IconButton } from '../../shell/icon-button';
import { moveItem } from '../changes/arrange';
import {
  ChoiceControl,
  DateTimeControl,
  NumberControl,
  ReferenceControl,
  SwitchControl,
  TemplateControl,
  TextControl,
} from './basic-controls';
import { CampaignControl } from './campaign-control';
import { CampaignFigureControl } from './campaign-figure-control';
import { type ControlProps, labelOf, type SuggestedName } from './control';
import { DonorFieldControl } from './donor-field-control';
import { AddressControl, DonorsControl } from './file-controls';
import { FontControl } from './font-control';
import { HoursControl } from './hours-control';
import { itemKeysOf, newItem, type Values, withName, withValue } from './item-values';
import { FocusControl, SvgColorsControl } from './picture-controls';
import { ColorControl } from './style-controls';

export type Control = (props: ControlProps<never>) => JSX.Element;

const controlsByFieldKind: Record<string, Control | undefined> = {
  color: ColorControl,
  font: FontControl,
  page: ReferenceControl,
  widget: ReferenceControl,
  text: TemplateControl,
  address: AddressControl,
  donors: DonorsControl,
  donorField: DonorFieldControl,
  campaign: CampaignControl,
  campaignFigure: CampaignFigureControl,
  dateTime: DateTimeControl,
  hours: HoursControl,
  focus: FocusControl,
};
const controlsBySchemaType: Record<string, Control | undefined> = {
  number: NumberControl,
  boolean: SwitchControl,
  enum: ChoiceControl,
  array: ListControl,
  object: GroupControl,
};
const wideControls: Control[] = [
  TemplateControl,
  AddressControl,
  DonorsControl,
  HoursControl,
  SvgColorsControl,
  ListControl,
  GroupControl,
];

function controlOf(schema: z.ZodType): Control {
  const field = fieldOf(schema);
  if (schema.meta()?.control === 'svgColors') return SvgColorsControl;
  if (field?.kind === 'text' && !field.variables) return TextControl;
  return (
    controlsByFieldKind[field?.kind ?? ''] ?? controlsBySchemaType[unwrapSchema(schema)._zod.def.type] ?? TextControl
  );
}

/** One labelled setting, with the control that its schema calls for. */
export function Field({
  control,
  mixed,
  ...props
}: Omit<ControlProps, 'id'> & { control?: Control; mixed?: boolean }): JSX.Element {
  const id = useId();
  const Component = (control ?? controlOf(props.schema)) as (controlProps: ControlProps) => JSX.Element;
  return (
    <div className={wideControls.includes(Component) ? 'field wide' : 'field'}>
      <Tooltip label={props.schema.description} disabled={!props.schema.description} position="left" openDelay={250}>
        <label htmlFor={id}>{props.label}</label>
      </Tooltip>
      {mixed && typeof props.value === 'object' ? (
        <Button id={id} size="xs" variant="default" fw={400} onClick={() => props.onChange(props.value)}>
          Mixed: give all the first one's
        </Button>
      ) : (
        <Component id={id} {...props} {...(mixed && { value: undefined, placeholder: 'Mixed' })} />
      )}
    </div>
  );
}

interface FieldsProps {
  schema: z.ZodObject;
  keys?: string[];
  /** As a manifest's `unusedProps` gives them. */
  unused?: string[];
  /** Where a key's own words would not do. */
  labels?: Record<string, string>;
  /** Those in which the selected widgets differ. */
  mixed?: string[];
  values: Values;
  onChange(key: string, value: unknown, name?: SuggestedName): void;
}

export function Fields({
  schema,
  keys = Object.keys(schema.shape),
  unused = [],
  mixed = [],
  labels,
  values,
  onChange,
}: FieldsProps): JSX.Element {
  return (
    <>
      {keys.map((key) => (
        <Field
          key={key}
          label={labels?.[key] ?? labelOf(key)}
          schema={schema.shape[key]}
          value={values[key]}
          mixed={mixed.includes(key)}
          unusedKeys={unused.flatMap((path) => (path.startsWith(`${key}.`) ? path.slice(key.length + 1) : []))}
          onChange={(value, name) => onChange(key, value, name)}
        />
      ))}
    </>
  );
}

function GroupControl({ id, schema, value, onChange }: ControlProps<Values>): JSX.Element {
  const inner = unwrapSchema(schema) as z.ZodObject;
  return (
    <Stack gap={6}>
      <Switch
        id={id}
        checked={value !== undefined}
        withThumbIndicator={false}
        onChange={({ target }) => onChange(target.checked ? inner.parse({}) : undefined)}
      />
      {value && (
        <Fields schema={inner} values={value} onChange={(key, next) => onChange(withValue(inner, value, key, next))} />
      )}
    </Stack>
  );
}

function ListControl({
  label,
  schema,
  value: items = [],
  unusedKeys = [],
  onChange,
}: ControlProps<unknown[]>): JSX.Element {
  const element = (unwrapSchema(schema) as z.ZodArray).element as z.ZodType;
  const [openIndex, setOpenIndex] = useState(items.length === 1 ? 0 : -1);
  const [seenLength, setSeenLength] = useState(items.length);
  if (items.length !== seenLength) {
    setSeenLength(items.length);
    // Several that come at once are best seen together.
    if (items.length > seenLength + 1) setOpenIndex(-1);
  }
  const id = useId();
  const withNewItem = [...items, newItem(element)];
  const itemLabel = label.replace(/s$/, '').replace(/^Break .*/, 'Word');

  function move(from: number, to: number): void {
    onChange(moveItem(items, from, to));
    if (openIndex === from) setOpenIndex(to);
  }

  const tools = (index: number): JSX.Element => (
    <Group gap={0} wrap="nowrap" flex="none">
      <IconButton small icon={ArrowUp} label="Move up" disabled={index === 0} onClick={() => move(index, index - 1)} />
      <IconButton
        small
        icon={ArrowDown}
        label="Move down"
        disabled={index === items.length - 1}
        onClick={() => move(index, index + 1)}
      />
      <IconButton
        small
        icon={Trash2}
        label="Remove"
        disabled={!schema.safeParse(items.toSpliced(index, 1)).success}
        onClick={() => onChange(items.toSpliced(index, 1))}
      />
    </Group>
  );

  function row(item: unknown, index: number): JSX.Element {
    const set = (next: unknown): void => onChange(items.with(index, next));
    const name = `${itemLabel} ${index + 1}`;
    if (!(element instanceof z.ZodObject)) {
      const Component = controlOf(element) as (controlProps: ControlProps) => JSX.Element;
      return (
        <div key={index} className="list-line">
          <label htmlFor={id + index}>{name}</label>
          <Component id={id + index} label={name} schema={element} value={item} onChange={set} />
          {tools(index)}
        </div>
      );
    }
    const values = item as Values;
    return (
      <Paper key={index} withBorder px={6} py={3}>
        <Group gap={0} wrap="nowrap">
          <UnstyledButton
            className="row-name"
            aria-expanded={openIndex === index}
            onClick={() => setOpenIndex(openIndex === index ? -1 : index)}
          >
            {openIndex === index ? <ChevronDown size={14} /> : <ChevronRight size={14} />}
            <span>{String(Object.values(values).find((part) => typeof part === 'string' && part) ?? name)}</span>
            {Object.keys(values).some(
              (key) => values[key] && element.shape[key] && fieldOf(element.shape[key])?.kind === 'hours',
            ) && <CalendarClock size={14} role="img" aria-label="At set times" />}
          </UnstyledButton>
          {tools(index)}
        </Group>
        {openIndex === index && (
          <Stack gap={6} p={4}>
            <Fields
              schema={element}
              keys={itemKeysOf(element).filter((key) => !unusedKeys.includes(key))}
              values={values}
              onChange={(key, next, suggested) => set(withName(withValue(element, values, key, next), suggested))}
            />
          </Stack>
        )}
      </Paper>
    );
  }

  function addItem(): void {
    onChange(withNewItem);
    setOpenIndex(items.length);
  }

  return (
    <Stack gap={4} align="stretch">
      {items.map(row)}
      <Button
        size="compact-xs"
        variant="subtle"
        mr="auto"
        leftSection={<Plus size={12} />}
        disabled={!schema.safeParse(withNewItem).success}
        onClick={addItem}
      >
        Add {/^[AEIOU]/.test(itemLabel) ? 'an' : 'a'} {itemLabel.toLowerCase()}
      </Button>
    </Stack>
  );
}
