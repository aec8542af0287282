import { EventEmitter } from 'node:events';
import equal from 'fast-deep-equal';
import type { Namespace, Server, Socket } from 'socket.io';
import type { Canvas } from '#canvas';
import {
  type CanvasPayload,
  canvasesIn,
  gestureSchema,
  healthSchema,
  impressionBatchSchema,
  type OfflineManifest,
  SCREEN_NAMESPACE,
  type ScreenAssignment,
  type ScreenHealth,
  type ScreenIdentity,
  type ScreenOutput,
  type ScreenOverrides,
  type ScreenToServer,
  type ServerToScreen,
  type SharedGesture,
  screenIdentitySchema,
  type Timetable,
  type Trigger,
  UNKNOWN_SCREEN_STATUS,
  widgetOutputSchema,
} from '#protocol';
import type { SessionAuth } from '../auth/session-auth';
import type { Cluster } from '../platform/cluster';
import type { ChangeFeed } from '../platform/database/change-feed';
import { HttpError } from '../platform/http-error';
import type { Log } from '../platform/log';
import type { PlaybackManager } from '../playback/playback-manager';
import type { HeldCommands } from './held-commands';
import type { ImpressionStore } from './impression-store';
import { offlineFilesOf } from './offline-files';
import type { ScreenRegistry } from './screen-registry';

interface Connection {
  hello: ScreenIdentity;
  paired: boolean;
  plan?: ScreenAssignment;
  overrides?: ScreenOverrides;
  health?: ScreenHealth | undefined;
}
export type ScreenSocket = Socket<ScreenToServer, ServerToScreen, never, Connection>;

export function matchesTarget({ id, name, group }: ScreenIdentity, target: string | undefined): boolean {
  return target === undefined || [id, name, group].some((own) => own?.toLowerCase() === target.toLowerCase());
}

/** The player's build, as far as screens are told of it. */
export interface PlayerCode {
  /** The path of its script, which changes with every build. Empty in development. */
  script: string;
  /** The code that a screen keeps only for a canvas that needs it. */
  lazyCodeFor(canvas: Canvas): string[];
}

interface ScreenGatewayOptions {
  io: Server;
  sessionAuth: SessionAuth;
  playback: PlaybackManager;
  registry: ScreenRegistry;
  held: HeldCommands;
  impressions: ImpressionStore;
  changeFeed: ChangeFeed;
  cluster: Cluster;
  log: Log;
  playerCode: PlayerCode;
}

/** The players that are connected to this server. Each is sent its assignment and its canvases. */
export class ScreenGateway extends EventEmitter<{ output: [output: ScreenOutput, from: ScreenIdentity]; change: [] }> {
  readonly #namespace: Namespace<ScreenToServer, ServerToScreen, never, Connection>;
  readonly #options: ScreenGatewayOptions;
  readonly #broadcastGesture: (message: { wall: string; gesture: SharedGesture }) => void;

