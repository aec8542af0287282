import { widgetListsIn } from '../../canvases/widget-lists';
import type { Database } from '../../platform/database/database';
import { Memory } from '../../platform/database/key-value-store';
import type { Log } from '../../platform/log';
import { repeat } from '../../platform/run-periodically';
import type { Programme } from '../../playback/playback-manager';
import type { OfficeLine } from '../donor-worker-client';

const POLL = 2_000;
const RETRY = 300_000;

/** The stored lists on the screens, as the server last noted them. A command has no wall to ask. */
export const shownLists = async (database: Database): Promise<string[]> =>
  (await new Memory(database, 'donors').get<string[]>('shown')) ?? [];

/** Syncs each live source when it is due. Returns a function that stops. */
export async function keepSchedule(
  database: Database,
  office: OfficeLine,
  programme: Programme,
  log: Log,
): Promise<() => void> {
  async function noteShown(): Promise<void> {
    const [before, now] = [
      await shownLists(database),
      [...programme.walls.values()]
        .flatMap(({ canvas }) => widgetListsIn(canvas))
        .flatMap(({ source }) => source.list ?? []),
    ];
    await new Memory(database, 'donors').set('shown', now);
    // Donors who have just come onto the wall need their recognition names and photos.
    if (now.some((list) => !before.includes(list)))
      await database.updateTable('connections').set({ due_at: 0 }).where('due_at', 'is not', null).execute();
  }

  async function syncDue(): Promise<void> {
    const now = Date.now();
    const due = await database
      .selectFrom('connections')
      .select(['id', 'connection', 'due_at'])
      .where('due_at', '<=', now)
      .where('busy_until', '<', now)
      .orderBy('due_at')
      .executeTakeFirst();
    // Of several servers, the one that moves the time syncs. If it dies, that time comes round.
    const claimed =
      due &&
      (await database
        .updateTable('connections')
        .set({ due_at: now + RETRY })
        .where('id', '=', due.id)
        .where('due_at', '=', due.due_at)
        .returning('id')
        .executeTakeFirst());
    const run = claimed && due && (await office.call('sync', { id: due.id, review: false, full: false }));
    if (due && (run?.outcome === 'failed' || run?.outcome === 'waiting'))
      log.warnOnce(`${JSON.parse(due.connection).name}: ${run.words}`);
  }

  const tell = (reason: string): void => log.warnOnce(`A sync could not be run: ${reason}`);
  programme.on('show', () => noteShown().catch((error: Error) => tell(error.message)));
  await noteShown();
  return repeat(POLL, syncDue, tell);
}
