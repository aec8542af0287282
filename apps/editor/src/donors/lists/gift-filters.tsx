import { Autocomplete, Checkbox, MultiSelect, NumberInput, Select, SimpleGrid, Stack, TextInput } from '@mantine/core';
import type { JSX } from 'react';
import { AMOUNT_FIELD, DECEASED_FIELD, type Rule, takesPledges } from '#donors';
import type { Overview } from '#protocol';
import { pluralize } from '../../shell/format';
import { allFields } from '../all-fields';
import { fieldLabel } from '../donor-api';
import { sourceOptions } from '../samples';

const months = Array.from({ length: 12 }, (_, index) => ({
  value: String(index + 1),
  label: new Date(2000, index).toLocaleString('en', { month: 'long' }),
}));
const periodsFor = (rule: Rule): { value: Rule['period']; label: string }[] => [
  { value: 'lifetime', label: 'Their lifetime' },
  { value: 'rolling', label: `The last ${pluralize(rule.months, 'month')}` },
  { value: 'fiscal-year', label: 'A fiscal year' },
  { value: 'dates', label: 'Between two dates' },
];

interface GiftFiltersProps {
  rule: Rule;
  set(patch: Partial<Rule>): void;
  overview: Overview;
}

/** Which gifts and donors a rule counts. */
export function GiftFilters({ rule, set, overview }: GiftFiltersProps): JSX.Element {
  const fields = allFields(overview).filter(({ key }) => key !== AMOUNT_FIELD && key !== DECEASED_FIELD);
  // A rule that has a value keeps its input, whatever the field.
  const asksForNumber = rule.atLeast !== null || (rule.field === 'consecutive_years' && !rule.value);
  return (
    <SimpleGrid cols={3} spacing="xs">
      <Select
        label="Gifts of"
        allowDeselect={false}
        data={periodsFor(rule)}
        value={rule.period}
        onChange={(period) => set({ period: period as Rule['period'] })}
      />
      {rule.period === 'rolling' && (
        <NumberInput
          label="Months, up to today"
          min={1}
          max={600}
          allowDecimal={false}
          defaultValue={rule.months}
          onChange={(count) => set({ months: Number(count) })}
        />
      )}
      {rule.period === 'fiscal-year' && (
        <>
          <NumberInput
            label="That ends in"
            placeholder="Always the present one"
            allowDecimal={false}
            value={rule.fiscalYear ?? ''}
            onChange={(year) => set({ fiscalYear: Number(year) || null })}
          />
          <Select
            label="And begins in"
            allowDeselect={false}
            data={months}
            value={String(rule.firstMonth)}
            onChange={(month) => set({ firstMonth: Number(month) })}
          />
        </>
      )}
      {rule.period === 'dates' && (
        <>
          <TextInput
            type="date"
            label="From"
            value={rule.since}
            onChange={({ target }) => set({ since: target.value })}
          />
          <TextInput
            type="date"
            label="Until and on"
            value={rule.until}
            onChange={({ target }) => set({ until: target.value })}
          />
        </>
      )}
      <Autocomplete
        label="To the fund"
        placeholder="Any"
        style={{ gridColumn: 1 }}
        data={overview.funds}
        value={rule.fund}
        onChange={(fund) => set({ fund })}
      />
      <Autocomplete
        label="For the campaign"
        placeholder="Any"
        data={overview.campaigns}
        value={rule.campaign}
        onChange={(campaign) => set({ campaign })}
      />
      <MultiSelect
        label="From the sources"
        placeholder={rule.sources.length > 0 ? '' : 'All but the samples'}
        data={sourceOptions(overview)}
        value={rule.sources}
        onChange={(sources) => set({ sources })}
      />
      <Select
        label="Only donors whose"
        placeholder="Any field"
        clearable
        data={fields.map(({ key }) => ({ value: key, label: fieldLabel(key) }))}
        value={rule.field || null}
        onChange={(field) => set({ field: field ?? '', value: '', atLeast: null })}
      />
      {asksForNumber ? (
        <NumberInput
          label="Is at least"
          placeholder="Any number"
          allowDecimal={false}
          value={rule.atLeast ?? ''}
          onChange={(least) => set({ atLeast: least === '' ? null : Number(least) })}
        />
      ) : (
        <Autocomplete
          label="Is, or has the tag"
          placeholder="Anything"
          disabled={!rule.field}
          data={fields.find(({ key }) => key === rule.field)?.values ?? []}
          value={rule.value}
          onChange={(value) => set({ value })}
        />
      )}
      <Stack gap={8} justify="end">
        <Checkbox
          label="Count soft credits"
          checked={rule.softCredits}
          onChange={({ target }) => set({ softCredits: target.checked })}
        />
        <Checkbox
          label="Count unpaid pledges"
          title="Those made to a campaign, by phone or on paper. A list for one campaign always counts them."
          disabled={takesPledges({ ...rule, pledges: false })}
          checked={takesPledges(rule)}
          onChange={({ target }) => set({ pledges: target.checked })}
        />
      </Stack>
    </SimpleGrid>
  );
}
