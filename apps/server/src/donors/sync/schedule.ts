import type { Wall } from '../../canvases/wall';
import { widgetListsIn } from '../../canvases/widget-lists';
import type { Log } from '../../log';
import type { Database } from '../../storage/database';
import { Memory } from '../../storage/memory';
import type { OfficeLine } from '../office-line';

const POLL = 2_000;

/** The stored lists on the screens, as the server last noted them. A command has no wall to ask. */
export const shownLists = async (database: Database): Promise<string[]> =>
  (await new Memory(database, 'donors').get<string[]>('shown')) ?? [];

/** Syncs each live source when it is due. Returns a function that stops. */
export async function keepSchedule(database: Database, office: OfficeLine, wall: Wall, log: Log): Promise<() => void> {
  let busy = false;

  async function noteShown(): Promise<void> {
    const [before, now] = [
      await shownLists(database),
      widgetListsIn(wall.canvas).flatMap(({ source }) => source.list ?? []),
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
      .select(['id', 'connection'])
      .where('due_at', '<=', now)
      .where('busy_until', '<', now)
      .orderBy('due_at')
      .executeTakeFirst();
    const run = due && (await office.call('sync', { id: due.id, review: false, full: false }));
    if (due && (run?.outcome === 'failed' || run?.outcome === 'waiting'))
      log.warnOnce(`${JSON.parse(due.connection).name}: ${run.words}`);
  }

  const tell = (error: Error): void => log.warnOnce(`A sync could not be run: ${error.message}`);
  wall.on('show', () => noteShown().catch(tell));
  await noteShown();
  const timer = setInterval(async () => {
    if (busy) return;
    busy = true;
    await syncDue().catch(tell);
    busy = false;
  }, POLL);
  return () => clearInterval(timer);
}
