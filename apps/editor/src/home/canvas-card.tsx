import { ActionIcon, Badge, Group, Menu, Text } from '@mantine/core';
import { Ellipsis } from 'lucide-react';
import type { JSX } from 'react';
import { Link } from 'wouter';
import { type CanvasSummary, EDITOR_API } from '#protocol';
import { useRight } from '../access/use-access';
import { act, actIfSure } from '../shell/act';
import { moment } from '../shell/words';
import { ExportItems } from './export-items';

const statuses = { draft: 'Draft', published: 'Published', changed: 'Unpublished changes' };

export function CanvasCard({
  canvas,
  playing,
  assigned,
}: {
  canvas: CanvasSummary;
  playing: boolean;
  assigned: boolean;
}): JSX.Element {
  const designs = useRight('design');
  const { id, name, width, height, status, savedAt, thumbnailRevision } = canvas;
  const path = `/canvases/${id}`;

  const remove = (): Promise<void> =>
    actIfSure(
      `Delete ${name}?`,
      'Its draft and its whole history go with it. This cannot be undone.',
      'Delete',
      'DELETE',
      path,
    );
  const picture = thumbnailRevision !== null && (
    <img src={`${EDITOR_API}${path}/thumbnail?v=${thumbnailRevision}`} alt="" />
  );

  return (
    <article className="tile" aria-label={name}>
      {designs ? (
        <Link href={path} className="tile-picture" aria-label={`Open ${name}`}>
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
            <Menu.Item disabled={!designs || playing || status === 'draft'} onClick={() => act('POST', `${path}/show`)}>
              Show on the screens
            </Menu.Item>
            <Menu.Item
              disabled={!designs}
              onClick={() => act('POST', '/canvases', { name: `${name} copy`, copyOf: id })}
            >
              Duplicate
            </Menu.Item>
            <ExportItems id={id} />
            <Menu.Divider />
            <Menu.Item color="red" disabled={!designs || playing || assigned} onClick={remove}>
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
