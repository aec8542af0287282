import { randomUUID } from 'node:crypto';
import { EventEmitter } from 'node:events';
import type { Step } from '#dfi';
import type { Health, HeardOutput, Hello, Order, ScreenState, Trigger } from '#protocol';
import type { Peers } from '../platform/cluster';
import { isAimedAt, type ScreenSocket, type Screens } from './screen-gateway';

const PATIENCE = 2_000;
const CENSUS_INTERVAL = 2_000;

type Aim = { target?: string | undefined };

export interface Present extends Hello {
  paired: boolean;
  health: Health | null;
}

interface Census {
  server: string;
  /** Left out while they are the same as last time. */
  screens?: Hello[];
  /** A controller there wants to hear outputs. */
  listens: boolean;
}

/** The connected screens of every server, as one. */
export class Fleet extends EventEmitter<{ output: [output: HeardOutput, from: Hello]; trigger: [trigger: Trigger] }> {
  readonly states: (aim: Aim) => Promise<(Hello & ScreenState)[]>;
  readonly traces: (aim: Aim) => Promise<(Hello & { steps: readonly Step[] })[]>;
  readonly screenshots: (aim: Aim) => Promise<(Hello & { picture: string })[]>;
  readonly present: (aim: Aim) => Promise<Present[]>;
  readonly order: (message: Aim & { order: Order }) => Promise<unknown[]>;
  /** For a screen that is connected without being paired. */
  readonly givePass: (message: { id: string; pass: string }) => Promise<unknown[]>;
  readonly stop: () => void;
  readonly #screens: Screens;
  readonly #others = new Map<string, Required<Census> & { at: number }>();
  readonly #triggerElsewhere: (trigger: Trigger) => void;

  constructor(screens: Screens, peers: Peers) {
    super();
    this.setMaxListeners(0);
    this.#screens = screens;
    // A screen that does not answer is left out.
    const asking = <Answer>(
      name: string,
      ask: (socket: ScreenSocket) => Promise<Answer | null>,
    ): ((aim: Aim) => Promise<(Hello & Answer)[]>) =>
      peers.everywhere(name, async ({ target }: Aim) => {
        const answers = screens.aimedAt(target).map(async (socket) => {
          const answer = await ask(socket).catch(() => null);
          return answer ? [{ ...answer, ...socket.data.hello }] : [];
        });
        return (await Promise.all(answers)).flat();
      });
    this.states = asking('states', (socket) => socket.timeout(PATIENCE).emitWithAck('state'));
    this.traces = asking('traces', async (socket) => ({ steps: await socket.timeout(PATIENCE).emitWithAck('trace') }));
    this.screenshots = asking('screenshots', async (socket) => {
      const picture = await socket.timeout(2 * PATIENCE).emitWithAck('screenshot');
      return typeof picture === 'string' ? { picture } : null;
    });
    this.present = peers.everywhere('present', ({ target }) =>
      screens.aimedAt(target).map(({ data }) => ({ ...data.hello, paired: data.paired, health: data.health ?? null })),
    );
    this.order = peers.everywhere('order', ({ target, order }) =>
      screens.aimedAt(target).map((socket) => socket.emit('order', order)),
    );
    this.givePass = peers.everywhere('pass', ({ id, pass }) =>
      screens
        .aimedAt(id)
        .flatMap((socket) => (!socket.data.paired && socket.data.hello.id === id ? socket.emit('paired', pass) : [])),
    );

    this.#triggerElsewhere = peers.elsewhere('trigger', (trigger: Trigger) => {
      this.emit('trigger', trigger);
      screens.deliver(trigger);
    });
    const passOn = peers.elsewhere('output', ({ output, from }: { output: HeardOutput; from: Hello }) =>
      this.emit('output', output, from),
    );
    screens.on('output', (output, from) => {
      this.emit('output', output, from);
      if (this.#living().some(({ listens }) => listens)) passOn({ output, from });
    });
    this.stop = peers.exist ? this.#keepCensus(peers) : () => {};
  }

  get connected(): Hello[] {
    return [
      ...this.#screens.aimedAt(undefined).map(({ data }) => data.hello),
      ...this.#living().flatMap(({ screens }) => screens),
    ];
  }

  /** Returns how many screens it went to. */
  deliver(trigger: Trigger): number {
    this.#triggerElsewhere(trigger);
    this.emit('trigger', trigger);
    return this.#living().reduce(
      (sum, { screens }) => sum + screens.filter((hello) => isAimedAt(hello, trigger.screen)).length,
      this.#screens.deliver(trigger),
    );
  }

  #living(): Required<Census>[] {
    for (const [server, { at }] of this.#others) if (Date.now() - at > 3 * CENSUS_INTERVAL) this.#others.delete(server);
    return [...this.#others.values()];
  }

  /** Each server says which screens it has, so that a trigger is answered without waiting for the others. */
  #keepCensus(peers: Peers): () => void {
    const server = randomUUID();
    let [changed, toldAt, listened] = [true, 0, false];
    const change = (): void => {
      changed = true;
    };
    const askAgain = peers.elsewhere('census wanted', change);
    const tell = peers.elsewhere('census', (census: Census) => {
      const screens = census.screens ?? this.#others.get(census.server)?.screens;
      if (!this.#others.has(census.server)) change();
      if (screens) this.#others.set(census.server, { ...census, screens, at: Date.now() });
      else askAgain({});
    });
    this.#screens.on('change', change);
    const timer = setInterval(() => {
      const listens = this.listenerCount('output') > 0;
      if (!changed && listens === listened && Date.now() - toldAt < CENSUS_INTERVAL) return;
      tell({
        server,
        listens,
        ...(changed && { screens: this.#screens.aimedAt(undefined).map(({ data }) => data.hello) }),
      });
      [changed, toldAt, listened] = [false, Date.now(), listens];
    }, CENSUS_INTERVAL / 10);
    return () => clearInterval(timer);
  }
}
