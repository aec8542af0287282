import { useEffect } from 'react';
import { FakeClock } from '#dfi';
import type { CanvasSummary, DraftReview } from '#protocol';
import { Stage } from '#stage';
import { api, refetchRoute } from '../api';
import { connectToDraft, createDraftRuntime, mediaUrlOf } from '../design/draft';

const THUMBNAIL_SIZE_PX = 800;
const sleep = (milliseconds: number): Promise<void> => new Promise((resolve) => setTimeout(resolve, milliseconds));

async function renderThumbnail(id: string): Promise<void> {
  const { revision, content } = await api('GET /canvases/:id', { params: { id } });
  const socket = connectToDraft(id, false);
  const clock = new FakeClock(Date.now());
  const runtime = createDraftRuntime(id, clock);
  const host = Object.assign(document.createElement('div'), { inert: true });
  host.style.cssText = `position:fixed;left:-9999px;top:0;width:${THUMBNAIL_SIZE_PX / devicePixelRatio}px;height:${THUMBNAIL_SIZE_PX / devicePixelRatio}px`;
  document.body.append(host);
  let stage: Stage | undefined;
  try {
    const review = await new Promise<DraftReview>((resolve, reject) =>
      socket.on('review', resolve).on('connect_error', reject),
    );
    runtime.load({ canvas: content.canvas, start: clock.now(), data: review.data, lastValues: [] });
    stage = await Stage.create({
      host,
      runtime,
      paused: true,
      renderer: 'canvas',
      mediaUrl: (src) => mediaUrlOf(id, content, review, src),
    });
    while (!stage.drawn) await sleep(50);
    const picture = stage.snapshot();
    const jpeg = await new Promise<Blob | null>((resolve) => picture.toBlob(resolve, 'image/jpeg', 0.85));
    const query = { privacyVersion: review.privacyVersion };
    if (jpeg) await api('PUT /canvases/:id/thumbnail/:revision', { params: { id, revision }, query, body: jpeg });
  } finally {
    stage?.destroy();
    runtime.stop();
    socket.close();
    host.remove();
  }
}

/** Draws the thumbnails that are out of date, one after another. The server has no browser to draw them with. */
export function useFreshThumbnails(canvases: CanvasSummary[] | undefined): void {
  const stale = canvases?.find(({ revision, thumbnailRevision }) => revision !== thumbnailRevision)?.id;
  useEffect(() => {
    // An old thumbnail is no fault worth a message.
    if (stale) renderThumbnail(stale).then(() => refetchRoute('GET /canvases'), console.warn);
  }, [stale]);
}
