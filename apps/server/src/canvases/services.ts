import { createHash } from 'node:crypto';
import { type Canvas, donorVariablesOf, type Widget } from '#canvas';
import type { Clock } from '#dfi';
import type { Services } from '#widgets';
import type { Log } from '../log';
import type { WebApps } from '../web-apps/web-apps';
import type { Holdings, Wall } from './wall';

export const digest = (content: string): string =>
  createHash('sha256').update(content).digest('base64url').slice(0, 16);

interface Surroundings {
  wall: Wall;
  clock: Clock;
  log: Log;
  webApps: WebApps;
  /** The canvas to read for, and what it draws on. Both change while a supplier lives. */
  holdings(): Holdings & { canvas: Canvas };
}

/** What the server does for one widget's supplier. */
export function servicesFor(widget: Widget, { wall, webApps, holdings }: Surroundings): Services {
  return {
    digest,
    async app(src) {
      if (!wall.names(['app'], src)) throw new Error('the canvas does not name it');
      return webApps.addressOf(src, wall);
    },
    async list(request) {
      const { canvas, donors } = holdings();
      return donors.publicList(request, { variables: donorVariablesOf(canvas, widget), locale: canvas.locale });
    },
  };
}
