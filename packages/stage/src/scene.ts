import type { RenderLayer } from 'pixi.js';
import type { Widget } from '#canvas';
import type { Runtime } from '#runtime';
import type { Surface, Words } from '#widgets';
import type { Frame } from './frame';
import type { Keyboard } from './keyboard';

/** What the pages and frames of one stage share. */
export interface Scene {
  runtime: Runtime;
  surface: Surface;
  keyboard: Keyboard;
  /** Where widgets with a layer are drawn, above every page. */
  overlay: RenderLayer;
  frames: Set<Frame>;
  /** Another object whenever `words` or `dress` may answer differently for an unchanged widget. */
  look: object;
  words(): Words;
  /** A widget's props as they are drawn on this screen. */
  dress(widget: Widget): Widget['props'];
  ground(color: string): string;
  invalidate(frame: Frame): void;
}
