import { EventEmitter } from 'node:events';
import equal from 'fast-deep-equal';
import type { Namespace, Server, Socket } from 'socket.io';
import {
  canvasesIn,
  gestureSchema,
  type Health,
  type HeardOutput,
  type Hello,
  healthSchema,
  helloSchema,
  type Plan,
  raisedSchema,
  SCREEN_NAMESPACE,
  type ScreenToServer,
  type ServerToScreen,
  type SharedGesture,
  type Show,
  type Trigger,
  talliesSchema,
} from '#protocol';
import type { Staff } from '../auth/session-auth';
import type { Peers } from '../platform/cluster';
import type { Notices } from '../platform/database/change-feed';
import { Refusal } from '../platform/http-error';
import type { Log } from '../platform/log';
import type { Programme } from '../playback/playback-manager';
import type { Showings } from './impression-store';
import { needsOf } from './offline-files';
import type { Roster } from './screen-registry';

interface Connection {
  hello: Hello;
  paired: boolean;
  plan?: Plan;
  health?: Health | undefined;
}
export type ScreenSocket = Socket<ScreenToServer, ServerToScreen, never, Connection>;

export function isAimedAt({ id, name, group }: Hello, target: string | undefined): boolean {
  return target === undefined || [id, name, group].some((own) => own?.toLowerCase() === target.toLowerCase());
}

interface ScreensOptions {
  io: Server;
  staff: Staff;
  programme: Programme;
  roster: Roster;
  showings: Showings;
  notices: Notices;
  peers: Peers;
  log: Log;
  /** The path of the player's script. */
  script: string;
}

/** The players that are connected to this server. Each is kept supplied with its plan and its canvases. */
export class Screens extends EventEmitter<{ output: [output: HeardOutput, from: Hello]; change: [] }> {
  readonly #namespace: Namespace<ScreenToServer, ServerToScreen, never, Connection>;
  readonly #options: ScreensOptions;
  readonly #shareElsewhere: (message: { wall: string; gesture: SharedGesture }) => void;

