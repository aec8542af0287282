import {
  Button,
  Checkbox,
  Divider,
  Group,
  Input,
  NumberInput,
  Select,
  SimpleGrid,
  TagsInput,
  Textarea,
  TextInput,
} from '@mantine/core';
import { Trash2 } from 'lucide-react';
import { type JSX, type ReactNode, useState } from 'react';
import { type Campaign, campaignSchema, lineOf } from '#donors';
import { type CampaignSummary, endingsOf, PHOTO_FOLDER } from '#protocol';
import { usePermission } from '../access/use-access';
import { api, apiUrl, sendFile } from '../api';
import { useDonorQuery } from '../donors/donor-api';
import { pickFiles } from '../shell/files';
import { FormDialog } from '../shell/form-dialog';
import { formatIsoDate } from '../shell/format';
import { IconButton } from '../shell/icon-button';
import { showError } from '../shell/notify';
import { MoneyInput } from './money';

interface EditableListProps<Item> {
  noun: string;
  items: Item[];
  onChange(items: Item[]): void;
  add(): Item | Promise<Item>;
  fields(item: Item, set: (change: Partial<Item>) => void): ReactNode;
}

function EditableList<Item>({ noun, items, onChange, add, fields }: EditableListProps<Item>): JSX.Element {
  return (
    <>
      {items.map((item, index) => (
        <Group key={String([index, items.length])} gap="xs" wrap="nowrap" align="start">
          {fields(item, (change) => onChange(items.with(index, { ...item, ...change })))}
          <IconButton icon={Trash2} label={`Remove this ${noun}`} onClick={() => onChange(items.toSpliced(index, 1))} />
        </Group>
      ))}
      <Button
        size="xs"
        variant="default"
        mr="auto"
        onClick={() => Promise.resolve(add()).then((item) => onChange([...items, item]), showError)}
      >
        Add {noun === 'update' ? 'an' : 'a'} {noun}
      </Button>
    </>
  );
}

function DateRangeFields<Period extends { firstDay: string; lastDay: string }>({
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

const addPicture = (): Promise<Campaign['pictures'][number]> =>
  pickFiles(endingsOf('picture')).then(async ([file]) => ({
    ...(await sendFile('POST /campaigns/picture', file as File)),
    alt: '',
  }));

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
  const [form, setForm] = useState<Campaign>(
    initial ?? {
      ...campaignSchema.parse({ name: '-', goal: 1, parent: canAssignFunds ? '' : parents[0]?.id }),
      name: '',
      goal: 0,
    },
  );
  const overview = useDonorQuery('overview', {}, canAssignFunds).data;
  const set = (change: Partial<Campaign>): void => setForm((current) => ({ ...current, ...change }));
  const { grant } = form;

  return (
    <FormDialog
      title={initial?.name ?? 'New campaign'}
      action="Save"
      size={820}
      submit={() => api('POST /campaigns', { body: form })}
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
      <SimpleGrid cols={4}>
        <MoneyInput currency={form.currency} label="Goal" cents={form.goal} onChange={(goal) => set({ goal })} />
        <Select
          label="Currency"
          searchable
          allowDeselect={false}
          data={Intl.supportedValuesOf('currency')}
          value={form.currency}
          onChange={(currency) => currency && set({ currency })}
        />
        <DateRangeFields labelSuffix="" period={form} onChange={set} />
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
      {form.milestones.length > 0 && <Input.Label mb={-8}>Milestones</Input.Label>}
      <EditableList
        noun="milestone"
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
        />
        <MoneyInput
          currency={form.currency}
          label="Largest pledge by phone"
          cents={form.largestPledge}
          onChange={(largestPledge) => set({ largestPledge })}
        />
      </Group>
      <Textarea label="Story" rows={4} value={form.story} onChange={({ target }) => set({ story: target.value })} />
      <EditableList
        noun="picture"
        items={form.pictures}
        onChange={(pictures) => set({ pictures })}
        add={addPicture}
        fields={({ file, alt }, change) => (
          <>
            <img
              src={apiUrl('GET /campaigns/picture/:file', { params: { file: file.slice(PHOTO_FOLDER.length) } })}
              alt=""
              width={96}
              height={54}
            />
            <TextInput
              aria-label="What it shows"
              placeholder="What it shows, for those who cannot see it"
              flex={1}
              value={alt}
              onChange={({ target }) => change({ alt: target.value })}
            />
          </>
        )}
      />
      <EditableList
        noun="update"
        items={form.updates}
        onChange={(updates) => set({ updates })}
        add={() => ({ day: formatIsoDate(Date.now()), text: '' })}
        fields={({ day, text }, change) => (
          <>
            <TextInput
              aria-label="Its day"
              type="date"
              required
              value={day}
              onChange={({ target }) => change({ day: target.value })}
            />
            <Textarea
              aria-label="The update"
              rows={2}
              flex={1}
              required
              value={text}
              onChange={({ target }) => change({ text: target.value })}
            />
          </>
        )}
      />
    </FormDialog>
  );
}
