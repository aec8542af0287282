import {
  Alert,
  Anchor,
  Code,
  Modal,
  NumberInput,
  Radio,
  Stack,
  Switch,
  TagsInput,
  Text,
  TextInput,
  Title,
} from '@mantine/core';
import { type JSX, useState } from 'react';
import type { CanvasSummary, WebSettings } from '#protocol';
import { type ApiResponse, api, useApi } from '../api';
import { FormDialog } from '../shell/form-dialog';
import { isLocalAddress } from '../shell/format';

const modes: [WebSettings['mode'], label: string, description: string][] = [
  ['off', 'Off', 'Nothing of this canvas is on the web.'],
  ['search', 'Search only', 'Visitors find a name that they know. There is no list to copy.'],
  ['list', 'The whole list', 'Every level, with search. Anyone can read and copy the names.'],
];

interface WebDialogProps {
  canvas: CanvasSummary;
  onClose(): void;
}

/** People paste a page's whole address, or leave out its scheme. */
function siteOf(typed: string): string {
  const [, scheme = 'https://', host = ''] = /^(https?:\/\/)?([^/?#]*)/i.exec(typed.trim()) ?? [];
  return (scheme + host).toLowerCase();
}

function WebForm({
  canvas,
  stored: { address, ...stored },
  onClose,
}: WebDialogProps & { stored: ApiResponse<'GET /canvases/:id/web'> }): JSX.Element {
  const [settings, setSettings] = useState<WebSettings>(stored);
  const change = (changes: Partial<WebSettings>): void => setSettings({ ...settings, ...changes });
  const { mode } = settings;
  return (
    <FormDialog
      title={`${canvas.name} on the web`}
      action="Save"
      size={620}
      submit={() => api('PUT /canvases/:id/web', { params: { id: canvas.id }, body: settings })}
      onClose={onClose}
    >
      <Radio.Group aria-label="What shows" value={mode} onChange={(next) => change({ mode: next as typeof mode })}>
        <Stack gap="xs">
          {modes.map(([value, label, description]) => (
            <Radio key={value} value={value} label={label} description={description} />
          ))}
        </Stack>
      </Radio.Group>
      {mode !== 'off' && (
        <>
          <Text size="sm">
            {canvas.status === 'draft' ? 'Once it is published, it is at ' : 'Its published names are at '}
            <Anchor href={address} target="_blank" fz="inherit" underline="always" style={{ overflowWrap: 'anywhere' }}>
              {address}
            </Anchor>
            .
            {isLocalAddress(address) &&
              ' Only this computer can open that address, until Laurel is started with --public-url.'}
          </Text>
          <TextInput
            label="Heading"
            placeholder={canvas.name}
            value={settings.title}
            onChange={({ target }) => change({ title: target.value })}
          />
          <TagsInput
            label="Sites that may embed it"
            description="With none, any site may. To embed it, paste the line below into your page."
            placeholder="https://example.org"
            value={settings.embedIn}
            onChange={(sites) => change({ embedIn: sites.map(siteOf) })}
          />
          <Code block style={{ userSelect: 'all', whiteSpace: 'pre-wrap', overflowWrap: 'anywhere' }}>
            {`<iframe src="${address}?embed=1" title="Our donors" style="width:100%;height:80vh;border:0"></iframe>`}
          </Code>
          {mode === 'list' && (
            <Switch
              label="Let search engines index the names"
              description="They may go on showing a name for weeks after it has left."
              withThumbIndicator={false}
              checked={settings.searchEngines}
              onChange={({ target }) => change({ searchEngines: target.checked })}
            />
          )}
        </>
      )}
      <Title order={3} fz="lg" mt="xs">
        Visits
      </Title>
      <Switch
        label="Offer “Show me on the wall”"
        description="For 20 minutes after scanning a QR code on this wall, a phone can light a name on it."
        withThumbIndicator={false}
        checked={settings.donorVisits}
        onChange={({ target }) => change({ donorVisits: target.checked })}
      />
      <NumberInput
        label="Seconds that the wall holds a name"
        w={240}
        min={5}
        max={600}
        required
        withAsterisk={false}
        allowDecimal={false}
        value={settings.visitSeconds || ''}
        onChange={(seconds) => change({ visitSeconds: Number(seconds) })}
      />
    </FormDialog>
  );
}

export function WebDialog(props: WebDialogProps): JSX.Element | null {
  const { data, error } = useApi('GET /canvases/:id/web', { params: { id: props.canvas.id } });
  if (error && !data)
    return (
      <Modal opened onClose={props.onClose} title={`${props.canvas.name} on the web`}>
        <Alert color="red">{error.message}</Alert>
      </Modal>
    );
  return data ? <WebForm {...props} stored={data} /> : null;
}
