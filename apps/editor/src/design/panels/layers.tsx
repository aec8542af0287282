import { Text } from '@mantine/core';
import { useVirtualizer } from '@tanstack/react-virtual';
import { Eye, EyeOff, Lock, LockOpen } from 'lucide-react';
import { type DragEvent, type JSX, type MouseEvent, useEffect, useRef } from 'react';
import type { Widget } from '#canvas';
import { moveItem } from '../changes/arrange';
import { editWidget } from '../commands';
import { widgetName } from '../names';
import { committedState, currentPage, edit, pageIn, select, session, useSession } from '../session';
import { Row } from './row';
import { WidgetIcon } from './widget-icon';

const LAYER_DRAG_TYPE = 'application/x-laurel-layer';

const ROW_HEIGHT_PX = 28;

function selectLayer(id: string, { shiftKey, ctrlKey, metaKey }: MouseEvent): void {
  const { selection } = session();
  const ids = currentPage().widgets.map((widget) => widget.id);
  const ends = [ids.indexOf(selection[0] ?? id), ids.indexOf(id)];
  if (shiftKey)
    select([...new Set([...selection.slice(0, 1), ...ids.slice(Math.min(...ends), Math.max(...ends) + 1)])]);
  else if (ctrlKey || metaKey)
    select(selection.includes(id) ? selection.filter((other) => other !== id) : [...selection, id]);
  else select([id]);
}

function dropOn(id: string, event: DragEvent): void {
  const [from, to] = [event.dataTransfer.getData(LAYER_DRAG_TYPE), id].map((widgetId) =>
    currentPage().widgets.findIndex((widget) => widget.id === widgetId),
  ) as [number, number];
  if (from >= 0)
    edit((content) =>
      Object.assign(pageIn(content, session().page), { widgets: moveItem(currentPage().widgets, from, to) }),
    );
}

function Layer({ widget: layer, selected, top }: { widget: Widget; selected: boolean; top: number }): JSX.Element {
  const { id, type, locked, hidden } = layer;
  const name = widgetName(layer);
  const set = (change: object): void => editWidget(id, (widget) => Object.assign(widget, change));
  return (
    <li
      style={{ top }}
      draggable
      onDragStart={({ dataTransfer }) => dataTransfer.setData(LAYER_DRAG_TYPE, id)}
      onDragOver={(event) => event.dataTransfer.types.includes(LAYER_DRAG_TYPE) && event.preventDefault()}
      onDrop={(event) => dropOn(id, event)}
    >
      <Row
        icon={<WidgetIcon type={type} />}
        name={name}
        selected={selected}
        onSelect={(event) => selectLayer(id, event)}
        onRename={(next) => set({ name: next || undefined })}
      >
        <button
          type="button"
          className="flag"
          aria-label={`Lock ${name}`}
          aria-pressed={locked}
          onClick={() => set({ locked: !locked })}
        >
          {locked ? <Lock size={14} /> : <LockOpen size={14} />}
        </button>
        <button
          type="button"
          className="flag"
          aria-label={`Hide ${name}`}
          aria-pressed={hidden}
          onClick={() => set({ hidden: !hidden })}
        >
          {hidden ? <EyeOff size={14} /> : <Eye size={14} />}
        </button>
      </Row>
    </li>
  );
}

export function Layers(): JSX.Element {
  // A drag on the page changes nothing here.
  const widgets = useSession((state) => currentPage(committedState(state)).widgets).toReversed();
  const selection = useSession((state) => state.selection);
  const scroller = useRef<HTMLDivElement>(null);
  const rows = useVirtualizer({
    count: widgets.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_HEIGHT_PX,
    overscan: 40,
  });
  const selectedIndex = widgets.findIndex(({ id }) => id === selection[0]);
  useEffect(() => void (selectedIndex >= 0 && rows.scrollToIndex(selectedIndex)), [selectedIndex, rows]);
  return (
    <div ref={scroller} className="layers">
      {widgets.length === 0 && (
        <Text size="xs" c="dimmed" p={6}>
          This page has no widgets yet.
        </Text>
      )}
      <ul
        className="plain-list"
        aria-label="Layers, from the top down"
        style={{ position: 'relative', height: rows.getTotalSize() }}
      >
        {rows.getVirtualItems().map(({ index, start }) => {
          const widget = widgets[index] as Widget;
          return <Layer key={widget.id} widget={widget} selected={selection.includes(widget.id)} top={start} />;
        })}
      </ul>
    </div>
  );
}
