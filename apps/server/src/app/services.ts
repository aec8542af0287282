import type { Server } from 'socket.io';
import { createClock } from '#dfi';
import { ApiKeyAuth } from '../auth/api-key-auth';
import { DeviceKeys } from '../auth/device-keys';
import { loadServerKey } from '../auth/server-key';
import { SessionAuth } from '../auth/session-auth';
import { SingleSignOn } from '../auth/single-sign-on';
import { PledgePageConfig } from '../campaigns/pledge-page-config';
import { ReceiptSecrets, type ReceiptSettings } from '../campaigns/receipts/receipt-secrets';
import { Receipts } from '../campaigns/receipts/receipts';
import { CanvasStore } from '../canvases/canvas-store';
import { CommandService } from '../device/command-service';
import { DeviceService } from '../device/device-service';
import { serveDeviceSockets } from '../device/socket';
import { Visits } from '../device/visits';
import { DonorWorkerClient } from '../donors/donor-worker-client';
import { StoredLists } from '../donors/stored-lists';
import { ConvertedVideos } from '../media/converted-videos';
import { MediaStore } from '../media/media-store';
import { mediaThread } from '../media/media-thread';
import { Health } from '../monitoring/health';
import { Alerts } from '../platform/alerts/alerts';
import { Cluster } from '../platform/cluster';
import { listEarlierCopies, lockDataFolder, removeLeftovers, requireNoOlderServer } from '../platform/data-folder';
import { ChangeFeed } from '../platform/database/change-feed';
import type { StorageOptions } from '../platform/database/database';
import { openDatabase } from '../platform/database/database';
import { markInstalled } from '../platform/database/integrity';
import { KeyValueStore } from '../platform/database/key-value-store';
import { joinCluster } from '../platform/database/postgres';
import type { Log } from '../platform/log';
import { FetchCache } from '../platform/outbound/fetch-cache';
import type { WeatherSettings } from '../platform/outbound/forecast';
import { Vault, warnOfVaultKeyMismatch } from '../platform/vault';
import { CanvasResourceFactory } from '../playback/canvas-resources';
import type { CreateSession } from '../playback/canvas-session';
import { CanvasSession } from '../playback/canvas-session';
import { DraftPreviews } from '../playback/draft-previews';
import type { OpenedCanvasFile } from '../playback/live-reload';
import { playFile } from '../playback/live-reload';
import { PlaybackManager } from '../playback/playback-manager';
import { PreviewLinks } from '../playback/preview-links';
import { ProofSheets } from '../playback/proof-sheets';
import { Thumbnails } from '../playback/thumbnails';
import { VisitCodes } from '../playback/web/visit-codes';
import { WebAddresses } from '../playback/web/web-addresses';
import { WebConfig } from '../playback/web/web-config';
import { WebWalls } from '../playback/web/web-walls';
import type { VideoEmbedSettings } from '../playback/web-apps/video-embeds';
import { WebApps } from '../playback/web-apps/web-apps';
import { WidgetServices } from '../playback/widget-services';
import { ClusterScreens } from '../screens/cluster-screens';
import { HeldCommands } from '../screens/held-commands';
import { ImpressionStore } from '../screens/impression-store';
import { Pairing } from '../screens/pairing';
import { type PlayerCode, ScreenGateway } from '../screens/screen-gateway';
import { ScreenMonitor } from '../screens/screen-monitor';
import { ScreenRegistry } from '../screens/screen-registry';
import { type BackupSettings, NightlyBackups } from '../setup/backup/nightly-backups';
import { installationIdOf } from '../setup/bundles/stored-list-links';
import { maintenanceThread } from '../setup/maintenance-thread';
import { Retention } from '../setup/retention';
import { storeSampleCampaign } from '../setup/samples/campaign';
import { seed } from '../setup/samples/seed';

export interface ServiceSettings
  extends WeatherSettings,
    VideoEmbedSettings,
    ReceiptSettings,
    StorageOptions,
    BackupSettings {
  host: string;
  /** Without one, the data folder's own. */
  key?: string | undefined;
  /** The addresses of controllers that need no key. */
  allow?: string | undefined;
  behindProxy?: boolean | undefined;
  log: Log;
}

/** Registers what undoes a step of the start. The steps are undone in reverse order. */
export type OnClose = (undo: () => unknown) => void;

/** Every service of a server. Only this folder knows them all; a service names the few that it needs. */
export type AppServices = Awaited<ReturnType<typeof startServices>>;

