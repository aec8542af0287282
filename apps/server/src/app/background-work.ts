import { startSyncSchedule } from '../donors/sync/schedule';
import { recordShownLists } from '../donors/sync/shown-lists';
import { startServerAlerts } from '../monitoring/server-alerts';
import { watchWithdrawnNames } from '../playback/withdrawn-names';
import type { AppServices, OnClose } from './services';

/** Starts the work that runs by itself: syncing the live sources, removing old data, backups, alerts, and following other servers' changes. */
export async function startBackgroundWork(services: AppServices, onClose: OnClose): Promise<void> {
  const {
    database,
    lists,
    donorService,
    playback,
    changeFeed,
    webConfig,
    webWalls,
    retention,
    backups,
    health,
    alerts,
    log,
  } = services;
  const noteShownLists = (): Promise<unknown> =>
    recordShownLists(database, playback.shownLists).catch((error: Error) =>
      log.warnOnce(`A sync could not be run: ${error.message}`, error),
    );
  await noteShownLists();
  playback.on('change', noteShownLists);
  // So that the first visitor does not wait for a long list to be indexed. A failure shows when a page is asked for.
  await changeFeed.on(['web', 'canvases'], () => {
    for (const session of webConfig.canvases.flatMap((id) => playback.sessions.get(id) ?? []))
      webWalls.of(session).catch(() => undefined);
  });
  onClose(watchWithdrawnNames({ database, lists, playback, log }));
  onClose(startSyncSchedule(database, donorService, log));
  onClose(retention.start());
  if (backups) onClose(backups.start());
  onClose(startServerAlerts({ database, lists, health, alerts, log }));
  onClose(changeFeed.watch(log));
}
