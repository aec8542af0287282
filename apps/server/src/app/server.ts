import type { Server as HttpServer } from 'node:http';
import { EDITOR_API, PREVIEW_API, setBasePath } from '#protocol';
import { manualRoutes } from '../api/manual/routes';
import { monitoringRoutes } from '../api/monitoring';
import { pledgePageRoutes } from '../api/pledge-pages/routes';
import { previewRoutes } from '../api/preview-routes';
import { screenResourceRoutes } from '../api/screen-resources';
import { webAppRoutes } from '../api/web-apps';
import { listingRoutes } from '../api/web-pages/listing-routes';
import { Presence } from '../api/web-pages/presence';
import { wallRoutes } from '../api/web-pages/wall-routes';
import { linkPath } from '../auth/accounts';
import { deviceRoutes } from '../device/http';
import type { TransportSettings } from '../device/open-transports';
import { openTransports } from '../device/open-transports';
import type { Transport } from '../device/transport';
import { errorHandler, notFound } from '../platform/http-error';
import { listen } from '../platform/listen';
import { explainStorageErrors } from '../platform/storage-errors';
import { openCanvasFile } from '../playback/live-reload';
import { startBackgroundWork } from './background-work';
import { editorApi } from './editor-api';
import { createHttpServer } from './http-server';
import { type Apps, builtApps } from './pages/built-apps';
import { frontPage, lockedPage } from './pages/front-page';
import { playerStart } from './pages/player-start';
import { openPledgePort, type PledgePortSettings } from './pledge-port';
import type { OnClose, ServiceSettings } from './services';
import { startServices } from './services';

export interface ServerOptions extends ServiceSettings, TransportSettings, PledgePortSettings {
  /** Without one, the stored canvas that was last published plays; at first, the lobby. */
  canvas?: string | undefined;
  port: number;
  /** Everything is served under this path, such as `/donors`. */
  basePath?: string | undefined;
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

async function assemble(options: ServerOptions, onClose: OnClose): Promise<Omit<RunningServer, 'close'>> {
  const { host, log } = options;
  setBasePath(options.basePath ?? '');
  const canvasFile = options.canvas === undefined ? undefined : openCanvasFile(options.canvas);
  const { app, http, io } = createHttpServer(options);
  const apps = (await options.apps?.(http)) ?? builtApps();
  const services = await startServices(options, canvasFile, io, apps.player, onClose);
  const { key, keys, keyAuth, sessionAuth, pledgePages, webApps, playback, previews, clusterScreens, device } =
    services;
  onClose(() => {
    const closed = Promise.all([previews.stop(), io.close()]);
    http.closeAllConnections();
    return closed;
  });
  const { accounts } = sessionAuth;
  // On a full disk no link can be stored, and the walls must play all the same.
  const firstLink =
    (await accounts.names()).length === 0
      ? await accounts.createPasswordLink().then(linkPath, () => undefined)
      : undefined;
  await startBackgroundWork(services, onClose);

  app.use(monitoringRoutes(services, keyAuth.guard('controller')));
  app.get('/', sessionAuth.guardPage(lockedPage), frontPage(playback, clusterScreens, keyAuth, log));
  // On a screen that may not see the wall, the player's page holds nothing private, and shows a pairing code.
  app.get(
    '/player',
    sessionAuth.guardPage(apps.page('player')),
    apps.page('player', playerStart(services, apps.player)),
  );
  app.use('/api/device', keyAuth.guard('controller'), deviceRoutes(device));
  app.use('/api/screen', sessionAuth.guardScreen, screenResourceRoutes(playback));
  app.use(EDITOR_API, editorApi(services));
  app.use(PREVIEW_API, previewRoutes(services));
  app.use('/apps', webAppRoutes(webApps));
  app.use('/manual', manualRoutes());
  const give = pledgePageRoutes(services);
  const presence = new Presence(services.webConfig, services.visitCodes, services.visits);
  const publicRoutes = {
    '/give': give,
    '/names': wallRoutes(services, presence),
    '/listing': listingRoutes(services, presence),
  };
  for (const [path, router] of Object.entries(publicRoutes)) app.use(path, router);
  app.use(apps.assets);
  // The editor's holds nothing private either, and asks for a key or a login.
  app.get('/editor{/*section}', apps.page('editor'));
  app.use(notFound, explainStorageErrors(options.data, log), errorHandler(log));

  const transports: Transport[] = [];
  for await (const transport of openTransports(options, { device, keyAuth, host, log })) {
    transports.push(transport);
    onClose(transport.close);
  }
  const port = await listen(http, host, options.port, '--port');
  pledgePages.origin = await openPledgePort(options, publicRoutes, port, onClose);
  await Promise.all([...playback.sessions.values()].map((session) => session.refresh()));
  return {
    pledges: `${pledgePages.origin}/give`,
    port,
    key: keys.printedKeyRevoked ? undefined : key,
    canvasName: playback.sessions.get(playback.defaultCanvasId)?.canvas.name ?? '',
    transports,
    firstLink,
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
