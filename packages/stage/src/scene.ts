import type { RenderLayer } from 'pixi.js';

import type { Runtime } from '#runtime';
import type { Surface } from '#widgets';
import type { Frame } from './frame';
import type { Keyboard } from './keyboard';
import type { Look } from './look';

/** What the pages and frames of one stage share. */
export interface Scene {
  runtime: Runtime;
  surface: Surface;
  keyboard: Keyboard;
  /** Where widgets with a layer are drawn, above every page. */
  overlay: RenderLayer;
  frames: Set<Frame>;
  /** Another object whenever an unchanged widget may be drawn differently. */
  readonly look: Look;
  invalidate(frame: Frame): void;
}
