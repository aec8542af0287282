import type { Server } from 'socket.io';
import { createClock } from '#dfi';
import { DeviceKeys } from './access/device-keys';
import { Gate } from './access/gate';
import { keyOf } from './access/key';
import { Staff } from './accounts/staff';
import { markInUse } from './backup/in-use';
import { installationOf } from './bundles/links';
import { Giving } from './campaigns/giving';
import { storeSampleCampaign } from './campaigns/sample';
import { type Opened, playFile } from './canvases/live-reload';
import { Programme } from './canvases/programme';
import { StoredCanvases } from './canvases/stored-canvases';
import type { Stores } from './canvases/stored-holdings';
import { Wall, type WallOptions } from './canvases/wall';
import { OfficeLine } from './donors/office-line';
import { StoredLists } from './donors/stored-lists';
import { warnOfAnotherSecret } from './donors/sync/vault';
import type { Log } from './log';
import { MediaStore } from './media/media-store';
import type { WeatherSettings } from './outside/forecast';
import { Readings } from './outside/readings';
import { Peers } from './peers';
import { Roster } from './screens/roster';
import { Showings } from './screens/showings';
import { openDatabase, type Storage } from './storage/database';
import { Memory } from './storage/memory';
import { Notices } from './storage/notices';
import { joinPeers } from './storage/postgres';
import { WebApps } from './web-apps/web-apps';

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
