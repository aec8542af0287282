import type { CSSProperties, JSX, PointerEvent as ReactPointerEvent } from 'react';
import { manifestOf } from '#canvas';
import type { Camera } from '#stage';
import { boxOf } from '#widgets';
import { type Frame, frameAround } from '../geometry';
import { nameOf, sizeOf } from '../names';
import { WidgetIcon } from '../panels/widget-icon';
import { currentPage, selected, useSession } from '../session';
import { isUnseen, openWidget, pressHandle, pressKnob, pressWidget, useMarks } from './gestures';

const HANDLES = [0, 0.5, 1]
  .flatMap((across) => [0, 0.5, 1].map((down) => [across, down] as const))
  .filter(([a, b]) => a !== 0.5 || b !== 0.5);
const CURSORS = ['ew', 'nwse', 'ns', 'nesw'];

export function styleOf({ x, y, width, height, rotation }: Frame, camera: Camera): CSSProperties {
  const { scale } = camera;
  return {
    width: width * scale,
    height: height * scale,
    transform: `translate(${camera.x + x * scale}px, ${camera.y + y * scale}px) rotate(${rotation}deg)`,
  };
}

/** Keeps a press from the workspace beneath. */
const own = (press: (event: PointerEvent) => void) => (event: ReactPointerEvent) => {
  if (event.button !== 0) return;
  event.stopPropagation();
  press(event.nativeEvent);
};

function Selection({ frame, camera, fixed }: { frame: Frame; camera: Camera; fixed: boolean }): JSX.Element {
  const fits = (share: number, length: number): boolean => share !== 0.5 || length * camera.scale > 28;
  return (
    <div className="mark selection" style={styleOf(frame, camera)}>
      {!fixed && <div className="knob" onPointerDown={own(pressKnob)} />}
      {HANDLES.filter(([across, down]) => !fixed && fits(across, frame.width) && fits(down, frame.height)).map(
        ([across, down]) => {
          const angle = (Math.atan2(down - 0.5, across - 0.5) * 180) / Math.PI + frame.rotation;
          const style = {
            left: `${across * 100}%`,
            top: `${down * 100}%`,
            cursor: `${CURSORS.at(Math.round(angle / 45) % 4)}-resize`,
          };
          return (
            <div
              key={`${across} ${down}`}
              className="handle"
              data-handle={`${across} ${down}`}
              style={style}
              onPointerDown={own((event) => pressHandle(event, across, down))}
            />
          );
        },
      )}
      <div className="measure">
        {Math.round(frame.x)}, {Math.round(frame.y)} · {Math.round(frame.width)} × {Math.round(frame.height)}
        {frame.rotation === 0 ? '' : `, ${frame.rotation}°`}
      </div>
    </div>
  );
}

/** All that is drawn over the page for the designer's sake. The panels do the same jobs by keyboard. */
export function Overlay({ hovered }: { hovered: string | undefined }): JSX.Element {
  const state = useSession();
  const { guides, marquee } = useMarks();
  const { camera, content, selection, typingIn, dragging } = state;
  const [page, picked] = [currentPage(state), selected(state)];
  const unseen = page.widgets.filter(
    (widget) => isUnseen(widget) && !widget.hidden && Math.min(widget.width, widget.height) > 40,
  );

  return (
    <div className="overlay" aria-hidden>
      <div
        className="mark page-edge"
        style={styleOf({ ...boxOf(sizeOf(content.canvas, page)), rotation: 0 }, camera)}
      />
      {page.widgets.map((widget) => {
        const hint = manifestOf(widget).hint?.(widget.props);
        const isPicked = selection.includes(widget.id);
        const outlined = (isPicked && picked.length > 1) || (widget.id === hovered && !dragging);
        if (widget.hidden || !(hint || outlined)) return null;
        return (
          <div key={widget.id} className={`mark ${outlined ? 'outline' : 'empty'}`} style={styleOf(widget, camera)}>
            {hint && <span className="hint">{hint}</span>}
          </div>
        );
      })}
      <div className="tags" style={{ left: camera.x, top: camera.y }}>
        {unseen.map((widget) => (
          <button
            key={widget.id}
            type="button"
            tabIndex={-1}
            className="tag"
            data-chosen={selection.includes(widget.id) || undefined}
            onPointerDown={own((event) => pressWidget(event, widget))}
            onMouseDown={(event) => event.preventDefault()}
            onDoubleClick={() => openWidget(widget)}
          >
            <WidgetIcon type={widget.type} size={14} />
            {nameOf(widget)}
          </button>
        ))}
      </div>
      {picked.length > 0 && (
        <Selection
          frame={frameAround(picked)}
          camera={camera}
          fixed={typingIn !== undefined || picked.every(({ locked }) => locked)}
        />
      )}
      {guides.map(({ axis, at, from, to }) => {
        const line =
          axis === 'x'
            ? { x: at, y: from, width: 0, height: to - from }
            : { x: from, y: at, width: to - from, height: 0 };
        return <div key={axis} className="mark guide" style={styleOf({ ...line, rotation: 0 }, camera)} />;
      })}
      {marquee && <div className="mark marquee" style={styleOf({ ...marquee, rotation: 0 }, camera)} />}
    </div>
  );
}
