import type { Canvas } from '#canvas';
import { BREAKS_AGREEMENT_STATUS, type BrokenAgreement } from '#protocol';
import { storedListsIn } from '../canvases/widget-lists';
import { countPromises } from '../donors/agreements/agreement-checks';
import type { DonorWorkerClient } from '../donors/donor-worker-client';
import type { Database } from '../platform/database/database';
import { HttpError } from '../platform/http-error';
import type { PlaybackManager } from './playback-manager';

const MAX_LISTED = 8;

interface CanvasAction {
  id: string;
  /** The version that would be published. Without one, the canvas would only become the default. */
  canvas?: Canvas;
  /** False for a publish that leaves the default canvas as it is. */
  show?: boolean;
  /** Whoever may not see donors is told no names, and cannot break a promise. */
  maySeeDonors: boolean;
  breakPromises: boolean;
}

function describe(broken: readonly BrokenAgreement[], maySeeDonors: boolean): string {
  const head = `this would break ${countPromises(broken)}`;
  const lines = broken.flatMap(({ name, breaches }) =>
    breaches.map(({ kind, text }) =>
      maySeeDonors
        ? `${name}: ${text}`
        : kind === 'wording'
          ? 'Promised a wording that its name format changes.'
          : text,
    ),
  );
  const distinct = [...new Set(lines)];
  return [
    `${head}, so it waits.`,
    ...distinct.slice(0, MAX_LISTED),
    ...(distinct.length > MAX_LISTED ? [`And ${distinct.length - MAX_LISTED} more.`] : []),
    ...(maySeeDonors ? [] : ['Change the canvas, or ask an administrator.']),
  ].join('\n');
}

/** Makes the check that a publish, or a change of the default canvas, keeps what gift agreements have promised. */
export function agreementGuard(
  database: Database,
  donorService: DonorWorkerClient,
  playback: PlaybackManager,
): (action: CanvasAction) => Promise<void> {
  return async ({ id, canvas, show = true, maySeeDonors, breakPromises }) => {
    if (breakPromises && maySeeDonors) return;
    // Without any, a publish need not wait for the donor worker, which may be busy with an import.
    if (!(await database.selectFrom('donor_agreements').select('id').limit(1).executeTakeFirst())) return;
    const publish = show ? 'publish' : 'publishOnly';
    const broken = await donorService.call('agreementsBrokenBy', playback.onScreens, {
      onScreens: playback.onScreensAfter(id, canvas ? publish : 'setDefault'),
      published: canvas && { id, name: canvas.name, lists: storedListsIn(canvas) },
    });
    if (broken.length > 0) throw new HttpError(BREAKS_AGREEMENT_STATUS, describe(broken, maySeeDonors));
  };
}
