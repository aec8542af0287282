import { Select } from '@mantine/core';
import type { JSX } from 'react';
import { z } from 'zod';
import { manifestOf, type Widget } from '#canvas';
import { fieldOf, unwrapSchema } from '#widgets';
import { useDonorQuery } from '../../donors/donor-api';

export function StoredListSelect({
  value,
  onChange,
}: {
  value: string | undefined;
  onChange(list: string): void;
}): JSX.Element {
  const rules = useDonorQuery('levels', {}).data ?? [];
  const data = rules.map(({ name, levels }) => ({
    group: name,
    items: levels.map(({ id, name: label }) => ({ value: id, label })),
  }));
  return (
    <Select
      size="xs"
      aria-label="Stored list"
      placeholder="A stored list"
      allowDeselect={false}
      data={data}
      value={value ?? null}
      onChange={(list) => list && onChange(list)}
    />
  );
}

/** For a widget that has lists of donors: gives it one for each level of a rule. */
export function FillWithLevels({
  widget,
  onChange,
}: {
  widget: Widget;
  onChange(key: string, lists: unknown[]): void;
}): JSX.Element | null {
  const [key, element] =
    Object.entries<z.ZodType>(manifestOf(widget).props.shape)
      .map(([name, prop]) => [name, (unwrapSchema(prop) as Partial<z.ZodArray>).element] as const)
      .find(
        ([, inner]) =>
          inner instanceof z.ZodObject && inner.shape.source && fieldOf(inner.shape.source)?.kind === 'donors',
      ) ?? [];
  const rules = useDonorQuery('levels', {}, key !== undefined).data?.filter(({ id }) => id) ?? [];
  if (!key || rules.length === 0) return null;

  function fill(id: string | null): void {
    const before = widget.props[key as string] as { name: string }[];
    const levels = rules.find((rule) => rule.id === id)?.levels ?? [];
    onChange(
      key as string,
      levels.map(({ id: list, name }) =>
        (element as z.ZodType).parse({ ...before.find((item) => item.name === name), name, source: { list } }),
      ),
    );
  }

  return (
    <Select
      size="xs"
      aria-label="Fill with stored levels"
      placeholder="Fill with stored levels"
      data={rules.map(({ id, name }) => ({ value: id, label: name }))}
      value={null}
      onChange={fill}
    />
  );
}
