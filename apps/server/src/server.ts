import type { Server as HttpServer } from 'node:http';
import { resolve } from 'node:path';
import { type Canvas, describeProblem } from '#canvas';
import { createClock } from '#dfi';
import { Gate } from './access/gate';
import { storedKey } from './access/key';
import { CanvasFile } from './canvases/canvas-file';
import { reloadOnChange } from './canvases/live-reload';
import { Wall } from './canvases/wall';
import { Device } from './device/device';
import { deviceRoutes } from './device/http';
import { serveDeviceSockets } from './device/socket';
import { openTransports, type Transport, type TransportSettings } from './device/transports';
import { createHttpServer } from './http-server';
import { listen } from './listen';
import type { Log } from './log';
import type { WeatherSettings } from './outside/forecast';
import { Readings } from './outside/readings';
import { packageFile, version } from './package-files';
import { type Apps, builtApps } from './pages/built-apps';
import { frontPage, lockedPage } from './pages/front-page';
import { answerFailures, Refusal } from './refusal';
import { screenRoutes } from './screens/routes';
import { Screens } from './screens/screens';
import { openDatabase } from './storage/database';
import { Memory } from './storage/memory';
import { WebApps } from './web-apps/web-apps';

export interface ServerOptions extends TransportSettings, WeatherSettings {
  /** Without one, the bundled lobby plays. */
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
  close(): Promise<void>;
}

/** Throws an error of plain sentences if the canvas, the data folder or the port will not do. */
export async function startServer(options: ServerOptions): Promise<RunningServer> {
  const { host, log } = options;
  const file = new CanvasFile(options.canvas ?? packageFile('canvases', 'lobby', 'canvas.json'), (message) =>
    log.warn(message),
  );
  const { canvas, problems } = file.read();
  const lines = problems.map((problem) => describeProblem(problem, file.path));
  if (!canvas) throw new Error(lines.join('\n'));
  for (const line of lines) log.warn(line);

  const key = options.key || storedKey(options.data);
  const gate = new Gate(host, key, options.allow);
  const clock = createClock();
  const database = await openDatabase(options.data);
  const memory = new Memory(database, resolve(file.path));
  const webApps = new WebApps(key);
  const readings = new Readings(new Memory(database, 'readings'), clock, log);
  const wall = new Wall({ clock, log, webApps, readings, weather: options });
  const play = (next: Canvas): Promise<boolean> =>
    wall.play(next, { folder: file.folder, donors: file.donors, memory });
  await play(canvas);

  const { app, http, io } = createHttpServer();
  const apps = (await options.apps?.(http)) ?? builtApps();
  const screens = new Screens({ io, gate, wall, clock, log });
  const device = new Device(wall, screens, clock);
  serveDeviceSockets(io, gate, device);
  app.get('/healthz', (_request, response) => response.json({ status: 'ok', version }));
  app.get('/', gate.guardPage(lockedPage), frontPage(wall, screens, gate, log));
  app.get('/player', gate.guardPage(lockedPage), apps.page('player'));
  app.use('/api/device', gate.guard('controller'), deviceRoutes(device));
  app.use('/api/screen', gate.guard('screen'), screenRoutes(wall));
  app.use('/apps', webApps.routes());
  app.use(apps.assets);
  app.use((request, _response, next) =>
    next(new Refusal(404, `there is nothing at ${request.method} ${request.path}`)),
  );
  app.use(answerFailures(log));

  const stopWatching = reloadOnChange(file, canvas, play, log);
  const transports: Transport[] = [];
  async function close(): Promise<void> {
    stopWatching();
    for (const transport of transports) transport.close();
    await wall.stop();
    const closed = io.close();
    http.closeAllConnections();
    await closed;
    await database.destroy();
  }

  try {
    for await (const transport of openTransports(options, { device, gate, host, log })) transports.push(transport);
    return { port: await listen(http, host, options.port, '--port'), key, canvasName: canvas.name, transports, close };
  } catch (error) {
    await close();
    throw error;
  }
}
