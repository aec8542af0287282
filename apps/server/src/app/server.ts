import type { Server as HttpServer } from 'node:http';
import { EDITOR_API } from '#protocol';
import { startEditor } from '../api/editor-api';
import { giveRoutes } from '../api/pledge-pages/routes';
import { screenRoutes } from '../api/screen-resources';
import { Device } from '../device/device-service';
import { deviceRoutes } from '../device/http';
import { serveDeviceSockets } from '../device/socket';
import { openTransports, type Transport, type TransportSettings } from '../device/transports';
import { keepSchedule } from '../donors/sync/schedule';
import { answerFailures, nothingHere } from '../platform/http-error';
import { listen } from '../platform/listen';
import { version } from '../platform/package-files';
import { openCanvasFile } from '../playback/live-reload';
import { Fleet } from '../screens/cluster-screens';
import { Screens } from '../screens/screen-gateway';
import { Lookout } from '../screens/screen-monitor';
import { createHttpServer } from './http-server';
import { type Apps, builtApps } from './pages/built-apps';
import { frontPage, lockedPage } from './pages/front-page';
import { type GiveSettings, openToPhones } from './pledge-port';
import { type AtClose, openParts, type PartSettings } from './services';

export interface ServerOptions extends PartSettings, TransportSettings, GiveSettings {
  /** Without one, the stored canvas that was last published plays; at first, the lobby. */
  canvas?: string | undefined;
  port: number;
  apps?(http: HttpServer): Promise<Apps>;
}

export interface RunningServer {
  port: number;
  /** Undefined once it has been revoked. */
  key: string | undefined;
  canvasName: string;
  /** Where phones pledge. */
  pledges: string;
  transports: Transport[];
  /** The path of the link that makes the first account, while there is none. */
  firstLink: string | undefined;
  close(): Promise<void>;
}

/** `atClose` is told how to undo each step. */
async function assemble(options: ServerOptions, atClose: AtClose): Promise<Omit<RunningServer, 'close'>> {
  const { host, log } = options;
  const opened = options.canvas === undefined ? undefined : openCanvasFile(options.canvas, log);
  const { app, http, io } = createHttpServer(options);
  const parts = await openParts(options, opened, io, atClose);
  const { key, gate, staff, stores, programme, roster, showings, notices, peers, walls } = parts;

  const apps = (await options.apps?.(http)) ?? builtApps();
  const screens = new Screens({
    io,
    staff,
    programme,
    roster,
    showings,
    notices,
    peers,
    log,
    script: apps.script ?? '',
  });
  await notices.on(['canvases', 'screens', 'keys'], () => screens.follow());
  const fleet = new Fleet(screens, peers);
  atClose(fleet.stop);
  const lookout = new Lookout({ database: stores.database, roster, screens, fleet, log });
  atClose(lookout.stop);
  const device = new Device(programme, fleet, walls.clock);
  await notices.on(['keys'], serveDeviceSockets(io, gate, device));
  const editor = await startEditor({ ...parts, io, fleet, lookout, host, file: options.canvas ?? null });
  atClose(() => {
    const closed = Promise.all([editor.stop(), io.close()]);
    http.closeAllConnections();
    return closed;
  });
  atClose(await keepSchedule(stores.database, stores.lists.office, programme, log));
  atClose(notices.watch(log));

  app.get('/healthz', (_request, response) => response.json({ status: 'ok', version }));
  app.get('/', staff.guardPage(lockedPage), frontPage(programme, fleet, gate, log));
  // The player's page holds nothing private. On a screen that may not see the wall, it shows a pairing code.
  app.get('/player', staff.guardPage(apps.page('player')), apps.page('player'));
  app.use('/api/device', gate.guard('controller'), deviceRoutes(device));
  app.use(
    '/api/screen',
    staff.guardWall,
    screenRoutes(({ query }) => programme.walls.get(String(query.show || programme.usual))),
  );
  app.use(EDITOR_API, editor.routes);
  app.use('/apps', walls.webApps.routes());
  const give = giveRoutes(stores, walls.giving, key, log);
  app.use('/give', give);
  app.use(apps.assets);
  // The editor's holds nothing private either, and asks for a key or a login.
  app.get('/editor{/*section}', apps.page('editor'));
  app.use(nothingHere, answerFailures(log));

  const transports: Transport[] = [];
  for await (const transport of openTransports(options, { device, gate, host, log })) {
    transports.push(transport);
    atClose(transport.close);
  }
  const port = await listen(http, host, options.port, '--port');
  walls.giving.origin = await openToPhones(options, give, port, atClose);
  await Promise.all([...programme.walls.values()].map((wall) => wall.refresh()));
  return {
    pledges: `${walls.giving.origin}/give`,
    port,
    key: parts.keys.printedKeyRevoked ? undefined : key,
    canvasName: programme.walls.get(programme.usual)?.canvas.name ?? '',
    transports,
    firstLink: editor.firstLink,
  };
}

/** Throws an error of plain sentences if the canvas, the data folder or a port will not do. */
export async function startServer(options: ServerOptions): Promise<RunningServer> {
  const steps: (() => unknown)[] = [];
  async function close(): Promise<void> {
    for (const undo of steps.splice(0).reverse()) await undo();
  }

  try {
    return { ...(await assemble(options, (undo) => steps.push(undo))), close };
  } catch (error) {
    await close();
    throw error;
  }
}
