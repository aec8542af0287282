import { Router } from 'express';
import type { Server } from 'socket.io';
import type { Gate } from './access/gate';
import { Accounts, linkPath } from './accounts/accounts';
import { Staff } from './accounts/staff';
import { Previews } from './canvases/previews';
import { Programme } from './canvases/programme';
import { canvasRoutes } from './canvases/routes';
import { StoredCanvases } from './canvases/stored-canvases';
import type { Stores } from './canvases/stored-holdings';
import type { Wall, WallOptions } from './canvases/wall';
import { Proofs } from './donors/proof';
import { donorRoutes } from './donors/routes';
import { mediaRoutes } from './media/routes';

interface EditorOptions {
  io: Server;
  gate: Gate;
  stores: Stores;
  wall: Wall;
  walls: WallOptions;
  /** The canvas file that has the wall, if one has. */
  file: string | null;
}

export interface Editor {
  routes: Router;
  /** The path of the link that makes the first account, while there is none. */
  firstLink: string | undefined;
  stop(): Promise<void>;
}

/** All that the editor needs of the server. Unless a file has the wall, a stored canvas is playing when this returns. */
export async function startEditor({ io, gate, stores, wall, walls, file }: EditorOptions): Promise<Editor> {
  const accounts = new Accounts(stores.database);
  const staff = new Staff(accounts, gate);
  const canvases = new StoredCanvases(stores.database);
  const programme = new Programme({ canvases, stores, log: walls.log, wall: file ? undefined : wall });
  const previews = new Previews({ io, staff, canvases, stores, walls });
  if (!file) await programme.start();

  return {
    routes: Router()
      .use('/access', staff.routes())
      .use(staff.guard)
      .use('/donors', donorRoutes({ stores, canvases, programme, proofs: new Proofs(stores, walls) }))
      .use('/media', mediaRoutes(stores.media))
      .use('/canvases', canvasRoutes({ canvases, programme, previews, stores, file })),
    firstLink: (await accounts.names()).length === 0 ? linkPath(await accounts.link()) : undefined,
    stop: () => previews.stop(),
  };
}
