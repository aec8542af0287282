import { ActionIcon, Badge, Group, Menu, Text } from '@mantine/core';
import { Ellipsis } from 'lucide-react';
import { type JSX, useState } from 'react';
import { Link } from 'wouter';
import type { CanvasSummary } from '#protocol';
import { usePermission } from '../access/use-access';
import { api, apiUrl, queries, useApi } from '../api';
import { unlessPromised } from '../shell/break-promises';
import { formatDateTime } from '../shell/format';
import { showError } from '../shell/notify';
import { confirmAndSendChange, sendChange } from '../shell/send-change';
import { ExportItems } from './export-items';
import { WebDialog } from './web-dialog';

const statuses = { draft: 'Draft', published: 'Published', changed: 'Unpublished changes' };

async function show(id: string, maySeeDonors: boolean): Promise<void> {
  const send = (breakPromises: boolean): Promise<unknown> =>
    api('POST /canvases/:id/show', { params: { id }, body: { breakPromises } });
  await unlessPromised('Show it', send, maySeeDonors);
  await queries.invalidateQueries();
}

export function CanvasCard({
  canvas,
  playing,
  assigned,
}: {
  canvas: CanvasSummary;
  playing: boolean;
  assigned: boolean;
}): JSX.Element {
  const canDesign = usePermission('design');
  const maySeeDonors = usePermission('donors');
  const { id, name, width, height, status, savedAt, thumbnailRevision } = canvas;
  const { data: web } = useApi('GET /canvases/:id/web', { params: { id } });
  const [isWebOpen, setWebOpen] = useState(false);

  const remove = (): Promise<void> =>
    confirmAndSendChange(
      `Delete ${name}?`,
      'Its draft and its whole history go with it. This cannot be undone.',
      'Delete',
      'DELETE /canvases/:id',
      { params: { id } },
    );
  const picture = thumbnailRevision !== null && (
    <img
      src={apiUrl('GET /canvases/:id/thumbnail', { params: { id }, query: { v: String(thumbnailRevision) } })}
      alt=""
      onError={({ currentTarget }) => currentTarget.style.setProperty('visibility', 'hidden')}
      onLoad={({ currentTarget }) => currentTarget.style.removeProperty('visibility')}
    />
  );

  return (
    <article className="tile" aria-label={name}>
      {canDesign ? (
        <Link href={`/canvases/${id}`} className="tile-picture" aria-label={`Open ${name}`}>
          {picture}
        </Link>
      ) : (
        <div className="tile-picture">{picture}</div>
      )}
      <Group px="md" pt="sm" gap="xs" wrap="nowrap">
        <Text component="h2" fw={600} fz="lg" truncate>
          {name}
        </Text>
        {(playing || assigned) && (
          <Badge tt="none" flex="none" variant={playing ? 'filled' : 'light'}>
            {playing ? 'On the screens' : 'On some screens'}
          </Badge>
        )}
        <Menu position="bottom-end">
          <Menu.Target>
            <ActionIcon aria-label={`More for ${name}`} ml="auto">
              <Ellipsis size={18} />
            </ActionIcon>
          </Menu.Target>
          <Menu.Dropdown>
            <Menu.Item
              disabled={!canDesign || playing || status === 'draft'}
              onClick={() => show(id, maySeeDonors).catch(showError)}
            >
              Show on the screens
            </Menu.Item>
            <Menu.Item
              disabled={!canDesign}
              onClick={() => sendChange('POST /canvases', { body: { name: `${name} copy`, copyOf: id } })}
            >
              Duplicate
            </Menu.Item>
            <Menu.Item disabled={!canDesign} onClick={() => setWebOpen(true)}>
              On the web…
            </Menu.Item>
            <ExportItems id={id} />
            <Menu.Divider />
            <Menu.Item color="red" disabled={!canDesign || playing || assigned} onClick={remove}>
              Delete…
            </Menu.Item>
          </Menu.Dropdown>
        </Menu>
      </Group>
      <Text px="md" pb="sm" size="xs" c="dimmed">
        {statuses[status]} · {width} × {height} · {formatDateTime(savedAt)}
        {web && web.mode !== 'off' && <b> · On the web</b>}
      </Text>
      {isWebOpen && <WebDialog canvas={canvas} onClose={() => setWebOpen(false)} />}
    </article>
  );
}
