import type { Server } from 'socket.io';

/** The other servers that share the database, if there are any. Messages travel as JSON. */
export class Peers {
  readonly #io: Server | undefined;

  /** `io` has an adapter that reaches them. */
  constructor(io?: Server) {
    this.#io = io;
  }

  get exist(): boolean {
    return this.#io !== undefined;
  }

  /** Makes a function that has the others run `hear`. */
  elsewhere<Message extends object>(name: string, hear: (message: Message) => void): (message: Message) => void {
    this.#io?.on(name, hear);
    return (message) => void this.#io?.serverSideEmit(name, message);
  }

  /** Makes a function that runs `work` on every server, and gathers what those that answer have found. */
  everywhere<Message extends object, Found>(
    name: string,
    work: (message: Message) => Found[] | Promise<Found[]>,
  ): (message: Message) => Promise<Found[]> {
    this.#io?.on(name, async (message: Message, answer: (found: Found[]) => void) => answer(await work(message)));
    return async (message) => {
      const theirs = new Promise<Found[][]>((resolve) =>
        this.#io
          ? this.#io.serverSideEmit(name, message, (_error: Error | null, answers?: Found[][]) =>
              resolve(answers ?? []),
            )
          : resolve([]),
      );
      return [await work(message), ...(await theirs)].flat();
    };
  }
}