  constructor(options: ScreensOptions) {
    super();
    const { io, programme, peers } = options;
    this.#options = options;
    this.#namespace = io.of(SCREEN_NAMESPACE) as never;
    this.#namespace.use((socket, next) =>
      this.#admit(socket).then(
        () => next(),
        (error: Refusal) => next(Object.assign(error, { data: { status: error.status } })),
      ),
    );
    this.#namespace.on('connection', (socket) => this.#welcome(socket));
    this.#shareElsewhere = peers.elsewhere('gesture', ({ wall, gesture }) =>
      this.#namespace.local.to(`wall ${wall}`).emit('gesture', gesture),
    );
    programme.on('show', (id) => {
      for (const socket of this.aimedAt(undefined)) if (socket.rooms.has(`show ${id}`)) this.#supply(socket, id);
    });
    programme.on('data', (id, widget, data) => this.#namespace.local.to(`show ${id}`).emit('data', widget, data, id));
  }

  aimedAt(target: string | undefined): ScreenSocket[] {
    return [...this.#namespace.sockets.values()].filter(({ data }) => isAimedAt(data.hello, target));
  }

  /** Returns how many screens it went to. */
  deliver(trigger: Trigger): number {
    const sockets = this.aimedAt(trigger.screen);
    for (const socket of sockets) socket.emit('trigger', trigger);
    return sockets.length;
  }

  /** Follows a change of the roster, the keys or the default canvas. A screen that has lost its right is refused when it comes back. */
  async follow(): Promise<void> {
    for (const socket of this.aimedAt(undefined)) {
      const refused = await this.#identify(socket).then(
        () => false,
        (error) => error instanceof Refusal,
      );
      if (refused) socket.conn.close();
      else this.#supply(socket);
    }
    this.emit('change');
  }

  async #admit(socket: ScreenSocket): Promise<void> {
    const { roster, notices } = this.#options;
    const { pass } = socket.handshake.auth;
    // Another server may have paired it just now.
    if (typeof pass === 'string' && !roster.holderOf(pass)) await notices.look();
    await this.#identify(socket);
  }

  async #identify(socket: ScreenSocket): Promise<void> {
    const { auth } = socket.handshake;
    const paired = typeof auth.pass === 'string' ? this.#options.roster.holderOf(auth.pass) : undefined;
    const hello = paired
      ? { id: paired.id, name: paired.name, group: paired.group || undefined }
      : helloSchema.safeParse(auth).data;
    if (auth.pass && !paired) throw new Refusal(401, 'this screen has been revoked');
    if (!hello) throw new Refusal(400, 'a screen must give its id');
    if (!paired) await this.#options.staff.admitToWall(socket.request, auth.key);
    Object.assign(socket.data, { hello, paired: paired !== undefined });
  }

  #welcome(socket: ScreenSocket): void {
    const { log, showings, programme } = this.#options;
    socket.on('time', (answer) => typeof answer === 'function' && answer(Date.now()));
    socket.on('problem', (widget, message) => {
      if (typeof widget === 'string' && typeof message === 'string')
        log.warnOnce(`${widget}: ${message}`.slice(0, 500));
    });
    socket.on('output', (message) => {
      const raised = raisedSchema.safeParse(message).data;
      if (raised) this.emit('output', { screen: socket.data.hello.id, ...raised }, socket.data.hello);
    });
    socket.on('health', (message) => {
      socket.data.health = healthSchema.safeParse(message).data;
    });
    socket.on('gesture', (message) => {
      const [gesture, wall] = [gestureSchema.safeParse(message).data, socket.data.plan?.tile?.wall.toLowerCase()];
      if (!gesture || !wall) return;
      socket.local.to(`wall ${wall}`).emit('gesture', gesture);
      this.#shareElsewhere({ wall, gesture });
    });
    socket.on('kit', (answer) => {
      const { plan } = socket.data;
      if (!plan || typeof answer !== 'function') return;
      const all = canvasesIn(plan).map((id) => needsOf(id, programme.walls.get(id)));
      answer({
        plan,
        shows: canvasesIn(plan).flatMap((id) => this.#showFor(socket, id) ?? []),
        needs: all.flatMap(({ needs }) => needs),
        extras: all.flatMap(({ extras }) => extras),
      });
    });
    socket.on('tallies', async (message, answer) => {
      const tallies = talliesSchema.safeParse(message).data;
      const taken =
        !tallies ||
        (await showings.add(tallies).then(
          () => true,
          () => false,
        ));
      if (typeof answer === 'function') answer(taken);
    });
    socket.on('disconnect', () => this.emit('change'));
    this.#supply(socket);
    this.emit('change');
  }

  #showFor({ data }: ScreenSocket, id: string): Show | undefined {
    const show = this.#options.programme.walls.get(id)?.show();
    return (
      show && { ...show, id, lastValues: show.lastValues.filter((trigger) => isAimedAt(data.hello, trigger.screen)) }
    );
  }

  /** Sends what a screen lacks. `changed` is a canvas that it has in an older version. */
  #supply(socket: ScreenSocket, changed?: string): void {
    const { roster, programme, script } = this.#options;
    const { hello, paired, plan: before } = socket.data;
    const { plays, timeZone, tile } = (paired && roster.screens.get(hello.id)) || {};
    const plan = {
      ...roster.timetableOf(plays || programme.usual),
      name: hello.name ?? hello.id,
      timeZone,
      tile,
      script,
    };
    const lacking = canvasesIn(plan).filter(
      (id) => programme.walls.has(id) && (id === changed || !socket.rooms.has(`show ${id}`)),
    );
    if (lacking.length === 0 && equal(plan, before)) return;

    const rooms = [
      socket.id,
      ...canvasesIn(plan).flatMap((id) => (programme.walls.has(id) ? `show ${id}` : [])),
      ...(tile ? [`wall ${tile.wall.toLowerCase()}`] : []),
    ];
    for (const room of socket.rooms) if (!rooms.includes(room)) socket.leave(room);
    socket.join(rooms);
    socket.data.plan = plan;
    for (const id of lacking) socket.emit('show', this.#showFor(socket, id) as Show, Date.now());
    socket.emit('plan', plan);
  }
}
