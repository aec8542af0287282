import { Button, Group, Stack, Text, Title } from '@mantine/core';
import { Link2 } from 'lucide-react';
import { type JSX, useState } from 'react';
import { api, refetchRoute, useApi } from '../../api';
import { formatDateTime, pluralize } from '../../shell/format';
import { showError } from '../../shell/notify';
import { type Secret, SecretDialog } from '../../shell/secret-dialog';
import { sendChange } from '../../shell/send-change';

const UNREACHABLE =
  ' A donor at home may not reach this address: ask whoever runs Laurel to give it a public https one first.';

/** One donor's private links, in their panel. */
export function DonorLink({ donorKey: key }: { donorKey: string }): JSX.Element {
  const { data: status } = useApi('GET /listings/status', { query: { key } });
  const [secret, setSecret] = useState<Secret>();

  async function makeLink(): Promise<void> {
    const { address, expiresAt } = await api('POST /donors/listingLink', { body: { key } });
    const text = `Send it to this donor alone. It works until ${formatDateTime(expiresAt)}, and is not shown again.${address.startsWith('http:') ? UNREACHABLE : ''}`;
    setSecret({ title: 'A private link', text, value: address });
    await refetchRoute('GET /listings/status');
  }

  const { confirmed, expiresAt, links = 0, requests = 0 } = status ?? {};
  return (
    <Stack gap="xs">
      <Title order={3} fz="lg" mt="xs">
        Private link
      </Title>
      <Text size="sm">
        {confirmed
          ? `They confirmed “${confirmed.names.join('”, “')}” on ${formatDateTime(confirmed.at)}. `
          : 'They have not confirmed their name. '}
        {requests > 0 && `Waiting under Private links: ${pluralize(requests, 'request')}. `}
        {expiresAt ? `They have ${pluralize(links, 'link')}, until ${formatDateTime(expiresAt)}.` : ''}
      </Text>
      <Group gap="xs">
        <Button
          size="xs"
          variant="default"
          leftSection={<Link2 size={14} />}
          onClick={() => makeLink().catch(showError)}
        >
          Make a link
        </Button>
        {links > 0 && (
          <Button size="xs" variant="default" onClick={() => sendChange('POST /listings/revoke', { body: { key } })}>
            Revoke their links
          </Button>
        )}
      </Group>
      {secret && <SecretDialog secret={secret} onClose={() => setSecret(undefined)} />}
    </Stack>
  );
}
