import type { CanvasEnvironment, CheckContext } from './checks/context';
import { checkInteractions, checkLoops } from './checks/interactions';
import { checkProps } from './checks/props';
import { checkIds, checkNesting } from './checks/structure';
import { checkVariables } from './checks/variables';
import { widgetsIn } from './outline';
import type { ParsedCanvas } from './parse';
import type { CanvasProblem } from './problem';

/** All of a parsed canvas's problems: those of its schema, and those between its parts. */
export function checkCanvas(
  { canvas, problems, paths, unreadIds: unread }: ParsedCanvas,
  environment: CanvasEnvironment,
): CanvasProblem[] {
  if (!canvas) return problems;
  const found = [...problems];
  const context: CheckContext = {
    canvas,
    environment,
    unreadIds: unread,
    widgets: new Map(
      widgetsIn(canvas)
        .toReversed()
        .map((widget) => [widget.id, widget]),
    ),
    report(severity, { widget, part, path = [] }, message) {
      found.push({ severity, message, widget: widget?.id, path: [...(paths.get(part) ?? []), ...path] });
    },
  };
  for (const check of [checkIds, checkProps, checkInteractions, checkNesting, checkLoops, checkVariables])
    check(context);
  return found;
}
