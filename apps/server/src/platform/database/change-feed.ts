import { randomUUID } from 'node:crypto';
import type { Log } from '../log';
import { repeat } from '../run-periodically';
import { oneAtATime } from '../serial-queue';
import type { Database } from './database';
import { Memory } from './key-value-store';

const POLL = 250;

type Topic = 'canvases' | 'starts' | 'screens' | 'keys' | 'media';

/** Tells every server what has changed in the database. They ask and are not told, so one that was cut off misses nothing. */
export class Notices {
  readonly #memory: Memory;
  readonly #listeners: { topics: Topic[]; follow(): unknown; seen: string }[] = [];
  readonly #inTurn = oneAtATime();

  constructor(database: Database) {
    this.#memory = new Memory(database, 'notices');
  }

  /** Runs `follow` now, and after each change. Listeners run in the order in which they came. */
  on(topics: Topic[], follow: () => unknown): Promise<void> {
    this.#listeners.push({ topics, follow, seen: 'never' });
    return this.look();
  }

  /** Settles once this server has followed. */
  async announce(topic: Topic): Promise<void> {
    await this.#memory.set(topic, randomUUID());
    await this.look();
  }

  look(): Promise<void> {
    return this.#inTurn(async () => {
      const stamps = await this.#memory.all<string>();
      for (const listener of this.#listeners) {
        const stamp = listener.topics.map((topic) => stamps.get(topic)).join();
        if (stamp !== listener.seen) await listener.follow();
        listener.seen = stamp;
      }
    });
  }

  /** Returns a function that stops looking. */
  watch(log: Log): () => void {
    return repeat(
      POLL,
      () => this.look(),
      (reason) => log.warnOnce(`The database cannot be read, and the walls play on: ${reason}`),
    );
  }
}
