import type { Database } from '../../platform/database/database';
import { KeyValueStore } from '../../platform/database/key-value-store';

/** The stored lists on the screens, as the server last noted them. A command plays no canvas, so it cannot work them out. */
export const shownLists = async (database: Database): Promise<string[]> =>
  (await new KeyValueStore(database, 'donors').get<string[]>('shown')) ?? [];

/** Notes which stored lists the screens show, for the syncs to come. */
export async function recordShownLists(database: Database, lists: string[]): Promise<void> {
  const before = await shownLists(database);
  await new KeyValueStore(database, 'donors').set('shown', lists);
  // Donors who have just come onto the wall need their recognition names and photos.
  if (lists.some((list) => !before.includes(list)))
    await database.updateTable('connections').set({ due_at: 0 }).where('due_at', 'is not', null).execute();
}
