import { ActionIcon, Badge, Button, Group, Menu, Text } from '@mantine/core';
import { Ellipsis } from 'lucide-react';
import { type JSX, useState } from 'react';
import { EDITOR_API, type ScreenSummary } from '#protocol';
import { useRight } from '../access/use-access';
import { act, actIfSure } from '../shell/act';
import { counted, moment } from '../shell/words';

const SCREENSHOT_LIFE = 15_000;

const exposure = {
  insecure: 'Not protected: without the server it cannot load. Use HTTPS or "laurel kiosk".',
  full: 'Not protected: its storage is full.',
  storing: 'Storing its canvas, to play without the server…',
  ready: '',
};

export function ScreenCard({
  screen,
  version,
  onEdit,
}: {
  screen: ScreenSummary;
  version: string;
  onEdit(): void;
}): JSX.Element {
  const { id, name, group, tile, paired, online, lastContact, health } = screen;
  const [administers, designs] = [useRight('administer'), useRight('design')];
  const [failed, setFailed] = useState('');
  const path = `/screens/${encodeURIComponent(id)}`;
  const picture = `${EDITOR_API}${path}/screenshot?${new URLSearchParams({ at: `${Math.floor((lastContact ?? 0) / SCREENSHOT_LIFE)} ${health?.canvas}` })}`;
  const facts = health && [
    health.size,
    online && (health.framesASecond > 0 ? `${health.framesASecond} frames/s` : 'still'),
    `version ${health.version}${health.version === version ? '' : ', out of date'}`,
  ];

  return (
    <article className="tile screen" aria-label={name}>
      <div className="tile-picture">
        {online && health && failed !== picture ? (
          <img src={picture} alt={`What ${name} shows`} onError={() => setFailed(picture)} />
        ) : online ? (
          'No picture yet'
        ) : (
          'Not connected'
        )}
      </div>
      <Group px="md" pt="sm" gap="xs" wrap="nowrap">
        <Text component="h2" fw={600} fz="lg" truncate>
          {name}
        </Text>
        <Badge tt="none" flex="none" variant="light" color={online ? 'laurel' : 'red'}>
          {online ? 'Playing' : 'Dark'}
        </Badge>
        <Group ml="auto" gap={4} wrap="nowrap">
          {!paired && administers && (
            <Button size="compact-sm" variant="default" onClick={onEdit}>
              Pair
            </Button>
          )}
          {designs && (
            <Menu position="bottom-end">
              <Menu.Target>
                <ActionIcon aria-label={`More for ${name}`}>
                  <Ellipsis size={18} />
                </ActionIcon>
              </Menu.Target>
              <Menu.Dropdown>
                {paired && administers && <Menu.Item onClick={onEdit}>Settings…</Menu.Item>}
                <Menu.Item disabled={!online} onClick={() => act('POST', `${path}/order`, { order: 'identify' })}>
                  Identify
                </Menu.Item>
                <Menu.Item disabled={!online} onClick={() => act('POST', `${path}/order`, { order: 'reload' })}>
                  Reload
                </Menu.Item>
                {paired && administers && (
                  <Menu.Item
                    color="red"
                    onClick={() =>
                      actIfSure(
                        `Revoke ${name}?`,
                        'It erases all that it has kept, now or when it next connects, and must be paired again.',
                        'Revoke',
                        'DELETE',
                        path,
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
        <p>{facts?.filter(Boolean).join(' · ')}</p>
        <p>Last contact: {online ? 'now' : lastContact ? moment(lastContact) : 'never'}</p>
        {health && health.offline !== 'ready' && (
          <Text inherit c={health.offline === 'storing' ? undefined : 'red'}>
            {exposure[health.offline]}
          </Text>
        )}
        {health && health.errors.length > 0 && (
          <details>
            <summary>{counted(health.errors.length, 'error')}</summary>
            {health.errors.map(({ at, message }) => (
              <p key={message}>
                {moment(at)}: {message}
              </p>
            ))}
          </details>
        )}
      </Text>
    </article>
  );
}
