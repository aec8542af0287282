import type { JSX } from 'react';
import { type Widget, widgetsIn } from '#canvas';
import { LOCAL_API } from '#dfi';
import type { Point } from '#widgets';
import { centreOf, pointOf } from '../geometry';
import { widgetName } from '../names';
import { currentPage, useSession } from '../session';

/** Draws the interactions of the page: an arrow between two of its widgets, and a label for what comes from elsewhere. */
export function Wires(): JSX.Element {
  const state = useSession();
  const { camera, selection, content } = state;
  const { widgets } = currentPage(state);
  const onScreen = ({ x, y }: Point): Point => ({ x: camera.x + x * camera.scale, y: camera.y + y * camera.scale });
  const opacityOf = (...ids: string[]): number =>
    selection.length === 0 || ids.some((id) => selection.includes(id)) ? 1 : 0.2;

  function arrow(source: Widget, target: Widget, label: string): JSX.Element {
    const from = onScreen(centreOf(source));
    const to = onScreen(centreOf(target));
    const bend = {
      x: (from.x + to.x) / 2 + (to.y - from.y) * 0.2 + 20,
      y: (from.y + to.y) / 2 - (to.x - from.x) * 0.2 - 20,
    };
    const labelled = selection.includes(source.id) || (selection.includes(target.id) && target.interactions.length < 8);
    return (
      <g key={source.id} opacity={opacityOf(source.id, target.id)}>
        <path d={`M${from.x} ${from.y}Q${bend.x} ${bend.y} ${to.x} ${to.y}`} markerEnd="url(#arrow)" />
        <circle cx={from.x} cy={from.y} r={3} />
        {labelled && (
          <text x={(from.x + to.x + 2 * bend.x) / 4} y={(from.y + to.y + 2 * bend.y) / 4} textAnchor="middle">
            {label}
          </text>
        )}
      </g>
    );
  }

  return (
    <svg className="wires" role="img" aria-label="The wires of this page">
      <marker id="arrow" viewBox="0 0 8 8" refX="7" refY="4" markerWidth="6" markerHeight="6" orient="auto">
        <polygon points="0,0 8,4 0,8" />
      </marker>
      {widgets.map((target) => {
        const sourcesOnPage = widgets.filter(({ id }) => target.interactions.some(({ from }) => from === id));
        const fromElsewhere = target.interactions.filter(({ from }) => !sourcesOnPage.some(({ id }) => id === from));
        const names = fromElsewhere.map(({ from, output }) => {
          const source = widgetsIn(content.canvas).find(({ id }) => id === from);
          return from === LOCAL_API || !source ? `"${output}"` : widgetName(source);
        });
        const corner = onScreen(pointOf(target, 0, 0));
        return (
          <g key={target.id}>
            {sourcesOnPage.map((source) =>
              arrow(
                source,
                target,
                target.interactions
                  .flatMap(({ from, output, input }) => (from === source.id ? `${output} → ${input}` : []))
                  .join(', '),
              ),
            )}
            {fromElsewhere.length > 0 && (
              <text x={corner.x + 2} y={corner.y - 4} opacity={opacityOf(target.id)}>
                ↓ {[...new Set(names)].join(', ')}
              </text>
            )}
          </g>
        );
      })}
    </svg>
  );
}
