import equal from 'fast-deep-equal';
import type { Kit, Show, Trigger } from '#protocol';
import type { ScreenSocket } from '../connection';
import type { Director } from '../director';
import { type Keeper, type Kept, ownScript } from './keeper';

// A live server is the better source, since a kept name may have been withdrawn.
const WAIT_FOR_SERVER = 1_000;
// The first frames come before the storing does.
const HEAD_START = 500;
const RETRY = 3_000;
const AFTER_TRIGGER = 5_000;
// A trigger may be meant for the version that is on its way.
const LONGEST_TRIGGER_WAIT = 2_000;

interface UpdateOptions {
  socket: ScreenSocket;
  keeper: Keeper;
  director: Director;
  /** The server has other code, which a reload would now bring. */
  outdated(): void;
}

const looks = ({ shows }: Kept): unknown => shows.map(({ id, canvas, media }) => [id, canvas, media]);

/** Decides what the director plays: what the server sends, once all of it has been kept, or else what was kept before. */
export function followServer({ socket, keeper, director, outdated }: UpdateOptions): void {
  const shows = new Map<string, Show>();
  /** Has come, and waits for its files. */
  let coming: Kept | undefined;
  let triggers: Trigger[] | undefined;
  let connection = new AbortController();
  let [due, busy, failures] = [Infinity, false, 0];
  let timer: ReturnType<typeof setTimeout> | undefined;

  function releaseTriggers(): void {
    const waiting = triggers ?? [];
    triggers = undefined;
    for (const trigger of waiting) director.runtime.trigger(trigger);
  }

  function take(kept: Kept): void {
    coming = undefined;
    director.play(kept);
    releaseTriggers();
  }

  function keepIn(milliseconds: number): void {
    if (performance.now() + milliseconds >= due) return;
    due = performance.now() + milliseconds;
    clearTimeout(timer);
    if (!busy) timer = setTimeout(keep, milliseconds);
  }

  async function keepOnce(): Promise<void> {
    const { signal } = connection;
    const kit: Kit = await socket.emitWithAck('kit');
    const version = coming;
    if (keeper.able) await keeper.keep(kit, signal);
    if (version && version === coming) take(version);
    if (kit.plan.script !== ownScript()) outdated();
    if (keeper.able) await keeper.keepExtras(kit, signal, () => performance.now() < due);
  }

  async function keep(): Promise<void> {
    due = Infinity;
    if (!socket.connected || !director.kept?.plan.script) return;
    busy = true;
    await keepOnce().catch(() => {
      // A browser whose storage is broken must not be left with an old canvas for ever.
      if (coming && socket.connected && ++failures > 2) take(coming);
      keepIn(RETRY);
    });
    busy = false;
    if (due < Infinity) timer = setTimeout(keep, due - performance.now());
  }

  socket.on('show', (show) => shows.set(show.id, show));
  socket.on('plan', (plan) => {
    const ids = [plan.otherwise, ...plan.slots.map(({ canvas }) => canvas)];
    for (const id of shows.keys()) if (!ids.includes(id)) shows.delete(id);
    const next = { plan, shows: [...shows.values()] };
    const mustWait = director.kept && keeper.able && plan.script && !equal(looks(next), looks(director.kept));
    failures = 0;
    keeper.tryAllAgain();
    keepIn(director.kept ? 0 : HEAD_START);
    if (!mustWait) return take(next);
    coming = next;
    triggers ??= [];
    setTimeout(releaseTriggers, LONGEST_TRIGGER_WAIT);
    // A name that has been withdrawn does not wait for a video.
    for (const show of next.shows) director.freshen(show);
  });
  socket.on('data', (widget, data, id) => {
    Object.assign(shows.get(id)?.data ?? {}, { [widget]: data });
    director.receive(id, widget, data);
    keepIn(100);
  });
  socket.on('trigger', (trigger) => {
    if (triggers) triggers.push(trigger);
    else director.runtime.trigger(trigger);
    // For a canvas that is yet to play. The server has the same.
    for (const show of shows.values())
      show.lastValues = [
        ...show.lastValues.filter(({ name }) => name.toLowerCase() !== trigger.name.toLowerCase()).slice(-2_000),
        trigger,
      ];
    keepIn(AFTER_TRIGGER);
  });
  socket.on('disconnect', () => {
    connection.abort();
    connection = new AbortController();
  });

  async function fallBack(): Promise<void> {
    const kept = director.kept ? undefined : await keeper.recall();
    if (kept && !director.kept) director.play(kept);
  }
  // An error with data is a refusal, after which nothing may play.
  socket.once('connect_error', (error) => ('data' in error ? clearTimeout(patience) : fallBack()));
  const patience = setTimeout(fallBack, WAIT_FOR_SERVER);
}
