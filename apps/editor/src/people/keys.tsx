import { Button, Stack, Text, TextInput } from '@mantine/core';
import { Plus } from 'lucide-react';
import { type JSX, useState } from 'react';
import type { PeopleOverview } from '#protocol';
import { api } from '../api';
import { actIfSure } from '../shell/act';
import { FormDialog } from '../shell/form-dialog';
import { Sheet } from '../shell/parts';
import { type Secret, SecretDialog } from '../shell/secret';
import { moment } from '../shell/words';

const revoke = (id: string, what: string, text: string): JSX.Element => (
  <Button
    size="xs"
    variant="default"
    aria-label={`Revoke ${what}`}
    onClick={() => actIfSure(`Revoke ${what}?`, text, 'Revoke', 'DELETE', `/people/keys/${id}`)}
  >
    Revoke
  </Button>
);

export function Keys({ overview: { keys, printedKeyRevoked } }: { overview: PeopleOverview }): JSX.Element {
  const [name, setName] = useState<string>();
  const [secret, setSecret] = useState<Secret>();
  const make = (): Promise<void> =>
    api<{ key: string }>('POST', '/people/keys', { name }).then(({ key }) =>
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
      <Sheet
        heads={['Key', 'Made', 'Revoke']}
        empty=""
        rows={[
          [
            'printed',
            'The key that the server prints',
            'At the first start',
            printedKeyRevoked
              ? 'Revoked'
              : revoke(
                  'printed',
                  'the printed key',
                  'Controllers that use it stop working, and screens that use it must be paired.',
                ),
          ],
          ...keys.map(({ id, name: own, madeAt }): [string, string, string, JSX.Element] => [
            id,
            own,
            moment(madeAt),
            revoke(id, own, 'The controller that uses it stops working at once.'),
          ]),
        ]}
      />
      <Text size="sm" c="dimmed">
        Give each controller a key of its own, so that one can be revoked without the others. It opens the Device API
        and nothing else.
      </Text>
      {name !== undefined && (
        <FormDialog title="New key" action="Make the key" submit={make} onClose={() => setName(undefined)}>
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
