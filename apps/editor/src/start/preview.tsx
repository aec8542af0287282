import { type JSX, useEffect, useRef, useState } from 'react';
import { createClock } from '#dfi';
import type { CanvasContent, DraftReview } from '#protocol';
import { Stage } from '#stage';
import { api } from '../api';
import { connectToDraft, createDraftRuntime, mediaUrlOf } from '../design/draft';

/** Plays a stored canvas's draft, and follows its saves. */
export function Preview({ id }: { id: string }): JSX.Element {
  const host = useRef<HTMLDivElement>(null);
  const [shape, setShape] = useState(16 / 9);

  useEffect(() => {
    const socket = connectToDraft(id, false);
    const runtime = createDraftRuntime(id, createClock());
    let shown: { content: CanvasContent; review: DraftReview };
    let stage: Promise<Stage> | undefined;
    socket.on('review', async (review) => {
      const draft = await api('GET /canvases/:id', { params: { id } }).catch(() => undefined);
      // A later save brings a review of its own.
      if (draft?.revision !== review.revision || !socket.connected) return;
      // That button keeps its size, and would cover much of so small a picture.
      const canvas = { ...draft.content.canvas, accessButton: 'never' as const };
      shown = { content: draft.content, review };
      setShape(canvas.width / canvas.height);
      runtime.load({ canvas, start: Date.now(), data: review.data, lastValues: [] });
      const mediaUrl = (src: string): string => mediaUrlOf(id, shown.content, shown.review, src);
      stage ??= Stage.create({ host: host.current as HTMLElement, runtime, mediaUrl });
      (await stage).refresh();
    });
    return () => {
      socket.close();
      runtime.stop();
      stage?.then((made) => made.destroy());
    };
  }, [id]);

  return (
    <section className="start-preview" aria-label="Preview">
      <div ref={host} style={{ aspectRatio: shape, width: `min(100cqw, ${100 * shape}cqh)` }} />
    </section>
  );
}
