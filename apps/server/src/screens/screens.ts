import { EventEmitter } from 'node:events';
import type { Namespace, Server, Socket } from 'socket.io';
import type { Clock, Step } from '#dfi';
import {
  type HeardOutput,
  type Hello,
  helloSchema,
  raisedSchema,
  SCREEN_NAMESPACE,
  type ScreenState,
  type ScreenToServer,
  type ServerToScreen,
  type Trigger,
} from '#protocol';
import type { Gate } from '../access/gate';
import type { Wall } from '../canvases/wall';
import type { Log } from '../log';

type ScreenSocket = Socket<ScreenToServer, ServerToScreen, never, Hello>;

const PATIENCE = 2_000;

export function isAimedAt({ id, group }: Hello, target: string | undefined): boolean {
  return target === undefined || [id, group].some((name) => name?.toLowerCase() === target.toLowerCase());
}

interface ScreensOptions {
  io: Server;
  gate: Gate;
  wall: Wall;
  clock: Clock;
  log: Log;
}

/** The players that are connected. */
export class Screens extends EventEmitter<{ output: [output: HeardOutput, from: Hello] }> {
  readonly #namespace: Namespace<ScreenToServer, ServerToScreen, never, Hello>;
  readonly #options: ScreensOptions;

  constructor(options: ScreensOptions) {
    super();
    this.setMaxListeners(0);
    const { io, gate, wall } = options;
    this.#options = options;
    this.#namespace = io.of(SCREEN_NAMESPACE) as never;
    this.#namespace.use((socket, next) => {
      const hello = helloSchema.safeParse(socket.handshake.auth);
      if (!hello.success) return next(new Error('a screen must give its id'));
      socket.data = hello.data;
      return next(gate.refusal(socket.request, 'screen', socket.handshake.auth.key));
    });
    this.#namespace.on('connection', (socket) => this.#welcome(socket));
    wall.on('show', () => {
      for (const socket of this.#aimedAt(undefined)) this.#show(socket);
    });
    wall.on('data', (widget, data) => this.#namespace.emit('data', widget, data));
    wall.on('media', (version) => this.#namespace.emit('media', version));
  }

  get connected(): Hello[] {
    return this.#aimedAt(undefined).map((socket) => socket.data);
  }

  /** Returns how many screens it went to. */
  deliver(trigger: Trigger): number {
    const sockets = this.#aimedAt(trigger.screen);
    for (const socket of sockets) socket.emit('trigger', trigger);
    return sockets.length;
  }

  states(target?: string): Promise<(Hello & ScreenState)[]> {
    return this.#ask(target, (socket) => socket.timeout(PATIENCE).emitWithAck('state'));
  }

  traces(target?: string): Promise<(Hello & { steps: readonly Step[] })[]> {
    return this.#ask(target, async (socket) => ({ steps: await socket.timeout(PATIENCE).emitWithAck('trace') }));
  }

  /** A screen that does not answer is left out. */
  async #ask<Answer>(
    target: string | undefined,
    ask: (socket: ScreenSocket) => Promise<Answer | null>,
  ): Promise<(Hello & Answer)[]> {
    const answers = this.#aimedAt(target).map(async (socket) => {
      const answer = await ask(socket).catch(() => null);
      return answer ? [{ ...socket.data, ...answer, id: socket.data.id }] : [];
    });
    return (await Promise.all(answers)).flat();
  }

  #aimedAt(target: string | undefined): ScreenSocket[] {
    return [...this.#namespace.sockets.values()].filter((socket) => isAimedAt(socket.data, target));
  }

  #welcome(socket: ScreenSocket): void {
    const { clock, log } = this.#options;
    socket.on('time', (answer) => typeof answer === 'function' && answer(clock.now()));
    socket.on('problem', (widget, message) => {
      if (typeof widget === 'string' && typeof message === 'string')
        log.warnOnce(`${widget}: ${message}`.slice(0, 500));
    });
    socket.on('output', (message) => {
      const raised = raisedSchema.safeParse(message).data;
      if (raised) this.emit('output', { screen: socket.data.id, ...raised }, socket.data);
    });
    this.#show(socket);
  }

  #show(socket: ScreenSocket): void {
    const show = this.#options.wall.show();
    const lastValues = show.lastValues.filter((trigger) => isAimedAt(socket.data, trigger.screen));
    socket.emit('show', { ...show, lastValues }, this.#options.clock.now());
  }
}
