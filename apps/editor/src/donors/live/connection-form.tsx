import { Alert, Button, Code, Group, Modal, Paper, Select, SimpleGrid, Stack, Text, TextInput } from '@mantine/core';
import { useMutation } from '@tanstack/react-query';
import { type JSX, useState } from 'react';
import { type Connection, type ConnectionField, type ConnectionPreview, connectionKinds } from '#protocol';
import { callDonorApi, changeDonors, formatAmount } from '../donor-api';
import { OAUTH_REDIRECT_URL } from './oauth-callback';
import { SettingInput } from './setting-input';
import { useSiteFields } from './use-site-fields';

export const syncIntervals = Object.entries({
  0: 'Only when asked',
  5: 'Every 5 minutes',
  15: 'Every 15 minutes',
  60: 'Every hour',
  360: 'Every 6 hours',
  1440: 'Every day',
}).map(([value, label]) => ({ value, label }));
const titles = [
  { value: '', label: "As each list's format has them" },
  { value: 'show', label: 'Shown' },
  { value: 'hide', label: 'Left out' },
];

const reveal = (element: HTMLElement | null): void => element?.scrollIntoView({ block: 'nearest' });
const CLEAR_OF_BUTTONS = { scrollMarginBottom: 72 };

function Preview({ preview: { donors, headers, assumed, remarks } }: { preview: ConnectionPreview }): JSX.Element {
  return (
    <Paper component="section" aria-label="Preview" withBorder p="sm" ref={reveal} style={CLEAR_OF_BUTTONS}>
      <Text fw={600} size="sm" mb={4}>
        It works.{' '}
        {donors.length > 0
          ? 'The first donors, with the gifts that were read for this test:'
          : 'But it gave no donors.'}
      </Text>
      <SimpleGrid cols={2} verticalSpacing={0}>
        {donors.map(({ name, cents, anonymous }, index) => (
          <Group key={String(index)} justify="space-between" wrap="nowrap">
            <Text size="sm" truncate>
              {anonymous ? <i>Anonymous</i> : name}
            </Text>
            <Text size="sm" c="dimmed">
              {formatAmount(cents)}
            </Text>
          </Group>
        ))}
      </SimpleGrid>
      {remarks.map((remark) => (
        <Alert key={remark} color="yellow" py={6} mt={6}>
          {remark}
        </Alert>
      ))}
      <details>
        <Text component="summary" size="xs" c="dimmed" mt={6} style={{ cursor: 'pointer' }}>
          How it was read
        </Text>
        <Text size="xs" c="dimmed">
          Columns: {headers.join(', ')}. {assumed.join(' ')}
        </Text>
      </details>
    </Paper>
  );
}

export function ConnectionForm({ initial, onClose }: { initial: Connection; onClose(): void }): JSX.Element {
  const [form, setForm] = useState(initial);
  const { label, fields } = connectionKinds[form.kind] as { label: string; fields: ConnectionField[] };
  const set = (key: string, value: string): void => setForm({ ...form, settings: { ...form.settings, [key]: value } });
  const {
    mutate,
    data: preview,
    error,
    isPending,
    variables,
  } = useMutation({
    async mutationFn(afterSave: 'close' | 'test' | 'connect') {
      const { id } = await changeDonors('saveConnection', form);
      setForm({ ...form, id });
      if (afterSave === 'close') onClose();
      if (afterSave === 'connect')
        location.assign((await callDonorApi('authorize', { id, redirect: OAUTH_REDIRECT_URL })).address);
      return afterSave === 'test' ? callDonorApi('testConnection', { id }) : undefined;
    },
  });

  const siteFields = useSiteFields(form);
  const problem = error ?? siteFields.error;
  const control = (field: ConnectionField): JSX.Element => (
    <SettingInput
      key={field.key}
      field={field}
      value={form.settings[field.key]}
      isStored={form.secrets.includes(field.key)}
      siteFields={siteFields}
      onChange={(value) => set(field.key, value)}
    />
  );
  const action = (afterSave: Parameters<typeof mutate>[0], text: string): JSX.Element => (
    <Button
      variant={afterSave === 'close' ? 'filled' : 'default'}
      disabled={!form.name.trim()}
      loading={isPending && variables === afterSave}
      onClick={() => mutate(afterSave)}
    >
      {text}
    </Button>
  );

  return (
    <Modal opened onClose={onClose} title={label} size={780} closeOnClickOutside={false}>
      <Stack gap="sm">
        <SimpleGrid cols={3} spacing="sm">
          <TextInput
            label="Name of the source"
            disabled={form.id !== ''}
            value={form.name}
            onChange={({ target }) => setForm({ ...form, name: target.value })}
          />
          <Select
            label="Sync"
            allowDeselect={false}
            data={syncIntervals}
            value={String(form.everyMinutes)}
            onChange={(minutes) => setForm({ ...form, everyMinutes: Number(minutes) })}
          />
          <Select
            label="Titles, such as Dr."
            allowDeselect={false}
            data={titles}
            value={form.titles ?? ''}
            onChange={(choice) => setForm({ ...form, titles: (choice || undefined) as Connection['titles'] })}
          />
        </SimpleGrid>
        <SimpleGrid cols={fields.length > 3 ? 2 : 1} spacing="sm" verticalSpacing="xs">
          {fields.map(control)}
        </SimpleGrid>
        {form.kind === 'raisers-edge' && (
          <Text size="xs" c="dimmed">
            Register <Code>{OAUTH_REDIRECT_URL}</Code> as the application's redirect address. It needs Read access to
            Raiser's Edge NXT, which an administrator approves in the Blackbaud Marketplace.
          </Text>
        )}
        {problem && (
          <Alert color="red" ref={reveal} style={CLEAR_OF_BUTTONS}>
            {problem.message}
          </Alert>
        )}
        {preview && <Preview preview={preview} />}
        <Group
          justify="end"
          gap="xs"
          pos="sticky"
          bottom={0}
          py="sm"
          mt={-8}
          mb="-md"
          bg="var(--mantine-color-body)"
          style={{ zIndex: 2 }}
        >
          {form.kind === 'raisers-edge' && action('connect', 'Connect to Blackbaud')}
          {action('test', 'Test connection')}
          {action('close', 'Save')}
        </Group>
      </Stack>
    </Modal>
  );
}