/** Opens what is stored, builds the services from the lowest layer up, and starts the canvases. */
export async function startServices(
  settings: ServiceSettings,
  canvasFile: OpenedCanvasFile | undefined,
  io: Server,
  playerCode: PlayerCode,
  onClose: OnClose,
) {
  const { host, log, data } = settings;
  const clock = createClock();

  // Storage, and the other servers that share it.
  const storage: StorageOptions = { data, database: settings.database };
  onClose(lockDataFolder(data));
  requireNoOlderServer(data);
  await removeLeftovers(data);
  const database = await openDatabase(storage, { yieldsWhileLocked: true, checksPages: true });
  onClose(() => database.destroy());
  const installation = await installationIdOf(database);
  markInstalled(data);
  for (const copy of await listEarlierCopies(data))
    log.info(`${copy} in ${data} holds the data as it was. It names every donor, so delete it once all is well.`);
  const key = settings.key || (await loadServerKey(database, data));
  for (const secret of [key, settings.weatherKey, settings.stripeWebhookSecret, process.env.LAUREL_SECRET])
    log.hideSecret(secret);
  if (settings.database) {
    onClose(await joinCluster(io, settings.database));
    await warnOfVaultKeyMismatch(database, data, log);
  }
  const cluster = new Cluster(settings.database ? io : undefined);
  const changeFeed = new ChangeFeed(database);
  const fetchCache = new FetchCache(new KeyValueStore(database, 'readings'), clock, log);

  // Who may come in.
  const keys = new DeviceKeys(database, changeFeed, key);
  const registry = new ScreenRegistry(database, changeFeed);
  await changeFeed.on(['keys'], () => keys.load());
  await changeFeed.on(['screens'], () => registry.load());
  const keyAuth = new ApiKeyAuth(host, key, settings.allow, {
    behindProxy: settings.behindProxy,
    keys,
    isScreenToken: (token) => registry.screenWithToken(token) !== undefined,
  });
  const sessionAuth = new SessionAuth(database, keyAuth);
  const singleSignOn = new SingleSignOn(database, new Vault(data), sessionAuth.accounts, sessionAuth.userRoles);

  // Media, canvases, donors and campaigns.
  const media = new MediaStore(data, database);
  await changeFeed.on(['canvases', 'screens', 'media'], () => media.pull());
  const videos = new ConvertedVideos(data);
  onClose(() => videos.close());
  const canvases = new CanvasStore(database);
  const donorService = new DonorWorkerClient(settings, log);
  onClose(() => donorService.close());
  const lists = new StoredLists(database, media, donorService);
  onClose(await lists.watch(log));
  const pledgePages = new PledgePageConfig(database);
  const receiptSecrets = new ReceiptSecrets(database, data, settings);
  const receipts = new Receipts(database, donorService, lists);
  const retention = new Retention({
    database,
    media,
    findMediaInUse: () => mediaThread.run('findMediaInUse', storage),
    clock,
    log,
  });

  // Playback.
  const webApps = new WebApps(key, settings);
  const resourceFactory = new CanvasResourceFactory(database, media, lists, fetchCache);
  const thumbnails = new Thumbnails({ database, canvases, lists, resourceFactory });
  const widgetServices = new WidgetServices({ fetchCache, lists, weather: settings, webApps, videos, pledgePages });
  const webConfig = new WebConfig(database, changeFeed);
  await changeFeed.on(['web'], () => webConfig.load());
  const webWalls = new WebWalls(lists);
  const visitCodes = new VisitCodes(key);
  const webAddresses = new WebAddresses(webConfig, webWalls, visitCodes, pledgePages);
  const createSession: CreateSession = (sessionLog) =>
    new CanvasSession({
      clock,
      widgetServices,
      webAddresses,
      videos,
      photoFile: (src) => lists.photoFile(src),
      log: sessionLog,
    });
  let fileSession: CanvasSession | undefined;
  if (canvasFile) {
    fileSession = createSession(log);
    await storeSampleCampaign(canvasFile.canvas, database, media, lists);
    onClose(await playFile(canvasFile, fileSession, resourceFactory, log));
  } else await seed({ database, media, canvases, thumbnails, donorService, lists });
  const held = new HeldCommands(database);
  await held.sync();
  const playback = new PlaybackManager({
    database,
    changeFeed,
    canvases,
    lists,
    resourceFactory,
    createSession,
    assignedCanvasIds: () => new Set([...registry.canvases, ...held.canvases]),
    webCanvasIds: () => webConfig.canvases,
    file: fileSession,
    log,
  });
  onClose(() => playback.stop());
  await playback.start();
  const previews = new DraftPreviews({ io, sessionAuth, canvases, lists, resourceFactory, createSession, log });
  const proofs = new ProofSheets(database, donorService, resourceFactory, createSession);

  // Screens and controllers.
  const impressions = new ImpressionStore(database, storage, () => lists.withheld());
  const screens = new ScreenGateway({
    io,
    sessionAuth,
    playback,
    registry,
    held,
    impressions,
    changeFeed,
    cluster,
    log,
    playerCode,
  });
  await changeFeed.on(['canvases', 'screens', 'keys'], () => screens.refreshAll());
  const clusterScreens = new ClusterScreens(screens, cluster);
  onClose(clusterScreens.stop);
  const alerts = new Alerts(database);
  const monitor = new ScreenMonitor({ database, registry, screens, clusterScreens, alerts, log });
  onClose(monitor.stop);
  const pairing = new Pairing(io, cluster);
  const delivery = { playback, gateway: screens, screens: clusterScreens, cluster };
  const commands = new CommandService({ ...delivery, held, registry, log });
  onClose(held.watch(log));
  const device = new DeviceService({ ...delivery, commands, clock });
  await changeFeed.on(['keys'], serveDeviceSockets(io, keyAuth, device));

  // Backups and health.
  const backUp = (target: string): Promise<void> => maintenanceThread.run('backUp', storage, target);
  const backups = settings.backupDir
    ? new NightlyBackups({ folder: settings.backupDir, keep: settings.backupKeep, backUp, clock, log })
    : undefined;
  const health = new Health({ database, dataFolder: data, donorService, backups });

  return {
    host,
    file: canvasFile?.file.path ?? null,
    log,
    database,
    changeFeed,
    key,
    keys,
    keyAuth,
    sessionAuth,
    singleSignOn,
    media,
    canvases,
    donorService,
    lists,
    pledgePages,
    receiptSecrets,
    receipts,
    installation,
    webApps,
    resourceFactory,
    playback,
    webConfig,
    webWalls,
    webAddresses,
    visitCodes,
    previews,
    previewLinks: new PreviewLinks(database),
    thumbnails,
    retention,
    proofs,
    registry,
    impressions,
    screens,
    clusterScreens,
    monitor,
    alerts,
    backups,
    health,
    pairing,
    held,
    commands,
    visits: new Visits(commands, webConfig, clock),
    device,
  };
}
