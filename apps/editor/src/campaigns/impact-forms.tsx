import { Checkbox, Text, TextInput } from '@mantine/core';
import type { JSX } from 'react';
import { fold, lineOf } from '#donors';
import { AmountInput } from '../shell/amount-input';
import { EditableList } from './editable-list';
import { MoneyInput } from './money';
import { PartDialog, type PartFormProps } from './part-dialog';

const MAX_ITEMS = 20;

function LabelInput({
  onChange,
  ...rest
}: {
  value: string;
  placeholder: string;
  list?: string;
  onChange(label: string): void;
}): JSX.Element {
  return (
    <TextInput
      flex={1}
      required
      maxLength={200}
      autoFocus={rest.value === ''}
      data-autofocus={rest.value === '' || undefined}
      onChange={({ target }) => onChange(target.value)}
      {...rest}
    />
  );
}

/** It reads a number as an amount is read, so that 12,5 and 1.250 mean what their writer meant. */
function QuantityInput({
  value,
  onChange,
  ...rest
}: {
  value: number;
  placeholder: string;
  onChange(value: number): void;
}): JSX.Element {
  return (
    <AmountInput
      w={130}
      cents={Math.round(value * 100) || null}
      onChange={(next) => onChange((next ?? 0) / 100)}
      {...rest}
    />
  );
}

export function ImpactForm({ campaign, all, onClose }: PartFormProps): JSX.Element {
  const blank = { id: '', label: '', goal: 0, actual: 0 };
  const root = all.find(({ id }) => id === lineOf(all, campaign.id).at(-1)?.id);
  const inTree = root?.totalImpact.map(({ label }) => label) ?? [];
  const hasChildren = all.some(({ parent }) => parent === campaign.id);
  const initial = { impact: campaign.impact.length > 0 ? campaign.impact : [blank] };
  return (
    <PartDialog title="Impact" campaign={campaign} initial={initial} onClose={onClose}>
      {({ impact }, set) => (
        <>
          <Text size="sm" c="dimmed">
            Count what the gifts achieve.{' '}
            {hasChildren && 'Enter only its own share: the campaigns beneath it add theirs, under the same name. '}
            {campaign.parent && 'Each also counts in the campaign above, under the same name.'}
          </Text>
          <datalist id="impact-names">
            {inTree.map(
              (name) => !impact.some(({ label }) => fold(label) === fold(name)) && <option key={name} value={name} />,
            )}
          </datalist>
          <EditableList
            noun="goal"
            max={MAX_ITEMS}
            ordered
            items={impact}
            onChange={(next) => set({ impact: next })}
            add={() => blank}
            fields={({ label, actual, goal }, change, caption) => (
              <>
                <LabelInput
                  {...caption('What is counted')}
                  placeholder="Meals served"
                  list="impact-names"
                  value={label}
                  onChange={(next) => change({ label: next })}
                />
                <QuantityInput
                  {...caption('So far')}
                  placeholder="0"
                  value={actual}
                  onChange={(next) => change({ actual: next })}
                />
                <QuantityInput
                  {...caption('Goal')}
                  placeholder="None"
                  value={goal}
                  onChange={(next) => change({ goal: next })}
                />
              </>
            )}
          />
          {campaign.totalImpact.length > 0 && (
            <Text size="xs" c="dimmed">
              Their variables on a canvas: {campaign.totalImpact.map(({ id }) => `\${${id}}`).join(', ')}
            </Text>
          )}
        </>
      )}
    </PartDialog>
  );
}

export function TimelineForm({ campaign, onClose }: PartFormProps): JSX.Element {
  const blank = { label: '', day: '', done: false };
  const initial = { steps: campaign.steps.length > 0 ? campaign.steps : [blank] };
  return (
    <PartDialog title="Timeline" campaign={campaign} initial={initial} onClose={onClose}>
      {({ steps }, set) => (
        <EditableList
          noun="step"
          max={MAX_ITEMS}
          ordered
          items={steps}
          onChange={(next) => set({ steps: next })}
          add={() => blank}
          fields={({ label, day, done }, change, caption) => (
            <>
              <LabelInput
                {...caption('Step')}
                placeholder="Building begins"
                value={label}
                onChange={(next) => change({ label: next })}
              />
              <TextInput
                {...caption('Day, if known')}
                type="date"
                value={day}
                onChange={({ target }) => change({ day: target.value })}
              />
              <Checkbox
                label="Done"
                mb={8}
                checked={done}
                onChange={({ target }) => change({ done: target.checked })}
              />
            </>
          )}
        />
      )}
    </PartDialog>
  );
}

export function BudgetForm({ campaign, all, onClose }: PartFormProps): JSX.Element {
  const blank = { label: '', planned: 0, spent: 0 };
  const { currency, showBudget } = campaign;
  const initial = { budget: campaign.totalBudget.length > 0 ? campaign.budget : [blank], showBudget };
  const hasChildren = all.some(({ parent }) => parent === campaign.id);
  return (
    <PartDialog title="Budget" campaign={campaign} initial={initial} onClose={onClose}>
      {(part, set) => (
        <>
          {hasChildren && (
            <Text size="sm" c="dimmed">
              The campaigns beneath it add their lines. Under a name that they use too, enter the plan for all of them,
              but only its own spending.
            </Text>
          )}
          <EditableList
            noun="line"
            max={MAX_ITEMS}
            ordered
            items={part.budget}
            onChange={(budget) => set({ budget })}
            add={() => blank}
            fields={({ label, planned, spent }, change, caption) => (
              <>
                <LabelInput
                  {...caption('What it pays for')}
                  placeholder="Materials"
                  value={label}
                  onChange={(next) => change({ label: next })}
                />
                <MoneyInput
                  {...caption(`Planned, in ${currency}`)}
                  w={140}
                  currency={currency}
                  cents={planned}
                  onChange={(next) => change({ planned: next })}
                />
                <AmountInput
                  {...caption('Spent so far')}
                  w={140}
                  placeholder="0"
                  currency={currency}
                  cents={spent || null}
                  onChange={(next) => change({ spent: next ?? 0 })}
                />
              </>
            )}
          />
          <Checkbox
            label="Phones and walls may show the budget"
            checked={part.showBudget}
            onChange={({ target }) => set({ showBudget: target.checked })}
          />
        </>
      )}
    </PartDialog>
  );
}
