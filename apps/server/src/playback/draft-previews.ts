import type { IncomingMessage } from 'node:http';
import type { Namespace, Server } from 'socket.io';
import { z } from 'zod';
import { DRAFT_NAMESPACE, type EditorToServer, type Review, type ServerToEditor, triggerSchema } from '#protocol';
import { demand } from '../api/permissions';
import type { Staff } from '../auth/session-auth';
import type { StoredCanvases } from '../canvases/canvas-store';
import { parsed, Refusal } from '../platform/http-error';
import { Log } from '../platform/log';
import { StoredHoldings, type Stores } from './canvas-resources';
import { Wall, type WallOptions } from './canvas-session';
import { reviewOf } from './draft-review';

const helloSchema = z.object({ canvas: z.string(), editing: z.boolean().default(false) });

interface Preview {
  wall: Wall;
  holdings: StoredHoldings;
  review: Review | undefined;
  /** Drafts are played one at a time. */
  turn: Promise<void>;
}

interface PreviewsOptions {
  io: Server;
  staff: Staff;
  canvases: StoredCanvases;
  stores: Stores;
  walls: WallOptions;
}

/** Plays each draft that is open in an editor, on a wall of its own that no screen sees. */
export class Previews {
  readonly #options: PreviewsOptions;
  readonly #namespace: Namespace<
    EditorToServer,
    ServerToEditor,
    never,
    z.output<typeof helloSchema> & { account: string | null }
  >;
  readonly #open = new Map<string, Preview>();

  constructor(options: PreviewsOptions) {
    const { io, staff, canvases } = options;
    this.#options = options;
    this.#namespace = io.of(DRAFT_NAMESPACE) as never;
    async function admit(request: IncomingMessage): Promise<string | null> {
      const access = await staff.admit(request);
      demand(access, 'design');
      return access.account;
    }
    this.#namespace.use(async (socket, next) => {
      try {
        socket.data = { account: await admit(socket.request), ...parsed(helloSchema, socket.handshake.auth) };
        await canvases.draft(socket.data.canvas);
        next();
      } catch (error) {
        next(error as Error);
      }
    });
    this.#namespace.on('connection', (socket) => {
      const id = socket.data.canvas;
      socket.join(id);
      socket.on('trigger', (message) => {
        const [trigger, preview] = [triggerSchema.safeParse(message).data, this.#open.get(id)];
        if (trigger && preview?.review) preview.wall.lastValues.remember(trigger);
      });
      socket.on('disconnect', () => this.#count(id));
      this.#count(id);
      this.#play(id);
    });
    canvases.on('saved', (id, ...how) => {
      this.#namespace.to(id).emit('saved', ...how);
      this.#play(id);
    });
    options.stores.lists.on('change', () => {
      for (const id of this.#open.keys()) this.#play(id);
    });
    canvases.on('deleted', (id) => this.#namespace.local.in(id).disconnectSockets());
    staff.accounts.on('ended', () => {
      for (const socket of this.#namespace.sockets.values()) admit(socket.request).catch(() => socket.disconnect());
    });
  }

  async wallOf(id: string): Promise<Wall> {
    const preview = this.#open.get(id);
    await preview?.turn;
    if (!preview?.review) throw new Refusal(404, 'the canvas is not open in an editor');
    return preview.wall;
  }

  async stop(): Promise<void> {
    await Promise.all([...this.#open.keys()].map((id) => this.#close(id)));
  }

  #count(id: string): void {
    const sockets = [...this.#namespace.sockets.values()].filter(({ data }) => data.canvas === id);
    for (const socket of sockets) {
      socket.emit(
        'others',
        sockets.flatMap((other) => (other !== socket && other.data.editing ? [other.data.account] : [])),
      );
    }
    if (sockets.length === 0) this.#close(id);
    else if (!this.#open.has(id)) this.#open.set(id, this.#create(id));
  }

  #create(id: string): Preview {
    // What goes wrong in a draft is no matter for the server's log.
    const wall = new Wall({ ...this.#options.walls, log: new Log(() => {}) });
    wall.on('data', (widget, data) => this.#namespace.local.to(id).emit('data', widget, data));
    return {
      wall,
      holdings: new StoredHoldings(this.#options.stores, `draft:${id}`),
      review: undefined,
      turn: Promise.resolve(),
    };
  }

  async #close(id: string): Promise<void> {
    const preview = this.#open.get(id);
    this.#open.delete(id);
    await preview?.turn;
    await preview?.wall.stop();
  }

  #play(id: string): void {
    const preview = this.#open.get(id);
    if (!preview) return;
    const { wall, holdings } = preview;
    preview.turn = preview.turn
      .then(async () => {
        const { revision, content } = await this.#options.canvases.draft(id);
        const problems = holdings.take(content);
        await wall.play(content.canvas, holdings);
        preview.review = await reviewOf(revision, problems, wall, holdings);
        this.#namespace.local.to(id).emit('review', preview.review);
      })
      .catch((error: Error) => this.#options.walls.log.warnOnce(`A draft cannot be shown: ${error.message}`));
  }
}
