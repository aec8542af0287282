import { forgetControllerTexts } from '../donors/controller-texts';
import type { StoredLists } from '../donors/stored-lists';
import { newlyWithheldTest, type WithheldIdentities } from '../donors/withheld-identities';
import type { Database } from '../platform/database/database';
import type { Log } from '../platform/log';
import { serialQueue } from '../platform/serial-queue';
import type { PlaybackManager } from './playback-manager';

interface WithdrawnNamesOptions {
  database: Database;
  lists: StoredLists;
  playback: PlaybackManager;
  log: Log;
}

/**
 * Ends the takeovers and last values that name a donor, at the moment when that donor is withheld or erased. A text that is
 * sent later is its sender's decision, and stays. Returns a function that stops watching.
 */
export function watchWithdrawnNames({ database, lists, playback, log }: WithdrawnNamesOptions): () => void {
  const enqueue = serialQueue();
  let known: WithheldIdentities | undefined;
  let isStopped = false;

  async function forgetWithdrawn(): Promise<void> {
    if (isStopped) return;
    const withheld = await lists.withheld();
    const isWithdrawn = known && newlyWithheldTest(known, withheld);
    if (isWithdrawn) {
      for (const session of playback.sessions.values()) session.clearLastValuesNaming(isWithdrawn);
      await forgetControllerTexts(database, isWithdrawn);
    }
    known = withheld;
  }

  function check(): void {
    enqueue(forgetWithdrawn).catch((error: Error) => isStopped || log.warnOnce(error.message, error));
  }

  lists.on('change', check);
  check();
  return () => {
    isStopped = true;
    lists.off('change', check);
  };
}