  constructor(options: ScreenGatewayOptions) {
    super();
    const { io, playback, cluster } = options;
    this.#options = options;
    this.#namespace = io.of(SCREEN_NAMESPACE) as never;
    this.#namespace.use((socket, next) =>
      this.#authenticate(socket).then(
        () => next(),
        (error: HttpError) => next(Object.assign(error, { data: { status: error.status } })),
      ),
    );
    this.#namespace.on('connection', (socket) => this.#onConnection(socket));
    this.#broadcastGesture = cluster.createBroadcast('gesture', ({ wall, gesture }) =>
      this.#namespace.local.to(`wall ${wall}`).emit('gesture', gesture),
    );
    playback.on('change', (id) => {
      for (const socket of this.socketsFor(undefined))
        if (socket.rooms.has(`show ${id}`)) this.#sendUpdates(socket, id);
    });
    playback.on('data', (id, widget, data) => this.#namespace.local.to(`show ${id}`).emit('data', widget, data, id));
  }

  socketsFor(target: string | undefined): ScreenSocket[] {
    return [...this.#namespace.sockets.values()].filter(({ data }) => matchesTarget(data.hello, target));
  }

  /** Returns how many screens it went to. */
  deliver(trigger: Trigger): number {
    const sockets = this.socketsFor(trigger.screen);
    // A broadcast is encoded once for all.
    if (trigger.screen === undefined) this.#namespace.local.emit('trigger', trigger);
    else for (const socket of sockets) socket.emit('trigger', trigger);
    return sockets.length;
  }

  /** Applies a blank, a takeover or a volume. */
  updateOverrides(): void {
    for (const socket of this.#namespace.sockets.values()) this.#sendOverrides(socket);
  }

  /** Applies a `play` or a `resume`. */
  updateAssignments(): void {
    for (const socket of this.#namespace.sockets.values()) this.#sendUpdates(socket);
  }

  /** What a screen of any server plays, and when. Only a paired one has a name. */
  timetableFor(screen: ScreenIdentity): Timetable & Pick<ScreenAssignment, 'played'> {
    const { registry, playback, held } = this.#options;
    const played = held.canvasFor(screen);
    if (played && playback.sessions.has(played)) return { slots: [], otherwise: played, played };
    return registry.timetableOf((screen.name && registry.screens.get(screen.id)?.plays) || playback.defaultCanvasId);
  }

  /** Applies a change of the registry, the keys or the default canvas. A screen that may no longer connect is refused when it comes back. */
  async refreshAll(): Promise<void> {
    for (const socket of this.socketsFor(undefined)) {
      const refused = await this.#identify(socket).then(
        () => false,
        (error) => error instanceof HttpError,
      );
      if (refused) socket.conn.close();
      else this.#sendUpdates(socket);
    }
    this.emit('change');
  }

  /** What a screen would be sent as it connects. The caller must know that it may. */
  playbackFor(hello: ScreenIdentity, paired: boolean): Pick<OfflineManifest, 'plan' | 'shows'> {
    const plan = this.#planFor({ hello, paired });
    return { plan, shows: canvasesIn(plan).flatMap((id) => this.#payloadFor(hello, id) ?? []) };
  }

  async #authenticate(socket: ScreenSocket): Promise<void> {
    const { registry, changeFeed } = this.#options;
    const { pass: token } = socket.handshake.auth;
    // Another server may have paired it just now.
    if (typeof token === 'string' && !registry.screenWithToken(token)) await changeFeed.pollChanges();
    await this.#identify(socket);
  }

  async #identify(socket: ScreenSocket): Promise<void> {
    const { auth } = socket.handshake;
    const paired = typeof auth.pass === 'string' ? this.#options.registry.screenWithToken(auth.pass) : undefined;
    const hello = paired
      ? { id: paired.id, name: paired.name, group: paired.group || undefined }
      : screenIdentitySchema.safeParse(auth).data;
    if (auth.pass && !paired) throw this.#refusalOf(String(auth.pass));
    if (!hello) throw new HttpError(400, 'a screen must give its id');
    if (!paired) await this.#options.sessionAuth.authenticateScreen(socket.request, auth.key);
    Object.assign(socket.data, { hello, paired: paired !== undefined });
  }

  /** A player erases its wall when it is revoked, so a screen that is only unknown must be told something else. */
  #refusalOf(token: string): HttpError {
    if (this.#options.registry.wasRevoked(token)) return new HttpError(401, 'this screen has been revoked');
    this.#options.log.warnOnce(
      'A paired screen is not in this database, and plays what it has kept. Restore the backup that has it, or pair it by the code in its corner.',
    );
    return new HttpError(UNKNOWN_SCREEN_STATUS, 'this server does not know this screen');
  }

  #onConnection(socket: ScreenSocket): void {
    const { log, impressions, playback, playerCode } = this.#options;
    socket.on('time', (answer) => typeof answer === 'function' && answer(Date.now()));
    socket.on('problem', (widget, message) => {
      if (typeof widget === 'string' && typeof message === 'string')
        log.warnOnce(`${widget}: ${message}`.slice(0, 500));
    });
    socket.on('output', (message) => {
      const output = widgetOutputSchema.safeParse(message).data;
      if (output) this.emit('output', { screen: socket.data.hello.id, ...output }, socket.data.hello);
    });
    socket.on('health', (message) => {
      socket.data.health = healthSchema.safeParse(message).data;
    });
    socket.on('gesture', (message) => {
      const gesture = gestureSchema.safeParse(message).data;
      const wall = socket.data.plan?.tile?.wall.toLowerCase();
      if (!gesture || !wall) return;
      socket.local.to(`wall ${wall}`).emit('gesture', gesture);
      this.#broadcastGesture({ wall, gesture });
    });
    socket.on('kit', (answer) => {
      const { plan } = socket.data;
      if (!plan || typeof answer !== 'function') return;
      const all = canvasesIn(plan).map((id) => ({ id, ...offlineFilesOf(id, playback.sessions.get(id)) }));
      const shows = canvasesIn(plan).flatMap((id) => this.#payloadFor(socket.data.hello, id) ?? []);
      const code = new Set(shows.flatMap(({ canvas }) => playerCode.lazyCodeFor(canvas)));
      answer({
        plan,
        shows,
        needs: [...all.flatMap(({ needs }) => needs), ...code],
        extras: all.flatMap(({ extras }) => extras),
        pictureFrames: Object.fromEntries(all.map(({ id, frames }) => [id, frames])),
      });
    });
    socket.on('tallies', async (message, answer) => {
      const batch = impressionBatchSchema.safeParse(message).data;
      const taken =
        !batch ||
        (await impressions.add(batch).then(
          () => true,
          () => false,
        ));
      if (typeof answer === 'function') answer(taken);
    });
    socket.on('disconnect', () => this.emit('change'));
    this.#sendUpdates(socket);
    this.emit('change');
  }

  #payloadFor(hello: ScreenIdentity, id: string): CanvasPayload | undefined {
    const show = this.#options.playback.sessions.get(id)?.startAndGetPayload();
    return (
      show && {
        ...show,
        id,
        lastValues: show.lastValues.filter((trigger) => matchesTarget(hello, trigger.screen)),
      }
    );
  }

  #planFor({ hello, paired }: Connection): ScreenAssignment {
    const { registry, playerCode } = this.#options;
    const { timeZone, tile, pixelShift } = (paired && registry.screens.get(hello.id)) || {};
    return {
      ...this.timetableFor(hello),
      name: hello.name ?? hello.id,
      timeZone,
      tile,
      pixelShift,
      script: playerCode.script,
    };
  }

  #sendOverrides(socket: ScreenSocket): void {
    const overrides = this.#options.held.overridesFor(socket.data.hello);
    if (!equal(overrides, socket.data.overrides)) socket.emit('overrides', overrides);
    socket.data.overrides = overrides;
  }

  /** Sends what a screen lacks. `changed` is a canvas that it has in an older version. */
  #sendUpdates(socket: ScreenSocket, changed?: string): void {
    this.#sendOverrides(socket);
    const { playback } = this.#options;
    const before = socket.data.plan;
    const plan = this.#planFor(socket.data);
    const missing = canvasesIn(plan).filter(
      (id) => playback.sessions.has(id) && (id === changed || !socket.rooms.has(`show ${id}`)),
    );
    if (missing.length === 0 && equal(plan, before)) return;

    const rooms = [
      socket.id,
      ...canvasesIn(plan).flatMap((id) => (playback.sessions.has(id) ? `show ${id}` : [])),
      ...(plan.tile ? [`wall ${plan.tile.wall.toLowerCase()}`] : []),
    ];
    for (const room of socket.rooms) if (!rooms.includes(room)) socket.leave(room);
    socket.join(rooms);
    socket.data.plan = plan;
    for (const id of missing) socket.emit('show', this.#payloadFor(socket.data.hello, id) as CanvasPayload, Date.now());
    socket.emit('plan', plan);
  }
}
