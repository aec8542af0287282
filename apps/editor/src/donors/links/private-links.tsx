import { Alert, Button, Group, NumberInput, Select, Stack, Text } from '@mantine/core';
import { Download } from 'lucide-react';
import { type JSX, useState } from 'react';
import { DEFAULT_LINK_DAYS, type Overview } from '#protocol';
import { download, useApi } from '../../api';
import { FormDialog } from '../../shell/form-dialog';
import { EmptyState } from '../../shell/layout';
import { LoadingPage } from '../../shell/loading-page';
import { confirmAndSendChange } from '../../shell/send-change';
import { levelOptions } from '../samples';
import { RequestCard } from './request-card';

export const REQUEST_POLL_MS = 10_000;

function ExportDialog({ overview, onClose }: { overview: Overview; onClose(): void }): JSX.Element {
  const [filter, setFilter] = useState('');
  const [days, setDays] = useState(DEFAULT_LINK_DAYS);
  const { data: { address } = {} } = useApi('GET /listings/address');
  const lists = levelOptions(overview, 'list:');
  return (
    <FormDialog
      title="Export private links"
      action="Export"
      submit={() => download('POST /listings/export', 'Private links.csv', { body: { filter, days } })}
      onClose={onClose}
    >
      <Text size="sm">
        The file has a row for each donor whose name may show, with a new link. Whoever has a link can make that donor
        anonymous, so keep the file as you would a list of passwords.
      </Text>
      {address?.startsWith('http:') && (
        <Alert color="yellow">
          The links would begin with {address}, which donors at home may not reach, and which is not encrypted. Have
          Laurel started with an https address as its --public-url before you send any.
        </Alert>
      )}
      <Select
        label="Donors"
        allowDeselect={false}
        data={[{ value: '', label: 'Everyone' }, ...lists]}
        value={filter}
        onChange={(next) => setFilter(next ?? '')}
      />
      <NumberInput
        label="Days until the links expire"
        min={1}
        max={365}
        allowDecimal={false}
        value={days}
        onChange={(next) => setDays(Number(next))}
      />
    </FormDialog>
  );
}

/** The export of links for a mail merge, and the queue of what donors have asked for by them. */
export function PrivateLinks({ overview }: { overview: Overview }): JSX.Element {
  const { data: requests, error } = useApi('GET /listings/requests', { pollMs: REQUEST_POLL_MS });
  const [exporting, setExporting] = useState(false);
  const revokeAll = (): Promise<void> =>
    confirmAndSendChange(
      'Revoke every private link?',
      'No link that was sent out will work again. What donors have confirmed or asked for stays.',
      'Revoke all',
      'POST /listings/revoke',
      { body: { everyone: true } },
    );
  return (
    <Stack gap="sm">
      <Group gap="xs">
        <Text size="sm" c="dimmed" mr="auto" maw={640}>
          By a private link, a donor confirms their name, asks for another wording, or offers a story and a photo.
          Nothing that they send shows until you approve it here.
        </Text>
        <Button variant="subtle" color="red" onClick={revokeAll}>
          Revoke all links
        </Button>
        <Button variant="default" leftSection={<Download size={16} />} onClick={() => setExporting(true)}>
          Export links for a mail merge
        </Button>
      </Group>
      {!requests && <LoadingPage error={error} />}
      {requests?.total === 0 && <EmptyState>No request is waiting.</EmptyState>}
      {requests?.rows.map((request) => (
        <RequestCard key={request.id} request={request} overview={overview} />
      ))}
      {requests && requests.total > requests.rows.length && (
        <Text size="sm" c="dimmed">
          These are the oldest of {requests.total.toLocaleString('en')}.
        </Text>
      )}
      {exporting && <ExportDialog overview={overview} onClose={() => setExporting(false)} />}
    </Stack>
  );
}
