import type { Server } from 'socket.io';
import { createClock } from '#dfi';
import { Gate } from '../auth/api-key-auth';
import { DeviceKeys } from '../auth/device-keys';
import { keyOf } from '../auth/server-key';
import { Staff } from '../auth/session-auth';
import { Giving } from '../campaigns/pledge-page-config';
import { StoredCanvases } from '../canvases/canvas-store';
import { OfficeLine } from '../donors/donor-worker-client';
import { StoredLists } from '../donors/stored-lists';
import { MediaStore } from '../media/media-store';
import { Peers } from '../platform/cluster';
import { Notices } from '../platform/database/change-feed';
import { openDatabase, type Storage } from '../platform/database/database';
import { Memory } from '../platform/database/key-value-store';
import { joinPeers } from '../platform/database/postgres';
import type { Log } from '../platform/log';
import { Readings } from '../platform/outbound/fetch-cache';
import type { WeatherSettings } from '../platform/outbound/forecast';
import { warnOfAnotherSecret } from '../platform/vault';
import type { Stores } from '../playback/canvas-resources';
import { Wall, type WallOptions } from '../playback/canvas-session';
import { type Opened, playFile } from '../playback/live-reload';
import { Programme } from '../playback/playback-manager';
import { WebApps } from '../playback/web-apps/web-apps';
import { Showings } from '../screens/impression-store';
import { Roster } from '../screens/screen-registry';
import { markInUse } from '../setup/backup/in-use';
import { installationOf } from '../setup/bundles/stored-list-links';
import { storeSampleCampaign } from '../setup/samples/campaign';

export interface PartSettings extends WeatherSettings, Storage {
  host: string;
  /** Without one, the data folder's own. */
  key?: string | undefined;
  /** The addresses of controllers that need no key. */
  allow?: string | undefined;
  log: Log;
}

/** Is told how to undo a step. */
export type AtClose = (undo: () => unknown) => void;

/** What a server has before anyone connects to it. */
export interface Parts {
  key: string;
  keys: DeviceKeys;
  gate: Gate;
  staff: Staff;
  stores: Stores;
  notices: Notices;
  peers: Peers;
  roster: Roster;
  showings: Showings;
  canvases: StoredCanvases;
  walls: WallOptions;
  programme: Programme;
}

/** Opens what is stored, and starts the canvases. */
export async function openParts(
  settings: PartSettings,
  file: Opened | undefined,
  io: Server,
  atClose: AtClose,
): Promise<Parts> {
  const { host, log, data } = settings;
  const database = await openDatabase(settings);
  atClose(() => database.destroy());
  atClose(markInUse(data));
  const key = settings.key || (await keyOf(database, data));
  if (settings.database) {
    atClose(await joinPeers(io, settings.database));
    await warnOfAnotherSecret(database, data, log);
  }
  const peers = new Peers(settings.database ? io : undefined);

  const notices = new Notices(database);
  const [keys, roster] = [new DeviceKeys(database, notices, key), new Roster(database, notices)];
  await notices.on(['keys'], () => keys.load());
  await notices.on(['screens'], () => roster.load());
  const gate = new Gate(host, key, settings.allow, { keys, roster });

  const [media, office, clock] = [new MediaStore(data, database), new OfficeLine(settings), createClock()];
  await notices.on(['canvases', 'screens', 'media'], () => media.pull());
  const lists = new StoredLists(database, media, office);
  atClose(() => office.close());
  atClose(await lists.watch(log));
  const readings = new Readings(new Memory(database, 'readings'), clock, log);
  const stores = { database, media, lists, readings, installation: await installationOf(database) };
  const walls = {
    clock,
    log,
    webApps: new WebApps(key),
    giving: new Giving(database, data),
    lists,
    readings,
    weather: settings,
  };

  const [canvases, wall] = [new StoredCanvases(database), file && new Wall(walls)];
  if (file) await storeSampleCampaign(file.canvas, stores);
  if (file && wall) atClose(await playFile(file, wall, stores, log));
  const programme = new Programme({ canvases, stores, roster, notices, walls, file: wall });
  atClose(() => programme.stop());
  await programme.start();
  return {
    key,
    keys,
    gate,
    staff: new Staff(database, gate),
    stores,
    notices,
    peers,
    roster,
    showings: new Showings(database),
    canvases,
    walls,
    programme,
  };
}
