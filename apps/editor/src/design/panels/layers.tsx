import { Text } from '@mantine/core';
import { Eye, EyeOff, Lock, LockOpen } from 'lucide-react';
import { type DragEvent, type JSX, type MouseEvent, memo } from 'react';
import { useShallow } from 'zustand/react/shallow';
import { moveItem } from '../changes/arrange';
import { editWidget } from '../commands';
import { nameOf } from '../names';
import { currentPage, edit, pageIn, select, session, useSession } from '../session';
import { Row } from './row';
import { WidgetIcon } from './widget-icon';

const DRAGGED = 'application/x-laurel-layer';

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

/** It is given only what it shows, so that a drag on the page redraws no line. */
const Layer = memo(({ shown, chosen }: { shown: string; chosen: boolean }): JSX.Element => {
  const [id, type, name, locked, hidden]: [string, string, string, boolean, boolean] = JSON.parse(shown);
  const set = (change: object): void => editWidget(id, (widget) => Object.assign(widget, change));
  return (
    <li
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
});

export function Layers(): JSX.Element {
  const layers = useSession(
    useShallow((state) =>
      currentPage(state).widgets.map((widget) =>
        JSON.stringify([widget.id, widget.type, nameOf(widget), widget.locked, widget.hidden]),
      ),
    ),
  );
  const selection = useSession((state) => state.selection);
  if (layers.length === 0)
    return (
      <Text size="xs" c="dimmed" p="sm">
        This page has no widgets yet.
      </Text>
    );
  return (
    <ul className="plain-list layers" aria-label="Layers, from the top down">
      {layers.toReversed().map((shown) => {
        const [id]: [string] = JSON.parse(shown);
        return <Layer key={id} shown={shown} chosen={selection.includes(id)} />;
      })}
    </ul>
  );
}
