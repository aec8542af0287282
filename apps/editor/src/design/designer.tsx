import './design.css';
import { Button, Group, Modal, Text } from '@mantine/core';
import { useDocumentTitle } from '@mantine/hooks';
import { type JSX, useEffect, useState } from 'react';
import type { Draft } from '#protocol';
import { api } from '../api';
import { complain } from '../shell/notify';
import { Waiting } from '../shell/waiting';
import { connectToDraft, type DraftSocket } from './draft';
import { Inspector } from './inspector/inspector';
import { LeftPanel } from './panels/left-panel';
import { Play } from './play/play';
import { loadDraft, type Saver, startSaving } from './saving';
import { adopt, open, session, setSession, useSession } from './session';
import { useShortcuts } from './shortcuts';
import { TopBar } from './top-bar';
import { Workspace } from './workspace/workspace';

interface Links {
  saver: Saver;
  socket: DraftSocket;
}

function Conflict({ saver }: { saver: Saver }): JSX.Element {
  const takeTheirs = (): Promise<void> =>
    saver.replace(() => api<Draft>('GET', `/canvases/${session().id}`).then(adopt)).catch(complain);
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
        <Button onClick={() => saver.flush(true).catch(complain)}>Keep mine</Button>
      </Group>
    </Modal>
  );
}

function Desk({ saver, socket }: Links): JSX.Element {
  const playing = useSession((state) => state.playing);
  const clashes = useSession(({ saving }) => saving.state === 'conflict');
  useDocumentTitle(`${useSession(({ content }) => content.canvas.name)} · Laurel`);
  useShortcuts();
  return (
    <div className="desk">
      <TopBar saver={saver} />
      {playing ? (
        <Play socket={socket} />
      ) : (
        <>
          <LeftPanel />
          <main className="middle">
            <Workspace />
          </main>
          <Inspector />
        </>
      )}
      {clashes && <Conflict saver={saver} />}
    </div>
  );
}

function link(id: string, draft: Draft): Links {
  open(id, draft);
  const socket = connectToDraft(id, true)
    .on('review', (review) => setSession({ review }))
    .on('data', (widget, data) =>
      setSession(({ review }) => ({ review: review && { ...review, data: { ...review.data, [widget]: data } } })),
    )
    .on('others', (others) => setSession({ others }));
  return { socket, saver: startSaving(id) };
}

export function Designer({ id }: { id: string }): JSX.Element {
  const [links, setLinks] = useState<Links>();
  const [error, setError] = useState<Error>();
  useEffect(() => {
    let own: Links | undefined;
    let left = false;
    loadDraft(id).then((draft) => {
      own = left ? undefined : link(id, draft);
      setLinks(own);
    }, setError);
    return () => {
      left = true;
      own?.saver.stop();
      own?.socket.close();
    };
  }, [id]);
  return links ? <Desk {...links} /> : <Waiting error={error} />;
}
