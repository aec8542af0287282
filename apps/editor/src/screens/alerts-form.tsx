import { NumberInput, Text, TextInput } from '@mantine/core';
import { type JSX, useState } from 'react';
import type { AlertSettings } from '#protocol';
import { api, useApi } from '../api';
import { FormDialog } from '../shell/form-dialog';

export function AlertsForm({ onClose }: { onClose(): void }): JSX.Element {
  const [changes, setChanges] = useState<Partial<AlertSettings>>({});
  const form = { webhook: '', afterSeconds: 120, ...useApi('GET /screens/alerts').data, ...changes };
  return (
    <FormDialog
      title="When a screen goes dark"
      action={form.webhook ? 'Test and save' : 'Save'}
      submit={() => api('PUT /screens/alerts', { body: form })}
      onClose={onClose}
    >
      <Text size="sm" c="dimmed">
        Laurel posts a message when a paired screen has been away for a while, and another when it is back.
      </Text>
      <TextInput
        label="Webhook"
        type="url"
        placeholder="https://"
        data-autofocus
        value={form.webhook}
        onChange={({ target }) => setChanges({ ...form, webhook: target.value })}
      />
      <NumberInput
        label="Seconds to wait"
        min={1}
        allowDecimal={false}
        w={140}
        value={form.afterSeconds || ''}
        onChange={(seconds) => setChanges({ ...form, afterSeconds: Number(seconds) })}
      />
    </FormDialog>
  );
}
