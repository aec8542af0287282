import { type JSX, useEffect, useRef, useState } from 'react';
import { createClock } from '#dfi';
import type { Trigger } from '#protocol';
import { Stage } from '#stage';
import { showError } from '../../shell/notify';
import { createDraftRuntime, type DraftSocket, mediaUrlOf } from '../draft';
import { session, useSession } from '../session';
import { TracePanel } from './trace';
import { TriggerPanel } from './trigger-panel';
import { useFullScreen } from './use-full-screen';

/** Runs the draft as a screen would, and no screen sees it. */
export function PlayMode({ socket }: { socket: DraftSocket }): JSX.Element {
  const host = useRef<HTMLDivElement>(null);
  const fullScreen = useSession((state) => state.fullScreen);
  useFullScreen(fullScreen);
  const [runtime] = useState(() => {
    const warned = new Set<string>();
    return createDraftRuntime(session().id, createClock(), (widget, message) => {
      if (session().fullScreen || warned.has(message)) return;
      warned.add(message);
      showError(new Error(`${widget}: ${message}`));
    });
  });

  useEffect(() => {
    const start = Date.now();
    const load = (): void =>
      runtime.load({ canvas: session().content.canvas, start, data: session().review?.data ?? {}, lastValues: [] });
    const unsubscribe = useSession.subscribe(
      (state, previous) => (state.review !== previous.review || state.content !== previous.content) && load(),
    );
    load();
    const mediaUrl = (src: string): string => mediaUrlOf(session().id, session().content, session().review, src);
    const stage = Stage.create({ host: host.current as HTMLElement, runtime, mediaUrl });
    return () => {
      unsubscribe();
      runtime.stop();
      stage.then((created) => created.destroy());
    };
  }, [runtime]);

  function send(trigger: Trigger): void {
    socket.emit('trigger', trigger);
    runtime.trigger(trigger);
  }

  const { width, height } = session().content.canvas;
  return (
    <>
      <main className="playing">
        <div ref={host} style={{ aspectRatio: width / height, width: `min(100cqw, ${(100 * width) / height}cqh)` }} />
      </main>
      <aside className="panel right scrolls" aria-label="Triggers and trace">
        <TriggerPanel send={send} />
        <TracePanel runtime={runtime} />
      </aside>
    </>
  );
}
