import { ActionIcon, Badge, Button, Group, Menu, Text } from '@mantine/core';
import { Ellipsis } from 'lucide-react';
import { type JSX, useState } from 'react';
import type { ScreenSummary } from '#protocol';
import { usePermission } from '../access/use-access';
import { apiUrl } from '../api';
import { formatDateTime, pluralize } from '../shell/format';
import { confirmAndSendChange, sendChange } from '../shell/send-change';
import { EngineDetails } from './engine-details';
import { ScreenLoad } from './screen-load';

const SCREENSHOT_MAX_AGE_MS = 15_000;

const offlineStatusText = {
  insecure: 'Not protected: without the server it cannot load. Use HTTPS or "laurel kiosk".',
  full: 'Not protected: its storage is full.',
  storing: 'Storing its canvas, to play without the server…',
  ready: '',
};

function statusOf({ online, blank, takeover, health }: ScreenSummary): string {
  if (!online) return 'Dark';
  if (takeover !== null) return 'Message';
  if (blank) return 'Blank';
  return health && !health.canvas ? 'Resting' : 'Playing';
}

export function ScreenCard({
  screen,
  version,
  onEdit,
}: {
  screen: ScreenSummary;
  version: string;
  onEdit(): void;
}): JSX.Element {
  const { id, name, group, tile, paired, online, lastContact, health, blank, takeover } = screen;
  const canAdminister = usePermission('administer');
  const canDesign = usePermission('design');
  const [failed, setFailed] = useState('');
  const screenshotUrl = apiUrl('GET /screens/:id/screenshot', {
    params: { id },
    query: { at: `${Math.floor((lastContact ?? 0) / SCREENSHOT_MAX_AGE_MS)} ${health?.canvas}` },
  });
  const details = health && [
    health.size,
    `version ${health.version}${health.version === version ? '' : ', out of date'}`,
  ];

  return (
    <article className="tile screen" aria-label={name}>
      <div className="tile-picture">
        {online && health && failed !== screenshotUrl ? (
          <img src={screenshotUrl} alt={`What ${name} shows`} onError={() => setFailed(screenshotUrl)} />
        ) : online ? (
          'No picture yet'
        ) : (
          'Not connected'
        )}
        {online && (blank || takeover !== null) && (
          <div className="screen-cover" data-takeover={takeover !== null}>
            <Text component="div" fz="lg" fw={600} lineClamp={5} dir="auto">
              {takeover ?? 'Blank'}
            </Text>
          </div>
        )}
      </div>
      <Group px="md" pt="sm" gap="xs" wrap="nowrap">
        <Text component="h2" fw={600} fz="lg" truncate>
          {name}
        </Text>
        <Badge tt="none" flex="none" variant="light" color={online ? 'laurel' : 'red'}>
          {statusOf(screen)}
        </Badge>
        <Group ml="auto" gap={4} wrap="nowrap">
          {!paired && canAdminister && (
            <Button size="compact-sm" variant="default" onClick={onEdit}>
              Pair
            </Button>
          )}
          {canDesign && (
            <Menu position="bottom-end">
              <Menu.Target>
                <ActionIcon aria-label={`More for ${name}`}>
                  <Ellipsis size={18} />
                </ActionIcon>
              </Menu.Target>
              <Menu.Dropdown>
                {paired && canAdminister && <Menu.Item onClick={onEdit}>Settings…</Menu.Item>}
                <Menu.Item
                  disabled={!online}
                  onClick={() => sendChange('POST /screens/:id/order', { params: { id }, body: { order: 'identify' } })}
                >
                  Identify
                </Menu.Item>
                <Menu.Item
                  disabled={!online}
                  onClick={() => sendChange('POST /screens/:id/order', { params: { id }, body: { order: 'reload' } })}
                >
                  Reload
                </Menu.Item>
                {paired && canAdminister && (
                  <Menu.Item
                    color="red"
                    onClick={() =>
                      confirmAndSendChange(
                        `Revoke ${name}?`,
                        'It erases all that it has kept, now or when it next connects, and must be paired again.',
                        'Revoke',
                        'DELETE /screens/:id',
                        { params: { id } },
                      )
                    }
                  >
                    Revoke…
                  </Menu.Item>
                )}
              </Menu.Dropdown>
            </Menu>
          )}
        </Group>
      </Group>
      <Text component="div" px="md" pb="sm" size="xs" c="dimmed">
        <p>
          {[
            health?.canvas || (health && 'Dark hours'),
            group,
            tile && `${tile.wall}, column ${tile.column}, row ${tile.row}`,
          ]
            .filter(Boolean)
            .join(' · ')}
        </p>
        <p>{details?.filter(Boolean).join(' · ')}</p>
        {online && health && <ScreenLoad health={health} />}
        {health?.engine && <EngineDetails engine={health.engine} />}
        <p>Last contact: {online ? 'now' : lastContact ? formatDateTime(lastContact) : 'never'}</p>
        {health && health.offline !== 'ready' && (
          <Text inherit c={health.offline === 'storing' ? undefined : 'red'}>
            {online || health.offline !== 'storing'
              ? offlineStatusText[health.offline]
              : 'It had not yet stored its canvas.'}
          </Text>
        )}
        {health && health.errors.length > 0 && (
          <details>
            <summary>{pluralize(health.errors.length, 'error')}</summary>
            {health.errors.map(({ at, message }) => (
              <p key={message}>
                {formatDateTime(at)}: {message}
              </p>
            ))}
          </details>
        )}
      </Text>
    </article>
  );
}
