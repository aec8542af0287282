import type { Server } from 'socket.io';

/** The other servers that share the database, if there are any. Messages travel as JSON. */
export class Cluster {
  readonly #io: Server | undefined;

  /** `io` has an adapter that reaches them. */
  constructor(io?: Server) {
    this.#io = io;
  }

  get hasPeers(): boolean {
    return this.#io !== undefined;
  }

  /** Makes a function that has the others run `listener`. */
  createBroadcast<Message extends object>(
    name: string,
    listener: (message: Message) => void,
  ): (message: Message) => void {
    this.#io?.on(name, (json: string) => listener(JSON.parse(json)));
    return (message) => void this.#io?.serverSideEmit(name, JSON.stringify(message));
  }

  /** Makes a function that runs `work` on every server, and gathers what those that answer have found. */
  createRequestAll<Message extends object, Found>(
    name: string,
    work: (message: Message) => Found[] | Promise<Found[]>,
  ): (message: Message) => Promise<Found[]> {
    this.#io?.on(name, async (json: string, answer: (found: string) => void) =>
      answer(JSON.stringify(await work(JSON.parse(json)))),
    );
    return async (message) => {
      const theirs = new Promise<string[]>((resolve) =>
        this.#io
          ? this.#io.serverSideEmit(name, JSON.stringify(message), (_error: Error | null, answers?: string[]) =>
              resolve(answers ?? []),
            )
          : resolve([]),
      );
      return [await work(message), ...(await theirs).map((json): Found[] => JSON.parse(json))].flat();
    };
  }
}
