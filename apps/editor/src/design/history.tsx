import { Badge, Button, Group, Modal, Stack, Text } from '@mantine/core';
import type { JSX } from 'react';
import { api, useApi } from '../api';
import { formatDateTime } from '../shell/format';
import { showError, showMessage } from '../shell/notify';
import type { Autosave } from './autosave';
import { adoptDraft, session } from './session';

const kindLabels = {
  published: 'Published',
  conflict: 'Kept from a clash between two windows',
  replaced: 'The draft, before it was replaced',
};

export function VersionHistory({ autosave, onClose }: { autosave: Autosave; onClose(): void }): JSX.Element {
  const { data: versions, error } = useApi('GET /canvases/:id/history', { params: { id: session().id } });

  async function restore(number: number): Promise<void> {
    await autosave.flush();
    await autosave.replace(() =>
      api('POST /canvases/:id/restore', { params: { id: session().id }, body: { number } }).then(adoptDraft),
    );
    showMessage('That version is now the draft. Publish it to change the screens.');
    onClose();
  }

  return (
    <Modal opened onClose={onClose} title="History" size="lg">
      <Text size="sm" c="dimmed" mb="md">
        {error?.message ??
          (versions?.length === 0
            ? 'Each version that you publish is kept here.'
            : 'Restoring keeps your present draft here too. Donor files stay as they are now.')}
      </Text>
      <Stack component="ol" gap="xs" className="plain-list">
        {versions?.map(({ number, kind, at, by, live }) => (
          <Group key={number} component="li" gap="xs">
            <div>
              <Text fw={600} size="sm">
                {number}. {kindLabels[kind]}
              </Text>
              <Text size="xs" c="dimmed">
                {formatDateTime(at)}
                {by && `, by ${by}`}
              </Text>
            </div>
            {live && (
              <Badge variant="light" tt="none">
                Current
              </Badge>
            )}
            <Button
              size="xs"
              variant="default"
              ml="auto"
              aria-label={`Restore version ${number}`}
              onClick={() => restore(number).catch(showError)}
            >
              Restore
            </Button>
          </Group>
        ))}
      </Stack>
    </Modal>
  );
}
