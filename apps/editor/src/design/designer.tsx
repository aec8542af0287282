import './design.css';
import { Button, Group, Modal, Text } from '@mantine/core';
import { useDocumentTitle } from '@mantine/hooks';
import { type JSX, useEffect, useState } from 'react';
import type { Draft } from '#protocol';
import { api } from '../api';
import { LoadingPage } from '../shell/loading-page';
import { showError } from '../shell/notify';
import { type Autosave, loadDraft, startAutosave } from './autosave';
import { connectToDraft, type DraftSocket } from './draft';
import { Inspector } from './inspector/inspector';
import { LeftPanel } from './panels/left-panel';
import { PlayMode } from './play/play';
import { adoptDraft, openSession, session, setSession, useSession } from './session';
import { useShortcuts } from './shortcuts';
import { TopBar } from './top-bar';
import { Workspace } from './workspace/workspace';

interface DraftConnection {
  autosave: Autosave;
  socket: DraftSocket;
}

function ConflictDialog({ autosave }: { autosave: Autosave }): JSX.Element {
  const takeTheirs = (): Promise<void> =>
    autosave
      .replace(() => api('GET /canvases/:id', { params: { id: session().id } }).then(adoptDraft))
      .catch(showError);
  return (
    <Modal opened onClose={() => {}} withCloseButton={false} title="Someone else has changed this canvas">
      <Text>
        It was saved from another window while you were editing. Choose which version to go on with; the other is kept
        in the history.
      </Text>
      <Group justify="end" mt="lg">
        <Button variant="default" onClick={takeTheirs}>
          Take theirs
        </Button>
        <Button onClick={() => autosave.flush(true).catch(showError)}>Keep mine</Button>
      </Group>
    </Modal>
  );
}

function DesignerLayout({ autosave, socket }: DraftConnection): JSX.Element {
  const playing = useSession((state) => state.playing);
  const fullScreen = useSession((state) => state.playing && state.fullScreen);
  const hasConflict = useSession(({ saving }) => saving.state === 'conflict');
  useDocumentTitle(`${useSession(({ content }) => content.canvas.name)} · Laurel`);
  useShortcuts();
  return (
    <div className="desk" data-full-screen={fullScreen || undefined}>
      <TopBar autosave={autosave} />
      {playing ? (
        <PlayMode socket={socket} />
      ) : (
        <>
          <LeftPanel />
          <main className="middle">
            <Workspace />
          </main>
          <Inspector />
        </>
      )}
      {hasConflict && <ConflictDialog autosave={autosave} />}
    </div>
  );
}

function openDraft(id: string, draft: Draft): DraftConnection {
  openSession(id, draft);
  const socket = connectToDraft(id, true)
    .on('review', (review) => setSession({ review }))
    .on('data', (widget, data) =>
      setSession(({ review }) => ({ review: review && { ...review, data: { ...review.data, [widget]: data } } })),
    )
    .on('others', (others) => setSession({ otherEditors: others }));
  return { socket, autosave: startAutosave(id) };
}

export function Designer({ id }: { id: string }): JSX.Element {
  const [connection, setConnection] = useState<DraftConnection>();
  const [error, setError] = useState<Error>();
  useEffect(() => {
    let opened: DraftConnection | undefined;
    let unmounted = false;
    loadDraft(id).then((draft) => {
      opened = unmounted ? undefined : openDraft(id, draft);
      setConnection(opened);
    }, setError);
    return () => {
      unmounted = true;
      opened?.autosave.stop();
      opened?.socket.close();
    };
  }, [id]);
  return connection ? (
    <DesignerLayout {...connection} />
  ) : (
    <LoadingPage error={error} onRetry={() => location.reload()} />
  );
}
