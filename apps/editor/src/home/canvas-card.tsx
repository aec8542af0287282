import { ActionIcon, Badge, Group, Menu, Text } from '@mantine/core';
import { Ellipsis } from 'lucide-react';
import type { JSX } from 'react';
import { Link } from 'wouter';
import { type CanvasSummary, EDITOR_API } from '#protocol';
import { api, queries } from '../api';
import { complain } from '../shell/notify';
import { confirmed } from '../shell/questions';
import { moment } from '../shell/words';
import { ExportItems } from './export-items';

const statuses = { draft: 'Draft', published: 'Published', changed: 'Unpublished changes' };

const change = (request: Promise<unknown>): Promise<void> =>
  request.then(() => queries.invalidateQueries({ queryKey: ['/canvases'] }), complain);

export function CanvasCard({ canvas, playing }: { canvas: CanvasSummary; playing: boolean }): JSX.Element {
  const { id, name, width, height, status, savedAt, thumbnailRevision } = canvas;
  const path = `/canvases/${id}`;

  async function remove(): Promise<void> {
    const text = 'Its draft and its whole history go with it. This cannot be undone.';
    if (await confirmed({ title: `Delete ${name}?`, text, action: 'Delete', danger: true }))
      await change(api('DELETE', path));
  }

  return (
    <article className="tile" aria-label={name}>
      <Link href={path} className="tile-picture" aria-label={`Open ${name}`}>
        {thumbnailRevision !== null && <img src={`${EDITOR_API}${path}/thumbnail?v=${thumbnailRevision}`} alt="" />}
      </Link>
      <Group px="md" pt="sm" gap="xs" wrap="nowrap">
        <Text component="h2" fw={600} fz="lg" truncate>
          {name}
        </Text>
        {playing && (
          <Badge tt="none" flex="none">
            On the screens
          </Badge>
        )}
        <Menu position="bottom-end">
          <Menu.Target>
            <ActionIcon aria-label={`More for ${name}`} ml="auto">
              <Ellipsis size={18} />
            </ActionIcon>
          </Menu.Target>
          <Menu.Dropdown>
            <Menu.Item disabled={playing || status === 'draft'} onClick={() => change(api('POST', `${path}/show`))}>
              Show on the screens
            </Menu.Item>
            <Menu.Item onClick={() => change(api('POST', '/canvases', { name: `${name} copy`, copyOf: id }))}>
              Duplicate
            </Menu.Item>
            <ExportItems id={id} />
            <Menu.Divider />
            <Menu.Item color="red" disabled={playing} onClick={remove}>
              Delete…
            </Menu.Item>
          </Menu.Dropdown>
        </Menu>
      </Group>
      <Text px="md" pb="sm" size="xs" c="dimmed">
        {statuses[status]} · {width} × {height} · {moment(savedAt)}
      </Text>
    </article>
  );
}
