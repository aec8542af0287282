import { Checkbox, Input, NumberInput, SimpleGrid, TextInput } from '@mantine/core';
import type { JSX } from 'react';
import type { Campaign } from '#donors';
import { EditableList } from './editable-list';
import { MoneyInput } from './money';

interface FieldsProps {
  form: Campaign;
  set(change: Partial<Campaign>): void;
}

export function DateRangeFields<Period extends { firstDay: string; lastDay: string }>({
  labelSuffix,
  period,
  onChange,
}: {
  labelSuffix: string;
  period: Period;
  onChange(period: Period): void;
}): JSX.Element[] {
  return (['firstDay', 'lastDay'] as const).map((key, index) => (
    <TextInput
      key={key}
      type="date"
      label={`${['First', 'Last'][index]} day${labelSuffix}`}
      value={period[key]}
      onChange={({ target }) => onChange({ ...period, [key]: target.value })}
    />
  ));
}

export function MilestoneFields({ form, set }: FieldsProps): JSX.Element {
  return (
    <>
      {form.milestones.length > 0 && <Input.Label mb={-8}>Milestones</Input.Label>}
      <EditableList
        noun="milestone"
        max={50}
        items={form.milestones}
        onChange={(milestones) => set({ milestones })}
        add={() => ({ cents: Math.round(form.goal / 200) * 100, label: '' })}
        fields={({ cents, label }, change) => (
          <>
            <MoneyInput
              currency={form.currency}
              aria-label="Milestone"
              cents={cents}
              onChange={(next) => change({ cents: next })}
            />
            <TextInput
              aria-label="Its words"
              placeholder="Its words, such as Halfway"
              flex={1}
              value={label}
              onChange={({ target }) => change({ label: target.value })}
            />
          </>
        )}
      />
    </>
  );
}

export function GrantFields({ form, set }: FieldsProps): JSX.Element {
  const { grant } = form;
  return (
    <>
      <Checkbox
        label="It has a matching grant"
        checked={grant !== null}
        onChange={({ target }) =>
          set({ grant: target.checked ? { name: '', ratio: 1, cap: 0, firstDay: '', lastDay: '' } : null })
        }
      />
      {grant && (
        <SimpleGrid cols={4}>
          <NumberInput
            label="For each 1 given, it adds"
            decimalScale={2}
            allowNegative={false}
            defaultValue={grant.ratio}
            onChange={(ratio) => set({ grant: { ...grant, ratio: Number(ratio) } })}
          />
          <MoneyInput
            currency={form.currency}
            label="Up to"
            cents={grant.cap}
            onChange={(cap) => set({ grant: { ...grant, cap } })}
          />
          <DateRangeFields labelSuffix=" of the match" period={grant} onChange={(next) => set({ grant: next })} />
        </SimpleGrid>
      )}
    </>
  );
}
