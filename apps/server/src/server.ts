import type { Server as HttpServer } from 'node:http';
import { createClock } from '#dfi';
import { EDITOR_API } from '#protocol';
import { Gate } from './access/gate';
import { storedKey } from './access/key';
import { markInUse } from './backup/in-use';
import { installationOf } from './bundles/links';
import { openCanvasFile, playFile } from './canvases/live-reload';
import { Wall } from './canvases/wall';
import { Device } from './device/device';
import { deviceRoutes } from './device/http';
import { serveDeviceSockets } from './device/socket';
import { openTransports, type Transport, type TransportSettings } from './device/transports';
import { OfficeLine } from './donors/office-line';
import { StoredLists } from './donors/stored-lists';
import { keepSchedule } from './donors/sync/schedule';
import { startEditor } from './editor';
import { createHttpServer } from './http-server';
import { listen } from './listen';
import type { Log } from './log';
import { MediaStore } from './media/media-store';
import type { WeatherSettings } from './outside/forecast';
import { Readings } from './outside/readings';
import { version } from './package-files';
import { type Apps, builtApps } from './pages/built-apps';
import { frontPage, lockedPage } from './pages/front-page';
import { answerFailures, Refusal } from './refusal';
import { screenRoutes } from './screens/routes';
import { Screens } from './screens/screens';
import { openDatabase } from './storage/database';
import { Memory } from './storage/memory';
import { WebApps } from './web-apps/web-apps';

export interface ServerOptions extends TransportSettings, WeatherSettings {
  /** Without one, the stored canvas that was last published plays; at first, the lobby. */
  canvas?: string | undefined;
  host: string;
  port: number;
  data: string;
  /** Without one, the data folder's own. */
  key?: string | undefined;
  /** The addresses of controllers that need no key. */
  allow?: string | undefined;
  log: Log;
  apps?(http: HttpServer): Promise<Apps>;
}

export interface RunningServer {
  port: number;
  key: string;
  canvasName: string;
  transports: Transport[];
  /** The path of the link that makes the first account, while there is none. */
  firstLink: string | undefined;
  close(): Promise<void>;
}

/** `atClose` is told how to undo each step. */
async function assemble(
  options: ServerOptions,
  atClose: (undo: () => unknown) => void,
): Promise<Omit<RunningServer, 'close'>> {
  const { host, log, data } = options;
  const opened = options.canvas === undefined ? undefined : openCanvasFile(options.canvas, log);
  const key = options.key || storedKey(data);
  const gate = new Gate(host, key, options.allow);
  const clock = createClock();
  const database = await openDatabase(data);
  atClose(() => database.destroy());
  atClose(markInUse(data));

  const [media, office] = [new MediaStore(data), new OfficeLine(data)];
  const lists = new StoredLists(database, media, office);
  atClose(() => office.close());
  atClose(await lists.watch(log));
  const readings = new Readings(new Memory(database, 'readings'), clock, log);
  const stores = { database, media, lists, readings, installation: await installationOf(database) };
  const webApps = new WebApps(key);
  const walls = {
    clock,
    log,
    webApps,
    lists,
    readings,
    weather: options,
  };
  const wall = new Wall(walls);
  atClose(() => wall.stop());
  lists.on('change', () => wall.refresh().catch((error: Error) => log.warn(error.message)));
  if (opened) atClose(await playFile(opened, wall, stores, log));

  const { app, http, io } = createHttpServer();
  const editor = await startEditor({ io, gate, stores, wall, walls, file: options.canvas ?? null });
  atClose(() => {
    const closed = Promise.all([editor.stop(), io.close()]);
    http.closeAllConnections();
    return closed;
  });
  atClose(await keepSchedule(database, office, wall, log));
  const apps = (await options.apps?.(http)) ?? builtApps();
  const screens = new Screens({ io, gate, wall, clock, log });
  const device = new Device(wall, screens, clock);
  serveDeviceSockets(io, gate, device);

  app.get('/healthz', (_request, response) => response.json({ status: 'ok', version }));
  app.get('/', gate.guardPage(lockedPage), frontPage(wall, screens, gate, log));
  app.get('/player', gate.guardPage(lockedPage), apps.page('player'));
  app.use('/api/device', gate.guard('controller'), deviceRoutes(device));
  app.use('/api/screen', gate.guard('screen'), screenRoutes(wall));
  app.use(EDITOR_API, editor.routes);
  app.use('/apps', webApps.routes());
  app.use(apps.assets);
  // The page itself holds nothing private, and asks for a key or a login.
  app.get('/editor{/*section}', apps.page('editor'));
  app.use((request, _response, next) =>
    next(new Refusal(404, `there is nothing at ${request.method} ${request.path}`)),
  );
  app.use(answerFailures(log));

  const transports: Transport[] = [];
  for await (const transport of openTransports(options, { device, gate, host, log })) {
    transports.push(transport);
    atClose(transport.close);
  }
  const port = await listen(http, host, options.port, '--port');
  return { port, key, canvasName: wall.canvas.name, transports, firstLink: editor.firstLink };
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
