import { ActionIcon, Badge, Button, Group, Kbd, Menu, Modal, SimpleGrid, Text, Tooltip } from '@mantine/core';
import { useMutation } from '@tanstack/react-query';
import { Check, ChevronLeft, CloudOff, Ellipsis, Play, Redo2, Square, Undo2 } from 'lucide-react';
import { type JSX, useState } from 'react';
import { Link } from 'wouter';
import { withBasePath } from '#protocol';
import { usePermission } from '../access/use-access';
import { api } from '../api';
import { ExportItems } from '../home/export-items';
import { unlessPromised } from '../shell/break-promises';
import { askToChoose } from '../shell/confirm-dialog';
import { HelpLink } from '../shell/help-link';
import { IconButton } from '../shell/icon-button';
import { showError, showMessage } from '../shell/notify';
import type { Autosave } from './autosave';
import { VersionHistory } from './history';
import { Languages } from './languages';
import { Problems } from './problems';
import { redo, session, setSession, undo, useSession } from './session';
import { ShareMenu } from './share/share-menu';
import { MOD, shortcuts } from './shortcuts';
import { SizeDialog, turnedSize } from './size-dialog';

function SaveStatus(): JSX.Element {
  const saving = useSession((state) => state.saving);
  const isSaved = useSession(({ content, saved }) => content === saved.content);
  if (saving.state !== 'failed')
    return (
      <Text className="status" role="status">
        {isSaved ? (
          <>
            <Check size={15} /> Saved
          </>
        ) : (
          'Saving…'
        )}
      </Text>
    );
  return (
    <Tooltip
      label={`${saving.reason} Your edits are kept in this browser, and sent again until they are saved.`}
      openDelay={0}
    >
      <Text className="status" role="alert" c="red">
        <CloudOff size={15} /> Not saved yet
      </Text>
    </Tooltip>
  );
}

const askWhetherToShow = (name: string, shown: string): ReturnType<typeof askToChoose> =>
  askToChoose({
    title: 'Put this on the screens?',
    text: `The screens that have no canvas of their own are showing ${shown}. Show ${name} on all of them instead, or only publish it, and then give it to a screen under Screens.`,
    action: 'Publish and show',
    alternative: 'Publish only',
  });

async function publish(autosave: Autosave, maySeeDonors: boolean): Promise<void> {
  const { id } = session();
  const [{ canvases, playing, assigned, file }] = await Promise.all([api('GET /canvases'), autosave.flush()]);
  const shown = canvases.find((canvas) => canvas.id === playing && playing !== id && !assigned.includes(id));
  const answer = shown && (await askWhetherToShow(session().content.canvas.name, shown.name));
  if (answer === 'cancel') return;
  const show = answer === 'action' || (Boolean(file) && !assigned.includes(id));
  const { revision } = session().saved;
  const send = (breakPromises: boolean): Promise<unknown> =>
    api('POST /canvases/:id/publish', { params: { id }, body: { revision, breakPromises, show } });
  if (!(await unlessPromised('Publish', send, maySeeDonors))) return;
  if (answer === 'alternative')
    showMessage('Published. No screen shows it yet. Under Screens, choose it in a screen’s settings.');
  else if (file && show)
    showMessage(`Published. The screens keep showing ${file} until the server is started without it.`);
  else showMessage('Published. The screens are showing it now.');
}

export function TopBar({ autosave }: { autosave: Autosave }): JSX.Element {
  const name = useSession(({ content }) => content.canvas.name);
  const isPortrait = useSession(({ content: { canvas } }) => canvas.height > canvas.width);
  const playing = useSession((state) => state.playing);
  const otherEditors = useSession((state) => state.otherEditors);
  const canUndo = useSession(({ past }) => past.length > 0);
  const canRedo = useSession(({ future }) => future.length > 0);
  const [dialog, setDialog] = useState<'history' | 'languages' | 'shortcuts' | 'size'>();
  const maySeeDonors = usePermission('donors');
  const publishing = useMutation({
    mutationKey: ['publish'],
    mutationFn: () => publish(autosave, maySeeDonors),
    onError: showError,
  });

  const close = (): void => setDialog(undefined);

  return (
    <header className="bar">
      <ActionIcon component={Link} href="/" aria-label="All canvases" size={30}>
        <ChevronLeft size={20} />
      </ActionIcon>
      <Text component="h1" ff="heading" fz="lg" truncate maw={260}>
        {name}
      </Text>
      <SaveStatus />
      {otherEditors.length > 0 && (
        <Badge color="yellow" variant="light" tt="none" size="lg" fw={500} role="status">
          Also open {otherEditors.some(Boolean) ? `for ${[...new Set(otherEditors)].join(', ')}` : 'in another window'}
        </Badge>
      )}
      <Group gap={2} mx="auto" wrap="nowrap">
        <IconButton icon={Undo2} label="Undo" shortcut={`${MOD}+Z`} disabled={!canUndo || playing} onClick={undo} />
        <IconButton
          icon={Redo2}
          label="Redo"
          shortcut={`${MOD}+Shift+Z`}
          disabled={!canRedo || playing}
          onClick={redo}
        />
      </Group>
      <Problems openLanguages={() => setDialog('languages')} />
      <HelpLink />
      <Menu position="bottom-end">
        <Menu.Target>
          <ActionIcon aria-label="More" size={30}>
            <Ellipsis size={18} />
          </ActionIcon>
        </Menu.Target>
        <Menu.Dropdown>
          <Menu.Item onClick={() => setDialog('history')}>History</Menu.Item>
          <Menu.Item onClick={() => setDialog('languages')}>Languages</Menu.Item>
          <Menu.Item onClick={() => setDialog('size')}>Make a {isPortrait ? 'landscape' : 'portrait'} copy</Menu.Item>
          <ExportItems id={session().id} saved={autosave.flush} />
          <Menu.Item component="a" href={withBasePath('/player')} target="_blank">
            Open the player
          </Menu.Item>
          <Menu.Item onClick={() => setDialog('shortcuts')}>Shortcuts</Menu.Item>
        </Menu.Dropdown>
      </Menu>
      <ShareMenu />
      <Button
        variant="default"
        w={92}
        leftSection={playing ? <Square size={14} /> : <Play size={14} />}
        onClick={() => setSession({ playing: !playing })}
      >
        {playing ? 'Stop' : 'Play'}
      </Button>
      <Button loading={publishing.isPending} onClick={() => publishing.mutate()}>
        Publish
      </Button>
      {dialog === 'history' && <VersionHistory autosave={autosave} onClose={close} />}
      {dialog === 'size' && <SizeDialog initial={turnedSize(session().content.canvas)} onClose={close} />}
      {dialog === 'languages' && <Languages onClose={close} />}
      <Modal opened={dialog === 'shortcuts'} onClose={close} title="Shortcuts" size={800}>
        <SimpleGrid cols={2} spacing="xl" verticalSpacing={6}>
          {shortcuts.map(({ keys, label }) => (
            <Group key={label} justify="space-between" wrap="nowrap">
              <Text size="sm">{label}</Text>
              <Kbd>{keys[0]?.replace('Mod', MOD)}</Kbd>
            </Group>
          ))}
        </SimpleGrid>
      </Modal>
    </header>
  );
}
