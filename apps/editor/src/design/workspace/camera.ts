import { clamp, type Point } from '#widgets';
import { pageSizeOf } from '../names';
import { currentPage, session, setSession } from '../session';

export const WORKSPACE_ID = 'workspace';
const MARGIN_PX = 36;

const workspaceRect = (): DOMRect => document.getElementById(WORKSPACE_ID)?.getBoundingClientRect() ?? new DOMRect();

/** Where on the page a pointer is. */
export function pagePoint({ clientX, clientY }: { clientX: number; clientY: number }): Point {
  const { left, top } = workspaceRect();
  const { x, y, scale } = session().camera;
  return { x: (clientX - left - x) / scale, y: (clientY - top - y) / scale };
}

export function fitPage(): void {
  const { width, height } = workspaceRect();
  const page = pageSizeOf(session().content.canvas, currentPage());
  const scale = clamp(Math.min((width - 2 * MARGIN_PX) / page.width, (height - 3 * MARGIN_PX) / page.height), 0.02, 1);
  setSession({
    camera: {
      scale,
      x: Math.round((width - page.width * scale) / 2),
      y: Math.round((height - page.height * scale) / 2),
    },
  });
}

export function panBy(dx: number, dy: number): void {
  setSession(({ camera }) => ({ camera: { ...camera, x: camera.x + dx, y: camera.y + dy } }));
}

/** The point under the pointer, or else the middle, stays where it is. */
export function zoomBy(factor: number, pointer?: { clientX: number; clientY: number }): void {
  const { left, top, width, height } = workspaceRect();
  const { camera } = session();
  const anchor = pagePoint(pointer ?? { clientX: left + width / 2, clientY: top + height / 2 });
  const scale = clamp(camera.scale * factor, 0.02, 8);
  setSession({
    camera: { scale, x: camera.x + anchor.x * (camera.scale - scale), y: camera.y + anchor.y * (camera.scale - scale) },
  });
}
