import { Checkbox, Divider, Group, NumberInput, Select, SimpleGrid, TagsInput, TextInput } from '@mantine/core';
import { type JSX, useState } from 'react';
import { useLocation } from 'wouter';
import { type Campaign, campaignSchema, lineOf } from '#donors';
import type { CampaignSummary } from '#protocol';
import { usePermission } from '../access/use-access';
import { useDonorQuery } from '../donors/donor-api';
import { FormDialog } from '../shell/form-dialog';
import { DateRangeFields, GrantFields, MilestoneFields } from './campaign-fields';
import { MoneyInput } from './money';
import { saveCampaign } from './save-campaign';

const ownTimeZone = (): string => Intl.DateTimeFormat().resolvedOptions().timeZone;

export function CampaignForm({
  initial,
  all,
  onClose,
}: {
  initial?: Campaign;
  all: CampaignSummary[];
  onClose(): void;
}): JSX.Element {
  const canAssignFunds = usePermission('donors');
  const parents = all.filter(
    ({ id, managed, sample }) =>
      id === initial?.parent || (managed && !sample && !lineOf(all, id).some((above) => above.id === initial?.id)),
  );
  const [opened] = useState<Campaign>(
    () =>
      initial ?? {
        ...campaignSchema.parse({ name: '-', goal: 1, parent: canAssignFunds ? '' : parents[0]?.id }),
        name: '',
        goal: 0,
        timeZone: ownTimeZone(),
      },
  );
  const [changes, setChanges] = useState<Partial<Campaign>>({});
  const form = { ...opened, ...changes };
  const [, navigate] = useLocation();
  const overview = useDonorQuery('overview', {}, canAssignFunds).data;
  const set = (change: Partial<Campaign>): void => setChanges((current) => ({ ...current, ...change }));
  function onSaved({ id }: { id: string }): void {
    onClose();
    if (!initial) navigate(`/campaigns/${id}`);
  }

  return (
    <FormDialog
      title={initial?.name ?? 'New campaign'}
      action="Save"
      size={820}
      submit={() => saveCampaign(opened, changes)}
      onDone={onSaved}
      onClose={onClose}
    >
      <Group grow>
        <TextInput
          label="Name"
          required
          withAsterisk={false}
          data-autofocus
          value={form.name}
          onChange={({ target }) => set({ name: target.value })}
        />
        <Select
          label="Part of"
          placeholder="Nothing"
          data={parents.map(({ id, name }) => ({ value: id, label: name }))}
          value={form.parent || null}
          onChange={(parent) =>
            set({ parent: parent ?? '', currency: all.find(({ id }) => id === parent)?.currency ?? form.currency })
          }
        />
      </Group>
      <SimpleGrid cols={3}>
        <MoneyInput currency={form.currency} label="Goal" cents={form.goal} onChange={(goal) => set({ goal })} />
        <Select
          label="Currency"
          searchable
          allowDeselect={false}
          data={Intl.supportedValuesOf('currency')}
          value={form.currency}
          onChange={(currency) => currency && set({ currency })}
        />
        <NumberInput
          label="Donors hoped for"
          placeholder="None"
          allowDecimal={false}
          allowNegative={false}
          max={1e9}
          value={form.donorGoal || ''}
          onChange={(count) => set({ donorGoal: Number(count) })}
        />
      </SimpleGrid>
      <SimpleGrid cols={3}>
        <DateRangeFields
          labelSuffix=""
          period={form}
          onChange={({ firstDay, lastDay }) => set({ firstDay, lastDay })}
        />
        <Select
          label="Time zone"
          placeholder="The server's"
          searchable
          data={[...new Set([...Intl.supportedValuesOf('timeZone'), form.timeZone || 'UTC'])].map((value) => ({
            value,
            label: value.replaceAll('_', ' '),
          }))}
          value={form.timeZone || null}
          onChange={(timeZone) => set({ timeZone: timeZone ?? '' })}
        />
      </SimpleGrid>
      <Group grow align="start">
        <Select
          label="Its total counts"
          allowDeselect={false}
          data={[
            { value: 'pledged', label: 'Approved pledges and money received' },
            { value: 'received', label: 'Only money received' },
          ]}
          value={form.counts}
          onChange={(counts) => set({ counts: counts as Campaign['counts'] })}
        />
        <TagsInput
          label="Imported funds that feed it"
          placeholder="None"
          splitChars={[]}
          disabled={!canAssignFunds}
          data={[...new Set([...(overview?.funds ?? []), ...(overview?.campaigns ?? [])])]}
          value={form.funds}
          onChange={(funds) => set({ funds })}
        />
      </Group>
      <MilestoneFields form={form} set={set} />
      <GrantFields form={form} set={set} />
      <Divider />
      <Checkbox
        label="It is public, with a page where visitors pledge"
        checked={form.public}
        onChange={({ target }) => set({ public: target.checked })}
      />
      <Group>
        <TextInput
          label="Your giving page, where a pledge is paid"
          type="url"
          placeholder="https://"
          flex={1}
          value={form.givingPage}
          onChange={({ target }) => set({ givingPage: target.value })}
          onBlur={({ target }) => /^[\w-]+\./.test(target.value) && set({ givingPage: `https://${target.value}` })}
        />
        <MoneyInput
          currency={form.currency}
          label="Largest pledge by phone"
          cents={form.largestPledge}
          onChange={(largestPledge) => set({ largestPledge })}
        />
      </Group>
    </FormDialog>
  );
}
