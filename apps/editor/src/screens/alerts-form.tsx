import { Alert, Button, Group, NumberInput, Text, TextInput } from '@mantine/core';
import { useMutation } from '@tanstack/react-query';
import { type JSX, useState } from 'react';
import type { AlertSettings } from '#protocol';
import { api, useApi } from '../api';
import { FormDialog } from '../shell/form-dialog';

export function AlertsForm({ onClose }: { onClose(): void }): JSX.Element {
  const [changes, setChanges] = useState<Partial<AlertSettings>>({});
  const form = { webhook: '', afterSeconds: 120, ...useApi('GET /screens/alerts').data, ...changes };
  const test = useMutation({
    mutationFn: (webhook: string) => api('POST /screens/alerts/test', { body: { webhook } }),
  });
  return (
    <FormDialog
      title="Alerts"
      action={form.webhook ? 'Test and save' : 'Save'}
      submit={() => api('PUT /screens/alerts', { body: form })}
      onClose={onClose}
    >
      <Text size="sm" c="dimmed">
        Laurel posts a message when a paired screen goes dark, a sync or a backup fails, the disk fills or the database
        fails, and another when all is well again.
      </Text>
      <Group gap="xs" align="end">
        <TextInput
          flex={1}
          label="Webhook"
          description="From Slack, a workflow of Microsoft Teams, or a system of your own"
          type="url"
          placeholder="https://"
          data-autofocus
          value={form.webhook}
          onChange={({ target }) => setChanges({ ...changes, webhook: target.value })}
        />
        <Button
          variant="default"
          disabled={!form.webhook}
          loading={test.isPending}
          onClick={() => test.mutate(form.webhook)}
        >
          Send a test
        </Button>
      </Group>
      {test.variables === form.webhook && test.isSuccess && (
        <Alert color="green" role="status" py="xs">
          The webhook took the test message. Look for it in the channel.
        </Alert>
      )}
      {test.variables === form.webhook && test.error && (
        <Alert color="red" py="xs">
          {test.error.message}
        </Alert>
      )}
      <NumberInput
        label="Seconds to wait"
        description="How long a screen may be away before it counts as dark"
        min={1}
        allowDecimal={false}
        styles={{ wrapper: { width: 140 } }}
        value={form.afterSeconds || ''}
        onChange={(seconds) => setChanges({ ...changes, afterSeconds: Number(seconds) })}
      />
    </FormDialog>
  );
}
