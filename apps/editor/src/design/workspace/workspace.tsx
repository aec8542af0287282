import { type DragEvent, type JSX, type MouseEvent, type PointerEvent, useEffect, useRef, useState } from 'react';
import type { Point } from '#widgets';
import { useFileDrop } from '../../shell/files';
import { place } from '../commands';
import { sizeOf } from '../names';
import { currentPage, select, session, useSession } from '../session';
import { isBusy } from '../shortcuts';
import { putFile, putFiles, type Uploaded } from '../uploads';
import { fitPage, pagePoint, panBy, WORKSPACE_ID, zoomBy } from './camera';
import { ContextMenu } from './context-menu';
import { mountDesignStage } from './design-stage';
import { openWidget, pressGround, pressToPan, pressWidget, widgetAt } from './gestures';
import { Overlay } from './overlay';
import { TextInPlace } from './text-in-place';
import { ViewTools } from './view-tools';
import { Wires } from './wires';

const DRAGGED = 'application/x-laurel';

/** Lets a kind of widget, or a file of the library, be dragged onto the page. */
export function draggable(what: string | Uploaded): { draggable: true; onDragStart(event: DragEvent): void } {
  return { draggable: true, onDragStart: ({ dataTransfer }) => dataTransfer.setData(DRAGGED, JSON.stringify(what)) };
}

function wheel(event: WheelEvent): void {
  event.preventDefault();
  if (event.ctrlKey || event.metaKey) zoomBy(Math.exp(-Math.max(-30, Math.min(30, event.deltaY)) / 150), event);
  else panBy(-event.deltaX, -event.deltaY);
}

function useSpaceHeld(): boolean {
  const [held, setHeld] = useState(false);
  useEffect(() => {
    const ended = new AbortController();
    addEventListener('keydown', (event) => event.key === ' ' && !isBusy(event) && setHeld(true), ended);
    for (const name of ['keyup', 'blur']) addEventListener(name, () => setHeld(false), ended);
    return () => ended.abort();
  }, []);
  return held;
}

export function Workspace(): JSX.Element {
  const [area, host] = [useRef<HTMLDivElement>(null), useRef<HTMLDivElement>(null)];
  const [hovered, setHovered] = useState<string>();
  const [menuAt, setMenuAt] = useState<Point>();
  const panning = useSpaceHeld();
  const showWires = useSession((state) => state.showWires);
  const typingIn = useSession((state) => currentPage(state).widgets.find(({ id }) => id === state.typingIn));
  const isEmpty = useSession((state) => currentPage(state).widgets.length === 0);
  const shape = useSession((state) => JSON.stringify([state.page, sizeOf(state.content.canvas, currentPage(state))]));
  const drop = useFileDrop(
    (files, event) => putFiles(files, widgetAt(pagePoint(event)), pagePoint(event)),
    'workspace',
  );

  useEffect(() => mountDesignStage(host.current as HTMLElement), [host]);
  useEffect(() => void (shape && fitPage()), [shape]);
  useEffect(() => {
    const element = area.current as HTMLElement;
    const resizing = new ResizeObserver(fitPage);
    resizing.observe(element);
    element.addEventListener('wheel', wheel, { passive: false });
    return () => resizing.disconnect();
  }, [area]);

  function press({ nativeEvent: event }: PointerEvent): void {
    const widget = widgetAt(pagePoint(event));
    if (panning || event.button === 1) pressToPan(event);
    else if (event.button === 0 && widget) pressWidget(event, widget);
    else if (event.button === 0) pressGround(event);
  }

  function openMenu(event: MouseEvent): void {
    const widget = widgetAt(pagePoint(event));
    if (typingIn) return;
    event.preventDefault();
    if (widget && !session().selection.includes(widget.id)) select([widget.id]);
    if (session().selection.length > 0) setMenuAt({ x: event.clientX, y: event.clientY });
  }

  function take(event: DragEvent): void {
    const what: string | Uploaded | null = JSON.parse(event.dataTransfer.getData(DRAGGED) || 'null');
    if (typeof what === 'string') place(what, pagePoint(event));
    else if (what) putFile(what, widgetAt(pagePoint(event)), pagePoint(event));
    else drop.onDrop(event);
    area.current?.focus();
  }

  return (
    <>
      <div
        {...drop}
        ref={area}
        id={WORKSPACE_ID}
        role="application"
        aria-label="The page. Select its widgets under Layers, and move them with the arrow keys."
        tabIndex={-1}
        style={{ cursor: panning ? 'grab' : undefined }}
        onPointerDown={press}
        onPointerMove={(event) => event.buttons === 0 && setHovered(widgetAt(pagePoint(event))?.id)}
        onPointerLeave={() => setHovered(undefined)}
        onDoubleClick={(event) =>
          [widgetAt(pagePoint(event))].map((widget) => widget && !typingIn && openWidget(widget))
        }
        onContextMenu={openMenu}
        onDragOver={(event) =>
          event.dataTransfer.types.includes(DRAGGED) ? event.preventDefault() : drop.onDragOver(event)
        }
        onDrop={take}
      >
        <div ref={host} className="design-stage" inert />
        {showWires && <Wires />}
        <Overlay hovered={hovered} />
        {typingIn && <TextInPlace widget={typingIn} />}
        {isEmpty && <p className="first-step">Add a widget from the left, or drop a picture or a CSV of names here.</p>}
      </div>
      {menuAt && <ContextMenu at={menuAt} onClose={() => setMenuAt(undefined)} />}
      <ViewTools />
    </>
  );
}
