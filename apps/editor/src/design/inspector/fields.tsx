import { Button, Group, Paper, Stack, Switch, Tooltip, UnstyledButton } from '@mantine/core';
import { ArrowDown, ArrowUp, ChevronDown, ChevronRight, Plus, Trash2 } from 'lucide-react';
import { type JSX, useId, useState } from 'react';
import { z } from 'zod';
import { bare, fieldOf } from '#widgets';
import { Tool } from '../../shell/tool';
import { moveItem } from '../changes/arrange';
import { CampaignControl } from './campaign-control';
import { type ControlProps, labelOf } from './control';
import { AddressControl, DonorsControl } from './file-controls';
import { ColorControl, FontControl } from './look-controls';
import {
  ChoiceControl,
  NumberControl,
  ReferenceControl,
  SwitchControl,
  TemplateControl,
  TextControl,
} from './plain-controls';

type Values = Record<string, unknown>;
export type Control = (props: ControlProps<never>) => JSX.Element;

const byField: Record<string, Control | undefined> = {
  color: ColorControl,
  font: FontControl,
  page: ReferenceControl,
  widget: ReferenceControl,
  text: TemplateControl,
  address: AddressControl,
  donors: DonorsControl,
  campaign: CampaignControl,
};
const byType: Record<string, Control | undefined> = {
  number: NumberControl,
  boolean: SwitchControl,
  enum: ChoiceControl,
  array: ListControl,
  object: GroupControl,
};
const wide: Control[] = [TemplateControl, AddressControl, DonorsControl, ListControl, GroupControl];

const controlOf = (schema: z.ZodType): Control =>
  byField[fieldOf(schema)?.kind ?? ''] ?? byType[bare(schema)._zod.def.type] ?? TextControl;

/** One labelled setting, with the control that its schema calls for. */
export function Field({ control, ...props }: Omit<ControlProps, 'id'> & { control?: Control }): JSX.Element {
  const id = useId();
  const Own = (control ?? controlOf(props.schema)) as (given: ControlProps) => JSX.Element;
  return (
    <div className={wide.includes(Own) ? 'field wide' : 'field'}>
      <Tooltip label={props.schema.description} disabled={!props.schema.description} position="left" openDelay={250}>
        <label htmlFor={id}>{props.label}</label>
      </Tooltip>
      <Own id={id} {...props} />
    </div>
  );
}

interface FieldsProps {
  schema: z.ZodObject;
  keys?: string[];
  values: Values;
  onChange(key: string, value: unknown): void;
}

export function Fields({ schema, keys = Object.keys(schema.shape), values, onChange }: FieldsProps): JSX.Element {
  return (
    <>
      {keys.map((key) => (
        <Field
          key={key}
          label={labelOf(key)}
          schema={schema.shape[key]}
          value={values[key]}
          onChange={(value) => onChange(key, value)}
        />
      ))}
    </>
  );
}

/** Where a schema wants one of two keys, setting one clears the other. */
function withValue(schema: z.ZodObject, values: Values, key: string, value: unknown): Values {
  const rivals = (schema.meta()?.eitherOf ?? []) as string[];
  const cleared = rivals.includes(key) ? Object.fromEntries(rivals.map((rival) => [rival, undefined])) : {};
  return { ...values, ...cleared, [key]: value };
}

function newItem(schema: z.ZodType): unknown {
  if (!(schema instanceof z.ZodObject)) return schema.safeParse('').success ? '' : 'ABC';
  const [first] = (schema.meta()?.eitherOf ?? []) as string[];
  return schema.parse(first ? { [first]: '' } : {});
}

function GroupControl({ id, schema, value, onChange }: ControlProps<Values>): JSX.Element {
  const inner = bare(schema) as z.ZodObject;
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

function ListControl({ label, schema, value: items = [], onChange }: ControlProps<unknown[]>): JSX.Element {
  const element = (bare(schema) as z.ZodArray).element as z.ZodType;
  const [open, setOpen] = useState(items.length === 1 ? 0 : -1);
  const id = useId();
  const grown = [...items, newItem(element)];
  const one = label.replace(/s$/, '').replace(/^Break .*/, 'Word');

  function move(from: number, to: number): void {
    onChange(moveItem(items, from, to));
    if (open === from) setOpen(to);
  }

  const tools = (at: number): JSX.Element => (
    <Group gap={0} wrap="nowrap" flex="none">
      <Tool small icon={ArrowUp} label="Move up" disabled={at === 0} onClick={() => move(at, at - 1)} />
      <Tool
        small
        icon={ArrowDown}
        label="Move down"
        disabled={at === items.length - 1}
        onClick={() => move(at, at + 1)}
      />
      <Tool
        small
        icon={Trash2}
        label="Remove"
        disabled={!schema.safeParse(items.toSpliced(at, 1)).success}
        onClick={() => onChange(items.toSpliced(at, 1))}
      />
    </Group>
  );

  function row(item: unknown, at: number): JSX.Element {
    const set = (next: unknown): void => onChange(items.with(at, next));
    const name = `${one} ${at + 1}`;
    if (!(element instanceof z.ZodObject)) {
      const Own = controlOf(element) as (given: ControlProps) => JSX.Element;
      return (
        <div key={at} className="list-line">
          <label htmlFor={id + at}>{name}</label>
          <Own id={id + at} label={name} schema={element} value={item} onChange={set} />
          {tools(at)}
        </div>
      );
    }
    const values = item as Values;
    return (
      <Paper key={at} withBorder px={6} py={3}>
        <Group gap={0} wrap="nowrap">
          <UnstyledButton
            className="row-name"
            aria-expanded={open === at}
            onClick={() => setOpen(open === at ? -1 : at)}
          >
            {open === at ? <ChevronDown size={14} /> : <ChevronRight size={14} />}
            <span>{String(Object.values(values).find((part) => part && typeof part === 'string') ?? name)}</span>
          </UnstyledButton>
          {tools(at)}
        </Group>
        {open === at && (
          <Stack gap={6} p={4}>
            <Fields
              schema={element}
              values={values}
              onChange={(key, next) => set(withValue(element, values, key, next))}
            />
          </Stack>
        )}
      </Paper>
    );
  }

  function grow(): void {
    onChange(grown);
    setOpen(items.length);
  }

  return (
    <Stack gap={4} align="stretch">
      {items.map(row)}
      <Button
        size="compact-xs"
        variant="subtle"
        mr="auto"
        leftSection={<Plus size={12} />}
        disabled={!schema.safeParse(grown).success}
        onClick={grow}
      >
        Add {/^[AEIOU]/.test(one) ? 'an' : 'a'} {one.toLowerCase()}
      </Button>
    </Stack>
  );
}
