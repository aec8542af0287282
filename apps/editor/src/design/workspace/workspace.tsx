import { type DragEvent, type JSX, type MouseEvent, type PointerEvent, useEffect, useRef, useState } from 'react';
import { manifestOf } from '#canvas';
import type { Point } from '#widgets';
import { useFileDrop } from '../../shell/files';
import { applyFiles, asDropTarget, uploadAndApply } from '../apply-files';
import { placeWidget } from '../commands';
import { pageSizeOf } from '../names';
import { currentPage, select, session, useSession } from '../session';
import { shortcutsSuspended } from '../shortcuts';
import type { UploadedFile } from '../uploads';
import { fitPage, pagePoint, panBy, WORKSPACE_ID, zoomBy } from './camera';
import { ContextMenu } from './context-menu';
import { CropEditor } from './crop-editor';
import { mountDesignStage } from './design-stage';
import { startMarquee, startMove, startPan } from './gestures';
import { Guides } from './guides';
import { InlineTextEditor } from './inline-text-editor';
import { Overlay } from './overlay';
import { canCrop, enterWidget, pickedWith, widgetAt } from './picking';
import { Rulers } from './rulers';
import { ViewTools } from './view-tools';
import { Wires } from './wires';

const WIDGET_DRAG_TYPE = 'application/x-laurel';

/** Lets a kind of widget, or a file of the library, be dragged onto the page. */
export function draggable(item: string | UploadedFile): { draggable: true; onDragStart(event: DragEvent): void } {
  return {
    draggable: true,
    onDragStart: ({ dataTransfer }) => dataTransfer.setData(WIDGET_DRAG_TYPE, JSON.stringify(item)),
  };
}

function handleWheel(event: WheelEvent): void {
  event.preventDefault();
  if (event.ctrlKey || event.metaKey) zoomBy(Math.exp(-Math.max(-30, Math.min(30, event.deltaY)) / 150), event);
  else panBy(-event.deltaX, -event.deltaY);
}

function useSpaceHeld(): boolean {
  const [held, setHeld] = useState(false);
  useEffect(() => {
    const listeners = new AbortController();
    addEventListener('keydown', (event) => event.key === ' ' && !shortcutsSuspended(event) && setHeld(true), listeners);
    for (const name of ['keyup', 'blur']) addEventListener(name, () => setHeld(false), listeners);
    return () => listeners.abort();
  }, []);
  return held;
}

export function Workspace(): JSX.Element {
  const area = useRef<HTMLDivElement>(null);
  const host = useRef<HTMLDivElement>(null);
  const [hovered, setHovered] = useState<string>();
  const [menuAt, setMenuAt] = useState<Point>();
  const panning = useSpaceHeld();
  const showWires = useSession((state) => state.showWires);
  const showGuides = useSession((state) => state.showGuides);
  const editedWidget = useSession((state) => currentPage(state).widgets.find(({ id }) => id === state.editingId));
  const isEmpty = useSession((state) => currentPage(state).widgets.length === 0);
  const pageKey = useSession((state) =>
    JSON.stringify([state.page, pageSizeOf(state.content.canvas, currentPage(state))]),
  );
  const drop = useFileDrop(
    (files, event) => uploadAndApply(files, widgetAt(pagePoint(event)), pagePoint(event)),
    'workspace',
  );

  useEffect(() => mountDesignStage(host.current as HTMLElement), []);
  useEffect(() => void (pageKey && fitPage()), [pageKey]);
  useEffect(() => {
    const element = area.current as HTMLElement;
    const resizing = new ResizeObserver(fitPage);
    resizing.observe(element);
    element.addEventListener('wheel', handleWheel, { passive: false });
    return () => resizing.disconnect();
  }, []);

  function handlePointerDown({ nativeEvent: event }: PointerEvent): void {
    const widget = widgetAt(pagePoint(event));
    if (panning || event.button === 1) startPan(event);
    else if (event.button === 0 && widget) startMove(event, widget);
    else if (event.button === 0) startMarquee(event);
  }

  function handleDoubleClick(event: MouseEvent): void {
    const widget = widgetAt(pagePoint(event));
    if (widget && !editedWidget) enterWidget(widget);
  }

  function openMenu(event: MouseEvent): void {
    const widget = widgetAt(pagePoint(event));
    if (editedWidget) return;
    event.preventDefault();
    if (widget && !session().selection.includes(widget.id)) select(pickedWith(widget));
    if (session().selection.length > 0) setMenuAt({ x: event.clientX, y: event.clientY });
  }

  function handleDrop(event: DragEvent): void {
    const item: string | UploadedFile | null = JSON.parse(event.dataTransfer.getData(WIDGET_DRAG_TYPE) || 'null');
    if (typeof item === 'string') placeWidget(item, pagePoint(event));
    else if (item) applyFiles([item], asDropTarget(widgetAt(pagePoint(event))), pagePoint(event));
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
        onPointerDown={handlePointerDown}
        onPointerMove={(event) => event.buttons === 0 && setHovered(widgetAt(pagePoint(event))?.id)}
        onPointerLeave={() => setHovered(undefined)}
        onDoubleClick={handleDoubleClick}
        onContextMenu={openMenu}
        onDragOver={(event) =>
          event.dataTransfer.types.includes(WIDGET_DRAG_TYPE) ? event.preventDefault() : drop.onDragOver(event)
        }
        onDrop={handleDrop}
      >
        <div ref={host} className="design-stage" inert />
        {showWires && <Wires />}
        {showGuides && <Guides />}
        <Overlay hovered={hovered} />
        {showGuides && <Rulers />}
        {editedWidget &&
          (canCrop(editedWidget) ? (
            <CropEditor widget={editedWidget} />
          ) : (
            manifestOf(editedWidget).inlineEditProp && <InlineTextEditor widget={editedWidget} />
          ))}
        {isEmpty && <p className="first-step">Add a widget from the left, or drop a picture or a CSV of names here.</p>}
      </div>
      {menuAt && <ContextMenu position={menuAt} onClose={() => setMenuAt(undefined)} />}
      <ViewTools />
    </>
  );
}
