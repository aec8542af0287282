import { Router } from 'express';
import type { Server } from 'socket.io';
import type { Parts } from '../app/services';
import { linkPath } from '../auth/accounts';
import { Audit } from '../auth/audit-log';
import { Previews } from '../playback/draft-previews';
import { Proofs } from '../playback/proof-sheets';
import type { Fleet } from '../screens/cluster-screens';
import { Pairing } from '../screens/pairing';
import type { Lookout } from '../screens/screen-monitor';
import { campaignRoutes } from './campaigns';
import { canvasRoutes } from './canvases';
import { donorRoutes } from './donors';
import { mediaRoutes } from './media';
import { peopleRoutes } from './people';
import { permissions } from './permissions';
import { screensSection } from './screens';

interface EditorOptions extends Parts {
  io: Server;
  fleet: Fleet;
  lookout: Lookout;
  host: string;
  /** The canvas file that is the default, if one is. */
  file: string | null;
}

export interface Editor {
  routes: Router;
  /** The path of the link that makes the first account, while there is none. */
  firstLink: string | undefined;
  stop(): Promise<void>;
}

/** All that the editor needs of the server. */
export async function startEditor(options: EditorOptions): Promise<Editor> {
  const { io, staff, keys, stores, walls, peers } = options;
  const [previews, audit] = [new Previews(options), new Audit(stores.database)];
  return {
    routes: Router()
      .use('/access', staff.routes())
      .use(staff.guard, permissions(audit, walls.log))
      .use('/donors', donorRoutes({ ...options, proofs: new Proofs(stores, walls) }))
      .use('/media', mediaRoutes(stores.media))
      .use('/canvases', canvasRoutes({ ...options, previews }))
      .use('/screens', screensSection({ ...options, pairing: new Pairing(io, peers), office: stores.lists.office }))
      .use('/campaigns', campaignRoutes(stores, walls.giving))
      .use('/people', peopleRoutes(staff, keys, audit)),
    firstLink: (await staff.accounts.names()).length === 0 ? linkPath(await staff.accounts.link()) : undefined,
    stop: () => previews.stop(),
  };
}
