import { Alert, Autocomplete, Group, List, Paper, SegmentedControl, Select, Stack, Table, Text } from '@mantine/core';
import { type JSX, useState } from 'react';
import type { ImportSettings, Role } from '#donors';
import type { BatchView } from '#protocol';
import { useDonorQuery } from '../donor-api';

const uses: Record<string, Partial<Record<Role | 'field' | 'ignore', string>>> = {
  Other: { field: 'A field of its own', ignore: 'Leave out' },
  Name: {
    name: 'Whole name',
    displayName: 'Display name',
    recognition: 'Recognition name',
    title: 'Title',
    titleOrJob: 'Title, unless it is a job',
    first: 'First name',
    middle: 'Middle name',
    particle: 'Before the last name, such as van',
    last: 'Last name',
    secondLast: 'Second last name',
    suffix: 'Suffix',
    organisation: 'Organisation',
    sort: 'File under',
  },
  Privacy: { hide: 'Anonymous, if yes', publish: 'May show, if yes', hideGift: 'This one gift is anonymous' },
  Donor: {
    id: 'Donor id',
    email: 'E-mail address',
    household: 'Household id',
    level: 'Level',
    kind: 'Person or organisation',
    isOrganisation: 'Is an organisation',
    deceased: 'Deceased',
    memoryOf: 'In memory of',
    honourOf: 'In honour of',
  },
  Gift: {
    amount: 'Amount of one gift',
    total: 'Total given',
    refunded: 'Refunded',
    paidOut: 'Paid out, no gift',
    currency: 'Currency',
    date: 'Date',
    giftId: 'Gift id',
    status: 'Status',
    giftType: 'Gift type',
    pledgeId: 'Pledge id',
    splitOf: 'Id of the gift that it is part of',
    fund: 'Fund',
    campaign: 'Campaign',
  },
  Partner: {
    partnerName: "Partner's whole name",
    partnerTitle: "Partner's title",
    partnerFirst: "Partner's first name",
    partnerMiddle: "Partner's middle name",
    partnerLast: "Partner's last name",
    partnerSuffix: "Partner's suffix",
    partnerDeceased: 'Partner is deceased',
    partnerFormer: 'Partner is a former one',
  },
};
const choices = Object.entries(uses).map(([group, items]) => ({
  group,
  items: Object.entries(items).map(([value, label]) => ({ value, label })),
}));
const dateOrders = [
  { value: '', label: 'As the file shows' },
  { value: 'month-first', label: 'Month first' },
  { value: 'day-first', label: 'Day first' },
];

export function Columns({
  batch,
  adjust,
}: {
  batch: BatchView;
  adjust(source: string, settings: ImportSettings): void;
}): JSX.Element {
  const { settings, columns, sheets, proposal, topRows } = batch;
  const sources = useDonorQuery('overview', {}).data?.sources.flatMap(({ name, sample }) => (sample ? [] : name)) ?? [];
  const [source, setSource] = useState(batch.source);
  const set = (part: Partial<ImportSettings>): void => adjust(batch.source, { ...settings, ...part });

  return (
    <Group align="start" wrap="nowrap">
      <Paper withBorder flex={1}>
        <Table layout="fixed" horizontalSpacing="md" verticalSpacing={5}>
          <Table.Thead>
            <Table.Tr>
              <Table.Th w="28%">Column</Table.Th>
              <Table.Th>Begins with</Table.Th>
              <Table.Th w={250}>Is read as</Table.Th>
            </Table.Tr>
          </Table.Thead>
          <Table.Tbody>
            {columns
              .filter(({ header, examples }) => header || examples.length > 0)
              .map(({ key, letter, header, use, examples, isAdded }) => (
                <Table.Tr key={letter}>
                  <Table.Td>
                    <Text size="sm" truncate>
                      <Text span c="dimmed" size="xs" mr={8}>
                        {!isAdded && letter}
                      </Text>
                      <b>{header}</b>
                    </Text>
                  </Table.Td>
                  <Table.Td>
                    <Text size="sm" c="dimmed" truncate>
                      {examples.join(' · ')}
                    </Text>
                  </Table.Td>
                  <Table.Td>
                    <Select
                      size="xs"
                      aria-label={`Column ${header || letter}`}
                      searchable
                      disabled={isAdded}
                      allowDeselect={false}
                      maxDropdownHeight={340}
                      data={choices}
                      value={use}
                      onChange={(next) => set({ mapping: { ...settings.mapping, [key]: next as Role } })}
                    />
                  </Table.Td>
                </Table.Tr>
              ))}
          </Table.Tbody>
        </Table>
      </Paper>
      <Stack w={320} gap="sm" flex="none">
        <Autocomplete
          label="Source"
          description="Where this file comes from. Type a new name for another."
          data={sources}
          filter={({ options }) => options}
          value={source}
          onChange={setSource}
          onBlur={() => source.trim() && source !== batch.source && adjust(source.trim(), settings)}
        />
        <SegmentedControl
          aria-label="What it does to the source's earlier rows"
          transitionDuration={0}
          data={[
            { value: 'add', label: 'Add to it' },
            { value: 'replace', label: 'Replace it' },
          ]}
          value={settings.mode}
          onChange={(mode) => set({ mode: mode as ImportSettings['mode'] })}
        />
        <Text size="xs" c="dimmed" mt={-6}>
          {settings.mode === 'add'
            ? 'For new gifts. Everyone who is there stays, and no gift counts twice.'
            : 'For a full export. Whoever is not in this file leaves the source.'}
        </Text>
        <Text size="xs" mt={-6}>
          Laurel proposes <b>{proposal.mode === 'add' ? 'Add' : 'Replace'}</b>, because {proposal.reason}.
        </Text>
        <Select
          label="Header row"
          allowDeselect={false}
          data={[
            { value: '', label: 'As Laurel finds it' },
            { value: '0', label: 'There is none' },
            ...topRows.map(({ row, text }) => ({ value: String(row), label: `Row ${row}: ${text.slice(0, 60)}` })),
          ]}
          value={String(settings.headerRow ?? '')}
          onChange={(row) => set({ headerRow: row ? Number(row) : undefined, knownHeader: undefined })}
        />
        {sheets.length > 1 && (
          <Select
            label="Sheet"
            placeholder="All that hold donors"
            data={sheets}
            value={settings.sheet ?? null}
            onChange={(sheet) => set({ sheet: sheet ?? undefined })}
          />
        )}
        {columns.some(({ use }) => use === 'date') && (
          <Select
            label="Date order"
            allowDeselect={false}
            data={dateOrders}
            value={settings.dateOrder ?? ''}
            onChange={(order) => set({ dateOrder: (order || undefined) as ImportSettings['dateOrder'] })}
          />
        )}
        {batch.notes.map((note) => (
          <Alert key={note} color="yellow" role="status" p="xs">
            {note}
          </Alert>
        ))}
        <Text size="sm" fw={600}>
          What was assumed
        </Text>
        <List size="sm" c="dimmed" mt={-8}>
          {batch.assumed.slice(0, 20).map((line) => (
            <List.Item key={line}>{line}</List.Item>
          ))}
        </List>
      </Stack>
    </Group>
  );
}
