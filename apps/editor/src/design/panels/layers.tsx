import { Text } from '@mantine/core';
import { useVirtualizer } from '@tanstack/react-virtual';
import { Eye, EyeOff, Lock, LockOpen } from 'lucide-react';
import { type DragEvent, type JSX, type MouseEvent, useEffect, useRef } from 'react';
import type { Widget } from '#canvas';
import { moveItem } from '../changes/arrange';
import { editWidget } from '../commands';
import { nameOf } from '../names';
import { currentPage, edit, finished, pageIn, select, session, useSession } from '../session';
import { Row } from './row';
import { WidgetIcon } from './widget-icon';

const DRAGGED = 'application/x-laurel-layer';

const ROW_HEIGHT = 28;

function choose(id: string, { shiftKey, ctrlKey, metaKey }: MouseEvent): void {
  const [{ selection }, ids] = [session(), currentPage().widgets.map((widget) => widget.id)];
  const ends = [ids.indexOf(selection[0] ?? id), ids.indexOf(id)];
  if (shiftKey)
    select([...new Set([...selection.slice(0, 1), ...ids.slice(Math.min(...ends), Math.max(...ends) + 1)])]);
  else if (ctrlKey || metaKey)
    select(selection.includes(id) ? selection.filter((other) => other !== id) : [...selection, id]);
  else select([id]);
}

function dropOn(id: string, event: DragEvent): void {
  const [from, to] = [event.dataTransfer.getData(DRAGGED), id].map((one) =>
    currentPage().widgets.findIndex((widget) => widget.id === one),
  ) as [number, number];
  if (from >= 0)
    edit((content) =>
      Object.assign(pageIn(content, session().page), { widgets: moveItem(currentPage().widgets, from, to) }),
    );
}

function Layer({ widget: own, chosen, top }: { widget: Widget; chosen: boolean; top: number }): JSX.Element {
  const [{ id, type, locked, hidden }, name] = [own, nameOf(own)];
  const set = (change: object): void => editWidget(id, (widget) => Object.assign(widget, change));
  return (
    <li
      style={{ top }}
      draggable
      onDragStart={({ dataTransfer }) => dataTransfer.setData(DRAGGED, id)}
      onDragOver={(event) => event.dataTransfer.types.includes(DRAGGED) && event.preventDefault()}
      onDrop={(event) => dropOn(id, event)}
    >
      <Row
        icon={<WidgetIcon type={type} />}
        name={name}
        chosen={chosen}
        onChoose={(event) => choose(id, event)}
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
  const widgets = useSession((state) => currentPage(finished(state)).widgets).toReversed();
  const selection = useSession((state) => state.selection);
  const scroller = useRef<HTMLDivElement>(null);
  const rows = useVirtualizer({
    count: widgets.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_HEIGHT,
    overscan: 40,
  });
  const chosen = widgets.findIndex(({ id }) => id === selection[0]);
  useEffect(() => void (chosen >= 0 && rows.scrollToIndex(chosen)), [chosen, rows]);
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
          return <Layer key={widget.id} widget={widget} chosen={selection.includes(widget.id)} top={start} />;
        })}
      </ul>
    </div>
  );
}
