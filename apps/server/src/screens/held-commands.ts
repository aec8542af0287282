import { EventEmitter } from 'node:events';
import type { HeldCommand, ScreenIdentity, ScreenOverrides } from '#protocol';
import { HELD_COMMANDS_KEY } from '../donors/controller-texts';
import type { Database } from '../platform/database/database';
import { KeyValueStore } from '../platform/database/key-value-store';
import { HttpError } from '../platform/http-error';
import type { Log } from '../platform/log';
import { runPeriodically } from '../platform/run-periodically';
import { serialQueue } from '../platform/serial-queue';

const MAX_HELD_COMMANDS = 1_000;
const SYNC_INTERVAL_MS = 1_000;

/** What each command that holds decides. Of those with one subject, the newest that names a screen counts there. */
const subjects = {
  play: 'canvas',
  resume: 'canvas',
  blank: 'blank',
  unblank: 'blank',
  volume: 'volume',
  takeover: 'takeover',
  release: 'takeover',
} as const;
export type HeldCommandName = keyof typeof subjects;
type Subject = (typeof subjects)[HeldCommandName];

const subjectOf = ({ command }: HeldCommand): Subject => subjects[command as HeldCommandName];
const keyOf = (subject: Subject, screen = ''): string => `${subject} ${screen.toLowerCase()}`;

/** Two servers may give one millisecond, and must still agree. */
const isNewer = (one: HeldCommand, other: HeldCommand | undefined): boolean =>
  !other || one.at > other.at || (one.at === other.at && JSON.stringify(one) > JSON.stringify(other));

/**
 * The commands that hold for late screens. `play` holds a canvas's id. They are kept in memory, so they work while the
 * database is away, and servers that were apart agree again by merging theirs.
 */
export class HeldCommands extends EventEmitter<{ change: [subjects: Set<Subject>] }> {
  readonly #held = new Map<string, HeldCommand>();
  readonly #store: KeyValueStore;
  readonly #enqueue = serialQueue();
  #nextSync: Promise<void> | undefined;

  constructor(database: Database) {
    super();
    this.#store = new KeyValueStore(database, 'settings');
  }

  /** Oldest first, with those that end another. */
  get all(): HeldCommand[] {
    return [...this.#held.values()].sort((a, b) => a.at - b.at);
  }

  /** The ids of the canvases that `play` has asked for. */
  get canvases(): string[] {
    return this.all.flatMap(({ command, value = '' }) => (command === 'play' ? value : []));
  }

  canvasFor(screen: ScreenIdentity): string | undefined {
    return this.#newestFor(screen, 'canvas')?.value;
  }

  overridesFor(screen: ScreenIdentity): ScreenOverrides {
    return {
      blank: this.#newestFor(screen, 'blank')?.command === 'blank',
      takeover: this.#newestFor(screen, 'takeover')?.value ?? null,
      volume: Number(this.#newestFor(screen, 'volume')?.value ?? 100),
    };
  }

  /** Whether a screen obeys this command, and no later one. */
  countsFor(screen: ScreenIdentity, held: HeldCommand): boolean {
    return this.#newestFor(screen, subjectOf(held)) === held;
  }

  /** Makes a command that is newer than all that are held, whatever the other servers' clocks say. */
  stamp(command: HeldCommandName, value: string | undefined, screen: string | undefined): HeldCommand {
    if (screen && this.#held.size >= MAX_HELD_COMMANDS && !this.#held.has(keyOf(subjects[command], screen)))
      throw new HttpError(
        429,
        `past the limit of ${MAX_HELD_COMMANDS.toLocaleString('en')} held commands; aim it at a group, or at every screen`,
      );
    return { command, value, screen, at: Math.max(Date.now(), ...this.all.map(({ at }) => at + 1)) };
  }

  merge(commands: HeldCommand[]): void {
    const changed = new Set<Subject>();
    for (const one of commands) {
      const subject = subjectOf(one);
      const key = keyOf(subject, one.screen);
      if (!isNewer(one, this.#held.get(key)) || !isNewer(one, this.#held.get(keyOf(subject)))) continue;
      if (!one.screen)
        for (const [oldKey, old] of this.#held)
          if (subjectOf(old) === subject && isNewer(one, old)) this.#held.delete(oldKey);
      this.#held.set(key, one);
      changed.add(subject);
    }
    if (changed.size > 0) this.emit('change', changed);
  }

  /** Takes in what is stored, and stores what that lacks. Where two servers write at once, the next round mends it. */
  sync(): Promise<void> {
    this.#nextSync ??= this.#enqueue(async () => {
      this.#nextSync = undefined;
      const stored = (await this.#store.get<HeldCommand[]>(HELD_COMMANDS_KEY)) ?? [];
      this.merge(stored);
      const known = new Set(stored.map((one) => JSON.stringify(one)));
      if (this.all.some((one) => !known.has(JSON.stringify(one)))) await this.#store.set(HELD_COMMANDS_KEY, this.all);
    });
    return this.#nextSync;
  }

  /** Returns a function that stops syncing. */
  watch(log: Log): () => void {
    return runPeriodically(
      SYNC_INTERVAL_MS,
      () => this.sync(),
      (reason, error) => log.warnOnce(`The held commands cannot be stored or read: ${reason}`, error),
    );
  }

  #newestFor({ id, name, group }: ScreenIdentity, subject: Subject): HeldCommand | undefined {
    let newest: HeldCommand | undefined;
    for (const target of ['', id, name, group]) {
      const held = this.#held.get(keyOf(subject, target));
      if (held && isNewer(held, newest)) newest = held;
    }
    return newest;
  }
}
