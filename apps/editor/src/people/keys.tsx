import { Button, Stack, Text, TextInput } from '@mantine/core';
import { Plus } from 'lucide-react';
import { type JSX, useState } from 'react';
import type { PeopleOverview } from '#protocol';
import { api } from '../api';
import { FormDialog } from '../shell/form-dialog';
import { formatDateTime } from '../shell/format';
import { SimpleTable } from '../shell/layout';
import { type Secret, SecretDialog } from '../shell/secret-dialog';
import { confirmAndSendChange } from '../shell/send-change';

const revokeButton = (id: string, what: string, text: string): JSX.Element => (
  <Button
    size="xs"
    variant="default"
    aria-label={`Revoke ${what}`}
    onClick={() =>
      confirmAndSendChange(`Revoke ${what}?`, text, 'Revoke', 'DELETE /people/keys/:id', { params: { id } })
    }
  >
    Revoke
  </Button>
);

export function DeviceKeys({ overview: { keys, printedKeyRevoked } }: { overview: PeopleOverview }): JSX.Element {
  const [name, setName] = useState<string>();
  const [secret, setSecret] = useState<Secret>();
  const createKey = (): Promise<void> =>
    api('POST /people/keys', { body: { name: name ?? '' } }).then(({ key }) =>
      setSecret({
        title: `The key for ${name}`,
        text: 'Enter it in the controller now. It is not shown again.',
        value: key,
      }),
    );
  return (
    <Stack gap="sm">
      <Button variant="default" mr="auto" leftSection={<Plus size={16} />} onClick={() => setName('')}>
        New key
      </Button>
      <SimpleTable
        headings={['Key', 'Made', 'Revoke']}
        empty=""
        rows={[
          [
            'printed',
            'The key that the server prints',
            'At the first start',
            printedKeyRevoked
              ? 'Revoked'
              : revokeButton(
                  'printed',
                  'the printed key',
                  'Controllers that use it stop working, and screens that use it must be paired.',
                ),
          ],
          ...keys.map(({ id, name: keyName, madeAt }): [string, string, string, JSX.Element] => [
            id,
            keyName,
            formatDateTime(madeAt),
            revokeButton(id, keyName, 'The controller that uses it stops working at once.'),
          ]),
        ]}
      />
      <Text size="sm" c="dimmed">
        Give each controller a key of its own, so that one can be revoked without the others. It opens the Device API
        and nothing else.
      </Text>
      {name !== undefined && (
        <FormDialog title="New key" action="Make the key" submit={createKey} onClose={() => setName(undefined)}>
          <TextInput
            label="Name"
            placeholder="Ballroom Crestron"
            required
            withAsterisk={false}
            data-autofocus
            value={name}
            onChange={({ target }) => setName(target.value)}
          />
        </FormDialog>
      )}
      {secret && name === undefined && <SecretDialog secret={secret} onClose={() => setSecret(undefined)} />}
    </Stack>
  );
}
