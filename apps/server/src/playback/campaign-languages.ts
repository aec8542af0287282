import { type Canvas, campaignsIn, languagesOf } from '#canvas';
import { memoize } from '../platform/memoize';
import type { PlaybackManager } from './playback-manager';

/** Every request for a pledge page asks this, and the answer takes a walk through all of a canvas's fields. */
const campaignsNamedBy = memoize(campaignsIn);

/** The languages of the playing canvases that name a campaign, or else of the default canvas. A canvas's own comes first. */
export function campaignLanguages(playback: PlaybackManager, campaign: string): string[] {
  const playing = [...playback.sessions].map(([id, { canvas }]): [string, Canvas] => [id, canvas]);
  const naming = playing.filter(([, canvas]) => campaignsNamedBy(canvas).includes(campaign));
  const canvases = naming.length > 0 ? naming : playing.filter(([id]) => id === playback.defaultCanvasId);
  return [...new Set(canvases.flatMap(([, canvas]) => languagesOf(canvas)))];
}
